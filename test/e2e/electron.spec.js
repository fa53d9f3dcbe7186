import { _electron as electron, expect, test } from '@playwright/test';
import { ROOT } from '../../resources/scripts/checkout.mjs';
import { findElectronBinary } from '../../resources/scripts/electron-binary.mjs';
import { App } from './app.js';
import { runExampleStudy } from './example-steps.js';

test.describe('Electron', () => {
  test.skip(!findElectronBinary(), 'Electron’s binary has not been downloaded: run "npx install-electron".');

  test('the sandboxed window runs the example to a recommendation', async () => {
    test.slow();
    const args = [ROOT, `--user-data-dir=${test.info().outputPath('data')}`];
    const app = await electron.launch({
      executablePath: findElectronBinary(),
      args,
      chromiumSandbox: process.getuid?.() !== 0,
    });
    try {
      const page = await app.firstWindow();
      await runExampleStudy(new App(page, test.info().outputPath()));
      expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    } finally {
      // Answers the unsaved-changes prompt with “Don’t save”.
      await app.evaluate(({ dialog }) => void (dialog.showMessageBox = async () => ({ response: 1 })));
      await app.close();
    }
  });
});
