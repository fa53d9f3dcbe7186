// Steps that run in both the browser host and Electron.
import { formatAmount } from '../../src-main/util/table';
import { parseDisplayedAmount, expect } from './app.js';

/** Opens the example, runs a quick study and checks its comparison. */
export async function runExampleStudy(app) {
  await app.click('Open the example');
  await app.runQuickly(1);
  const recommendation = app.page.getByRole('region', { name: 'Recommendation' });
  await expect(recommendation).toContainText(/is recommended: on synthetic weather .* 95% interval|\(95% interval/);
  const rows = await app.table('summary-testing');
  expect(rows.map(([name]) => name)).toContain('Typical day (Heuristic 3)');
  const [perfect, ...plans] = rows.map((row) => parseDisplayedAmount(row[1]));
  expect(plans).toHaveLength(6);
  expect(Math.max(...plans)).toBeLessThan(perfect);
  await expect(recommendation).toContainText('The playbook is recommended');
  const profit = rows.find(([label]) => label === 'Playbook')[1];
  await expect(recommendation).toContainText(`${formatAmount(parseDisplayedAmount(profit), '$')} per 48 hours`);
  await expect(recommendation).toContainText(`$${profit}`);
}
