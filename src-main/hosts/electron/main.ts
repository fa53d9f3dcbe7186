import { join } from 'node:path';
import { app, dialog } from 'electron';
import { getErrorMessage } from '../../util/errors';
import { launch } from './launch';

// Not awaited: Electron becomes ready only once this module has finished loading.
launch(join(import.meta.dirname, '..'), process.argv).catch((error) => {
  dialog.showErrorBox('Helioplan could not start', getErrorMessage(error));
  app.exit(1);
});
