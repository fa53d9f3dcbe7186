import { spawn } from 'node:child_process';
import { findBrowser, getSandboxFlags } from './find-browser';

/** Opens `url` in a browser window without tabs or an address bar. Calls `onFailure` with the reason if it cannot. */
export function openAppWindow(url: string, onFailure: (reason: string) => void): void {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return onFailure('This session has no display.');
  }
  const browser = findBrowser();
  if (!browser) return onFailure('No Edge, Chrome or Chromium was found.');
  spawn(browser, [`--app=${url}`, '--window-size=1440,900', ...getSandboxFlags()], { detached: true, stdio: 'ignore' })
    .on('error', (error) => onFailure(`${browser} did not start (${error.message}).`))
    .on('exit', (code) => code && onFailure(`${browser} ended with code ${code}.`))
    .unref();
}
