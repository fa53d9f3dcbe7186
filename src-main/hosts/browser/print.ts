import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { withPageFile } from '../page-file';
import { findBrowser, getSandboxFlags } from './find-browser';

const TIMEOUT_MS = 120_000;
const BROWSER_FLAGS = [
  '--headless',
  '--no-pdf-header-footer',
  '--generate-pdf-document-outline',
  '--disable-gpu',
  '--no-first-run',
  '--disable-extensions',
  // Disable the browser's own network traffic too.
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  // Without this flag, Edge may relaunch itself and exit before it has printed.
  '--edge-skip-compat-layer-relaunch',
];

/** Renders `html` as PDF with the installed browser. Throws if there is no browser, or if printing fails. */
export async function printInBrowser(html: string): Promise<Uint8Array> {
  const browser = findBrowser();
  if (!browser) throw new Error('no Edge, Chrome or Chromium was found. Install one, or name it in HELIOPLAN_BROWSER.');
  return withPageFile(html, async (pagePath, directory) => {
    const pdfPath = join(directory, 'page.pdf');
    // A separate profile prevents the browser from delegating to an instance that is already running.
    const pathFlags = [`--user-data-dir=${join(directory, 'profile')}`, `--print-to-pdf=${pdfPath}`];
    const pdf = await promisify(execFile)(
      browser,
      [...BROWSER_FLAGS, ...getSandboxFlags(), ...pathFlags, pathToFileURL(pagePath).href],
      {
        timeout: TIMEOUT_MS,
        windowsHide: true,
      },
    )
      .then(() => readFile(pdfPath))
      .catch(() => undefined);
    if (!pdf?.subarray(-32).includes('%%EOF'))
      throw new Error(`${browser} did not print it. Name another browser in HELIOPLAN_BROWSER.`);
    return pdf;
  });
}
