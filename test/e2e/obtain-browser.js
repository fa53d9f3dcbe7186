import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { resolvePackageBin } from '../../resources/scripts/checkout.mjs';
import { findElectronBinary } from '../../resources/scripts/electron-binary.mjs';
import { findBrowser } from '../../src-main/hosts/browser/find-browser.ts';

const runCommand = (command, ...args) => spawnSync(command, args, { stdio: 'inherit' }).status === 0;
const findPlaywrightChromium = () => [chromium.executablePath()].find((path) => existsSync(path));

function installDebianChromium() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return undefined;
  console.log('No Edge, Chrome or Chromium is installed, so Debian’s chromium package is being installed.');
  if (runCommand('apt-get', 'update')) runCommand('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium');
  return findBrowser();
}

function downloadPlaywrightChromium() {
  console.log('No Edge, Chrome or Chromium is installed, so Playwright is downloading its Chromium.');
  runCommand(
    process.execPath,
    resolvePackageBin('@playwright/test', 'playwright'),
    'install',
    '--no-shell',
    'chromium',
  );
  return findPlaywrightChromium();
}

/** Playwright's global setup. Sets `HELIOPLAN_BROWSER` for the tests and the hosts that they start. */
export default function obtainBrowser() {
  const browser = findBrowser() ?? findPlaywrightChromium() ?? installDebianChromium() ?? downloadPlaywrightChromium();
  if (!browser) throw new Error('No browser could be had. Install Edge, Chrome or Chromium, or set HELIOPLAN_BROWSER.');
  console.log(`End-to-end tests use ${browser}.`);
  if (!findElectronBinary()) console.log('The Electron smoke test is skipped: Electron’s binary is not here.');
  process.env.HELIOPLAN_BROWSER = browser;
}
