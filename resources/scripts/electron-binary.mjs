// Importing `electron` would start its download, so this module inspects the package's files instead.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolvePackageBin, ROOT } from './checkout.mjs';

const PACKAGE_DIRECTORY = join(ROOT, 'node_modules', 'electron');
const DOWNLOAD_TIMEOUT_MINUTES = 5;

/** Returns the path of Electron's binary, or undefined if it has not been downloaded. */
export function findElectronBinary() {
  const pathFile = join(PACKAGE_DIRECTORY, 'path.txt');
  const path = existsSync(pathFile) ? join(PACKAGE_DIRECTORY, 'dist', readFileSync(pathFile, 'utf8')) : undefined;
  return path && existsSync(path) ? path : undefined;
}

function downloadElectron() {
  console.error('Downloading Electron.');
  // The installer reads HTTPS_PROXY only with ELECTRON_GET_USE_PROXY, and never reads npm's proxy settings.
  const { HTTPS_PROXY, NO_PROXY, npm_config_https_proxy, npm_config_proxy, npm_config_noproxy } = process.env;
  const env = {
    ...process.env,
    ELECTRON_GET_USE_PROXY: 'true',
    HTTPS_PROXY: HTTPS_PROXY || npm_config_https_proxy || npm_config_proxy,
    NO_PROXY: NO_PROXY || npm_config_noproxy,
  };
  const { error, stderr } = spawnSync(process.execPath, [resolvePackageBin('electron', 'install-electron')], {
    encoding: 'utf8',
    env,
    timeout: DOWNLOAD_TIMEOUT_MINUTES * 60_000,
  });
  if (error) return `no end after ${DOWNLOAD_TIMEOUT_MINUTES} minutes`;
  const installerMessage = /^\w*Error: (.*)/m.exec(stderr)?.[1];
  return installerMessage ? `its installer says: ${installerMessage}` : 'its installer left no binary';
}

/**
 * Downloads Electron's binary if it is missing. Returns an error message if Electron cannot start, and otherwise
 * undefined.
 */
export function prepareElectron() {
  if (!findElectronBinary()) {
    const failure = downloadElectron();
    if (!findElectronBinary())
      return `Electron's binary could not be downloaded (${failure}). Behind a proxy, set HTTPS_PROXY. To skip the download, use "npm run -s cli open".`;
  }
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'Electron needs a display, and this session has none.';
  }
  return undefined;
}
