import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { startBrowserHost } from '../support/browser-host.js';

const AXE_SOURCE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Runs in the page. Lists the elements whose content overflows horizontally. */
function listClippedElements() {
  const isOverflowing = (element) => element.scrollWidth > element.clientWidth + 1;
  return [...document.querySelectorAll('html, main, nav, dialog [role=group], button, label, summary, .card')]
    .filter((element) => element.clientWidth > 1 && isOverflowing(element) && !element.querySelector(':scope > table'))
    .map((element) => `${element.tagName}: ${element.textContent.slice(0, 60)}`);
}

/** The page object for the app. */
export class App {
  constructor(page, directory) {
    Object.assign(this, { page, folder: directory });
  }

  async start(...args) {
    this.host = await startBrowserHost(this.folder, ...args);
    await this.page.goto(this.host.url);
  }

  /** Stops the host with `signal` and starts it again. `SIGKILL` simulates a crash. */
  async restart(signal, ...args) {
    await this.host.stop(signal);
    await expect(this.page.getByText('Helioplan has ended')).toBeVisible();
    await this.start(...args);
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  button(name, scope = this.page) {
    return scope.getByRole('button', { name }).first();
  }

  click(name, scope) {
    return this.button(name, scope).click();
  }

  /** Navigates to `screen`, and to its `tab` if one is given. */
  async go(screen, tab) {
    await this.click(screen, this.page.getByRole('navigation'));
    if (tab) await this.tab(tab);
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).first().click();
  }

  async enter(label, text, scope = this.page) {
    const field = scope.getByRole('textbox', { name: label }).first();
    await field.fill(String(text));
    await field.press('Enter');
  }

  async pick(name, files) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.click(name);
    await (await chooser).setFiles(files);
  }

  /** Runs `action`, and returns the path of the file that it downloads. */
  async download(action) {
    const downloadEvent = this.page.waitForEvent('download');
    await action();
    const download = await downloadEvent;
    await download.saveAs(join(this.folder, download.suggestedFilename()));
    return join(this.folder, download.suggestedFilename());
  }

  async menu(button, item) {
    await this.page.getByRole('button', { name: button, exact: true }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Expands the collapsed section with that `title`. */
  unfold(title) {
    return this.page.locator('details:not([open]) > summary', { hasText: title }).click();
  }

  /** Starts counting user clicks, and returns a function that reads the count. */
  async countClicks() {
    await this.page.evaluate(() => {
      // Downloads dispatch synthetic clicks, which are not counted.
      if (!('clicks' in window))
        document.addEventListener('click', ({ isTrusted }) => (window.clicks += Number(isTrusted)), true);
      window.clicks = 0;
    });
    return () => this.page.evaluate(() => window.clicks);
  }

  /** Runs the study at quick effort, and opens its comparison. */
  async runQuickly(milpSeconds = 0) {
    await this.go('Study', 'Run');
    await this.page.getByRole('radio', { name: 'Quick' }).check();
    await this.enter('MILP time limit', milpSeconds);
    await this.click('Run the study');
    await expect(this.page.getByRole('heading', { name: 'Finished' })).toBeVisible({ timeout: 170_000 });
    await this.click('See the recommendation');
    await expect(this.page.getByRole('region', { name: 'Recommendation' })).toBeVisible();
  }

  /** Returns the cell texts of table `id`, by row. */
  async table(id) {
    const table = this.page.locator(`[data-table="${id}"] tbody`);
    await table.waitFor();
    return table.evaluate((body) => [...body.rows].map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
  }

  /** Asserts that no element is clipped, and that axe-core finds no serious or critical violation in either theme. */
  async expectAccessible() {
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(AXE_SOURCE);
    expect(await this.page.evaluate(listClippedElements)).toEqual([]);
    for (const colorScheme of ['dark', 'light']) {
      await this.page.emulateMedia({ colorScheme });
      await expect(this.page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      // The themes differ only in colour, so the dark theme runs only the colour rules.
      const options = {
        preload: false,
        resultTypes: ['violations'],
        ...(colorScheme === 'dark' && { runOnly: ['cat.color'] }),
      };
      const findings = await this.page.evaluate(async (options) => {
        const { violations } = await window.axe.run({
          ...options,
          rules: { 'color-contrast-enhanced': { enabled: false } },
        });
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
      }, options);
      expect(findings, `in the ${colorScheme} theme`).toEqual([]);
    }
  }
}

/** Gives each test its own host. A page error, a console error or a request to another host fails the test. */
export const test = base.extend({
  launchOptions: [
    ({ browserName: _browserName }, use) =>
      use({ executablePath: process.env.HELIOPLAN_BROWSER, chromiumSandbox: process.getuid?.() !== 0 }),
    { scope: 'worker' },
  ],
  async app({ page }, use) {
    const app = new App(page, mkdtempSync(join(tmpdir(), 'hélio plan ')));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    page.on(
      'console',
      (message) => message.type() === 'error' && !message.text().includes('net::ERR') && errors.push(message.text()),
    );
    page.on(
      'request',
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || errors.push(request.url()),
    );
    await app.start();
    await use(app);
    await app.host.stop();
    rmSync(app.folder, { recursive: true, force: true });
    expect(errors).toEqual([]);
  },
});

export { expect };

export const parseDisplayedAmount = (text) => Number(text.replace(/[^\d.-]/g, ''));
