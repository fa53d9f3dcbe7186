import { BrowserWindow } from 'electron';
import { withPageFile } from '../page-file';

/** Renders `html` as PDF in a hidden window without the IPC bridge. The page's CSS sets the paper size and margins. */
export function printInElectron(html: string): Promise<Uint8Array> {
  return withPageFile(html, async (path) => {
    const webPreferences = { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false };
    const window = new BrowserWindow({ show: false, webPreferences });
    try {
      // The charts are drawn before the page has finished loading.
      await window.loadFile(path);
      const options = {
        preferCSSPageSize: true,
        printBackground: true,
        generateTaggedPDF: true,
        generateDocumentOutline: true,
      };
      return await window.webContents.printToPDF(options);
    } finally {
      window.destroy();
    }
  });
}
