import { expect, test } from './app.js';

const getField = (page, name) => page.getByRole('textbox', { name }).first();

async function typeText(field, text) {
  await field.selectText();
  await field.pressSequentially(text);
}

/** Asserts the value that the project stores, by leaving the screen so that it is rendered again. */
async function expectStoredValue(app, name, value) {
  await app.go('Yield');
  await app.go('Plant');
  await expect(getField(app.page, name)).toHaveValue(value);
}

for (const host of ['browser', 'electron'])
  test(`undo and redo keep a field in sync with the project when the host kind is ${host}`, async ({ app }) => {
    const { page } = app;
    await page.addInitScript((host) => {
      const parse = JSON.parse;
      JSON.parse = (text, reviver) => parse(String(text).replace('"host":"browser"', `"host":"${host}"`), reviver);
      Response.prototype.json = async function () {
        return JSON.parse(await this.text());
      };
    }, host);
    await page.reload();
    await app.click('New project');
    await app.go('Plant');
    const [width, height] = [getField(page, 'Heliostat width'), getField(page, 'Heliostat height')];
    const pressKeys = (keys) => page.keyboard.press(keys);

    await typeText(width, '12');
    await pressKeys('Enter');
    await typeText(width, '13');
    await pressKeys('ControlOrMeta+z');
    await expect(width).toHaveValue('12');
    await pressKeys('ControlOrMeta+y');
    await expect(width).toHaveValue('13');
    await pressKeys('Tab');

    await typeText(height, '9');
    await pressKeys('ControlOrMeta+z');
    await expect(height).toHaveValue('10.4');
    await expect(width).toHaveValue('13');
    await pressKeys('ControlOrMeta+z');
    await expect(width).toHaveValue('12');
    await pressKeys('ControlOrMeta+Shift+z');
    await expect(width).toHaveValue('13');
    await expectStoredValue(app, 'Heliostat height', '10.4');

    await typeText(width, '14');
    await pressKeys('Enter');
    await pressKeys('ControlOrMeta+z');
    await expect(width).toHaveValue('13');
    await expectStoredValue(app, 'Heliostat width', '13');

    // On a Russian layout, Chromium identifies the key by its physical `code`.
    await typeText(width, '15');
    await pressKeys('Enter');
    await typeText(height, '8');
    const session = await page.context().newCDPSession(page);
    const key = { type: 'rawKeyDown', key: 'я', code: 'KeyZ', windowsVirtualKeyCode: 90, modifiers: 2 };
    await session.send('Input.dispatchKeyEvent', key);
    await expect(height).toHaveValue('10.4');
    await session.send('Input.dispatchKeyEvent', key);
    await expect(width).toHaveValue('13');
    await expectStoredValue(app, 'Heliostat width', '13');

    // Under Electron, every other shortcut is left to the native menus.
    await pressKeys('ControlOrMeta+/');
    await expect(app.dialog).toHaveCount(host === 'browser' ? 1 : 0);
  });
