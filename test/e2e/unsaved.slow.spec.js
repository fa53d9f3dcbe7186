import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.js';

test('prompts for unsaved changes and recovers them after a crash, using only the keyboard', async ({ app }) => {
  const { page } = app;
  const capacity = page.getByRole('textbox', { name: 'Capacity' });
  await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('heading', { name: 'Playbooks', exact: true })).toBeFocused();
  await page.keyboard.press('Alt+2');
  await capacity.fill('4000');
  await page.keyboard.press('Tab');
  await expect(page.getByText('Unsaved changes')).toBeVisible();

  await page.keyboard.press('ControlOrMeta+/');
  await expect(app.dialog).toContainText('Testing set');
  await app.expectAccessible();
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+n');
  await expect(app.dialog).toContainText('Save the changes');
  await app.expectAccessible();
  await page.keyboard.press('Escape');
  await expect(capacity).toHaveValue('4000');

  const dialogEvent = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await dialogEvent).type()).toBe('beforeunload');
  await (await dialogEvent).dismiss();

  await expect
    .poll(() =>
      readdirSync(join(app.folder, 'data'), { recursive: true }).some((path) => path.endsWith('project.json')),
    )
    .toBe(true);
  await app.restart('SIGKILL');
  await app.button('Recover').press('Enter');
  await expect(page.getByText('Unsaved changes')).toBeVisible();
  await page.keyboard.press('Alt+2');
  await expect(capacity).toHaveValue('4000');

  // A value that is still being typed is saved too.
  await capacity.fill('4100');
  await page.keyboard.press('ControlOrMeta+s');
  await app.enter('Project name', 'kept');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await app.restart('SIGTERM', join(app.folder, 'projects', 'kept.helioplan'));
  await app.go('Plant');
  await expect(capacity).toHaveValue('4100');
  await app.go('Start');
  await expect(app.button('kept')).toBeVisible();
  await expect(app.button('Recover')).toBeHidden();
});
