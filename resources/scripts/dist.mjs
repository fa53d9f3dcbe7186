// Builds the installers for this platform into dist/. Arguments such as --win, --linux or --mac go to electron-builder.
import { resolvePackageBin, ensureBuilt, runNode } from './checkout.mjs';

ensureBuilt();
runNode([resolvePackageBin('electron-builder'), '--publish', 'never', ...process.argv.slice(2)]);
