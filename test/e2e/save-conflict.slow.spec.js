import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.js';

test('Save asks before it replaces a file that changed on disk', async ({ app }) => {
  const { page } = app;
  const projectDirectory = join(app.folder, 'projects');
  await app.click('New project');
  await app.go('Plant');
  await page.keyboard.press('ControlOrMeta+s');
  await app.enter('Project name', 'Budget 2026/27');
  await expect(page.getByText('Saved Budget 2026_27.')).toBeVisible();

  writeFileSync(join(projectDirectory, 'Budget 2026_27.helioplan'), 'another version');
  await app.enter('Capacity', 4000);
  await page.keyboard.press('ControlOrMeta+s');
  await expect(app.dialog).toContainText('Budget 2026_27.helioplan has changed on disk');
  await app.expectAccessible();
  await app.click('Save as…', app.dialog);
  await expect(page.getByRole('textbox', { name: 'Project name' })).toBeVisible();
  await app.click('Cancel', app.dialog);
  await expect(page.getByText('Unsaved changes')).toBeVisible();

  await page.keyboard.press('ControlOrMeta+s');
  await app.click('Replace', app.dialog);
  await expect(page.getByText(/The previous file is kept .* Budget 2026_27 \(saved /)).toBeVisible();
  expect(readdirSync(projectDirectory)).toHaveLength(2);
});
