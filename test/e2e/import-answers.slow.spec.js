import { writeText } from '../support/weather-files.js';
import { expect, test } from './app.js';

test('the project reuses an answer for the next file with the same headers', async ({ app }) => {
  const addWeather = (name, date) => {
    const rows = Array.from({ length: 24 }, (_, hour) => `${date} ${hour}:00,${hour > 6 && hour < 17 ? 800 : 0}`);
    const lines = ['Latitude: 36.1', 'Longitude: -115.1', 'start (UTC-8),dni', ...rows];
    return app.pick('Add files', writeText(app.folder, name, lines.join('\n')));
  };
  await app.click('New project');
  await app.go('Weather and prices');
  await addWeather('first.csv', '01/03/2020');
  await app.click(/^Day first/, app.dialog);
  await app.click('Add to the project');
  await expect(app.dialog).toBeHidden();

  await addWeather('second.csv', '02/03/2020');
  await expect(app.dialog).toContainText('as for the last file with these headers');
  await expect(app.button('Add to the project')).toBeEnabled();
  await app.unfold('dates and numbers');
  await expect(app.dialog.getByLabel('Dates are written')).toContainText('Day first (found)');
});
