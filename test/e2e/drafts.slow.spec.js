import { sampleIndex, createSeededRandom } from '../../src-main/util/random';
import { expect, test } from './app.js';
import { readSavedDocument } from './saved-document.js';

const PROJECT_NAME = 'drafts';
const EDITS_PER_FORM = 24;

const getField = (scope, name) => scope.getByRole('textbox', { name }).first();
const getMessages = ({ page }) => page.getByRole('region', { name: 'Messages' });

/** Saves the project, and returns the document in the saved file. */
async function saveDocument(app) {
  await app.page.keyboard.press('ControlOrMeta+s');
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
  // An unchanged project is labelled “Saved” before the write ends.
  await expect(getMessages(app)).toContainText(`Saved ${PROJECT_NAME}.`);
  return readSavedDocument(app, PROJECT_NAME);
}

test.beforeEach(async ({ app, page }) => {
  await app.click('Open the example');
  await app.go('Plant');
  await app.click('Use SAM’s tower');
  // The example's back-test must end first: a result that arrives during a save is an unsaved change.
  await expect(app.button('Back-test', page.getByRole('navigation'))).toContainText('stale');
  await page.keyboard.press('ControlOrMeta+s');
  await app.enter('Project name', PROJECT_NAME);
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
});

test('drafts are stored once they are valid together', async ({ app, page }) => {
  await app.enter('Air temperature, row 1', 25);
  await app.enter('Air temperature, row 2', 20);
  await app.enter('Air temperature, row 3', 35);
  await app.enter('Air temperature, row 4', 10);

  await app.click('Outages and caps');
  await app.click('Add a limit');
  await app.enter('Until', '06:00', app.dialog);
  await app.enter('From', '04:00', app.dialog);
  await app.click('Use these limits');

  await app.go('Weather and prices', 'Tariff');
  for (const [index, times] of [
    [2, { From: '09:00', Until: '17:00' }],
    [3, { From: '09:00', Until: '06:00' }],
  ]) {
    await app.click('Add a period');
    const period = page.getByRole('group', { name: `Period ${index}` });
    for (const [label, text] of Object.entries(times)) await app.enter(label, text, period);
  }

  const { plant, tariff, requests } = await saveDocument(app);
  expect(tariff.periods.slice(1)).toMatchObject([
    { fromHour: 9, toHour: 17 },
    { fromHour: 9, toHour: 6 },
  ]);
  expect(requests.backtest.limits).toMatchObject([{ fromHour: 4, toHour: 6 }]);
  expect(plant.cycle.outputByAirC.slice(0, 4)).toEqual([
    [10, 1.039],
    [20, 1.073],
    [25, 1.08],
    [35, 1.058],
  ]);
});

test('an invalid draft blocks running, saving and navigation until it is discarded', async ({ app, page }) => {
  await app.go('Study', 'Run');
  const field = getField(page, 'MILP time limit');
  await field.fill('-5');
  for (const runAction of [
    () => app.click('Run the study'),
    () => page.keyboard.press('ControlOrMeta+Enter'),
    () => app.click('Save'),
    () => page.keyboard.press('ControlOrMeta+s'),
    () => app.menu('Project', 'Download a copy'),
    () => app.tab('Risk'),
    () => app.go('Plant'),
    () => page.keyboard.press('Alt+2'),
  ]) {
    await runAction();
    await expect(getMessages(app).getByRole('alert')).toContainText('MILP time limit: “-5” is not stored.');
    await expect(field).toBeFocused();
    await app.click('Dismiss', getMessages(app).getByRole('alert'));
  }
  await expect(app.button('Run the study')).toBeEnabled();
  await app.tab('Risk');
  await page.keyboard.press('Escape');
  await expect(field).toHaveValue('20');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await app.unfold('What planners aim for');
  await app.enter('Risk weight', 7);
  await page.getByText('What planners aim for').click();
  await expect(getMessages(app)).toContainText('Risk weight: “7” was invalid, and was not stored.');
});

