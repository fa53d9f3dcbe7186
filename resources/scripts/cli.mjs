import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ensureBuilt, ROOT } from './checkout.mjs';

const CLI_FILE = join(ROOT, 'out', 'node', 'cli.cjs');

/**
 * Exits if npm consumed flags of the CLI, which would then run with defaults. That happens when `--` is missing, and
 * PowerShell removes it before npm 10.9.3. npm exports each flag that it consumes as `npm_config_NAME`.
 */
function assertFlagsForwarded() {
  if (process.argv.slice(2).some((argument) => argument.startsWith('--'))) return;
  const declaredFlags = new Set(readFileSync(CLI_FILE, 'utf8').match(/(?<=ption\(\s*["'`])--[a-z-]+/g));
  const consumedFlags = [...declaredFlags].filter(
    (flag) => `npm_config_${flag.slice(2).replaceAll('-', '_')}` in process.env,
  );
  if (consumedFlags.length === 0) return;
  console.error(
    `npm consumed ${consumedFlags.join(', ')} because it received no "--" before the command. ` +
      'PowerShell removes "--" before npm 10.9.3: there, use "npm.cmd run -s cli -- COMMAND", or update npm.',
  );
  process.exit(2);
}

const writesReports = process.argv.some((argument) => /^--out(=|$)/.test(argument));
ensureBuilt(process.argv.includes('open') ? undefined : writesReports ? ['node', 'report'] : ['node']);
assertFlagsForwarded();
// npm changes to the checkout's root, but relative paths refer to the user's working directory.
process.chdir(process.env.INIT_CWD ?? '.');
createRequire(import.meta.url)(CLI_FILE);
