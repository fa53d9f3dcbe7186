// npm runs this on `npm install` in a checkout, before `npm pack`, and when it installs from a git URL.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt, ROOT } from './checkout.mjs';

/**
 * For `npm install --global GIT_URL`, npm prepares a temporary clone with `--global` still set. That creates a symlink
 * to the clone at the install path, which dangles once the clone is removed. This replaces the symlink with a
 * directory.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix } = process.env;
  if (!prefix || !/_cacache[\\/]tmp[\\/]git-clone/.test(ROOT)) return;
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'helioplan');
  if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(target) !== realpathSync(ROOT))
    return;
  unlinkSync(target);
  mkdirSync(target);
}

ensureBuilt();
undoLinkToTemporaryClone();