/** `setUp` runs once, and adds fields. `open` shows the form. The plant is last, as its edits can disable other screens. */
const FORMS = {
  tariff: {
    open: (app) => app.go('Weather and prices', 'Tariff'),
    async setUp(app) {
      for (const name of ['Add a period', 'Add firm power']) await app.click(name);
      await app.page.getByRole('radio', { name: 'Plus a surcharge' }).check();
    },
  },
  periodTimes: { open: (app) => app.go('Weather and prices', 'Tariff'), names: /^(From|Until)$/ },
  limits: {
    async open(app) {
      await app.go('Plant');
      await app.click('Outages and caps');
    },
    async setUp(app) {
      for (const when of ['Every day', 'On dates', 'In the study']) {
        await app.click('Add a limit');
        await app.dialog.getByLabel('When').last().selectOption(when);
      }
      await app.click('Use these limits');
      await app.click('Outages and caps');
    },
    submitLabel: 'Use these limits',
  },
  today: { open: (app) => app.go('Today', 'Situation') },
  // “Their clock” is an option of the next import, and is not stored.
  backtest: { open: (app) => app.go('Back-test', 'Set-up'), names: /^(?!Their clock)/ },
  whatIf: { open: (app) => app.go('What-if') },
  scenarios: { open: (app) => app.go('Study', 'Scenarios') },
  run: { open: (app) => app.go('Study', 'Run') },
  risk: { open: (app) => app.go('Study', 'Risk') },
  site: { open: (app) => app.go('Weather and prices', 'Weather') },
  airTable: { open: (app) => app.go('Plant'), names: /^Air temperature, row [1-3]/ },
  plant: { open: (app) => app.go('Plant'), setUp: (app) => app.click('Add PV') },
};

/** Invalid text, another field's text (which provokes cross-field errors), or a value near the field's own. */
function createRandomText(random, texts, index) {
  const pick = (items) => items[sampleIndex(random, items.length)];
  const [text, kind] = [texts[index], random()];
  if (kind < 0.15) return pick(['-5', 'abc', '', '1e99']);
  if (kind < 0.5) return texts[index + pick([-1, 1])] ?? text;
  if (/^\d\d:\d\d$/.test(text)) return pick(['06:00', '09:00', '17:00', '21:00']);
  return text.replace(/\d$/, String(sampleIndex(random, 10))) || '1';
}

test('after seeded random edits, every form shows the values of the saved file', async ({ app, page }) => {
  test.slow();
  for (const [seed, [formName, { open, setUp, names, submitLabel }]] of Object.entries(FORMS).entries())
    await test.step(formName, async () => {
      const random = createSeededRandom(seed);
      const scope = submitLabel ? app.dialog : page.getByRole('main');
      const fields = scope
        .getByRole('textbox', { name: names })
        .and(page.locator('[data-typing]:not([data-transient])'));
      const readTexts = () => fields.evaluateAll((inputs) => inputs.map(({ value }) => value));
      const expandSections = () =>
        scope.locator('details').evaluateAll((sections) => sections.forEach((section) => (section.open = true)));
      await open(app);
      await setUp?.(app);
      await expandSections();
      await fields.first().waitFor();

      for (let count = Math.min(EDITS_PER_FORM, 4 * (await fields.count())); count > 0; count--) {
        const texts = await readTexts();
        const index = sampleIndex(random, texts.length);
        await fields.nth(index).fill(createRandomText(random, texts, index));
        await page.keyboard.press(random() < 0.5 ? 'Enter' : 'Tab');
      }

      // Only fields that show an error are reverted: any other unstored text fails the comparison.
      const drafts = scope.locator('[data-typing="true"][aria-invalid="true"]');
      while ((await drafts.count()) > 0) {
        await (submitLabel ? app.click(submitLabel) : page.keyboard.press('ControlOrMeta+s'));
        await expect(drafts.and(page.locator(':focus'))).toHaveCount(1);
        await page.keyboard.press('Escape');
      }
      const expectedTexts = await readTexts();
      if (submitLabel) await app.click(submitLabel);
      await saveDocument(app);

      await app.menu('Project', 'Close');
      await app.click(PROJECT_NAME, page.getByRole('main'));
      await expect(page.getByText('Saved', { exact: true })).toBeVisible();
      await expect(page.getByRole('navigation').locator('[aria-current="page"]')).not.toContainText('Start');
      await open(app);
      await expandSections();
      await expect.poll(readTexts).toEqual(expectedTexts);
      if (submitLabel) await app.click('Cancel', app.dialog);
    });
});

test('closing the window asks about a draft in a saved project', async ({ app, page }) => {
  await app.enter('Capacity', 'abc');
  const dialogEvent = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  const dialog = await dialogEvent;
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
  await expect(getField(page, 'Capacity')).toHaveValue('abc');
});
