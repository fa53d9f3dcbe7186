import { ensureBuilt } from './checkout.mjs';

const names = process.argv.slice(2);
ensureBuilt(names.length ? names : undefined);
