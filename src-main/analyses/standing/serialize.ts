import { pickKeys, serializeInputs, serializePlaybook } from '../outcomes/serialize';
import type { MonthlyPlaybooksResult } from './result';

/** The JSON of `playbook`. */
export const serializeMonthlyPlaybooks = (result: MonthlyPlaybooksResult): object => ({
  inputs: serializeInputs(result.inputs),
  ...pickKeys(result, 'year', 'limits', 'priceCap', 'basis'),
  playbooks: result.playbooks.map((entry) => ({
    ...pickKeys(entry, 'id', 'month', 'label', 'days', 'dates'),
    wall: entry.wall && pickKeys(entry.wall, 'name', 'aheadHours'),
    ...serializePlaybook(entry.playbook),
  })),
  warnings: result.inputs.doubts ?? [],
});
