import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ensureBuilt, ROOT } from './checkout.mjs';
import { findElectronBinary, prepareElectron } from './electron-binary.mjs';

/** Returns an error message if the binary cannot be spawned. Otherwise this process exits as Electron does. */
function runElectron(args) {
  // Editors built on Electron set this in their terminals, and it would turn the binary into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const { status, signal, error } = spawnSync(findElectronBinary(), [ROOT, ...args], { stdio: 'inherit', env });
  if (error) return `Electron could not be launched (${error.message}).`;
  if (status === 0 || signal === 'SIGINT') return undefined;
  console.error(
    `Electron exited with ${signal ?? `code ${status}`}. Run "npm start" again, or "npm run -s cli open" for the browser host.`,
  );
  process.exit(status ?? 1);
}

ensureBuilt();
// npm changes to the checkout's root, but relative paths refer to the user's working directory.
process.chdir(process.env.INIT_CWD ?? '.');
const args = process.argv.slice(2);
const launchError = prepareElectron() ?? runElectron(args);
if (launchError) {
  console.error(`${launchError}\nStarting the browser host instead, which is the same app.`);
  process.argv.splice(2, 0, 'open');
  createRequire(import.meta.url)(join(ROOT, 'out', 'node', 'cli.cjs'));
}
