import { formatExact } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import type { OperatingLimit } from '../../model/limits';
import type { Playbook } from '../../model/playbook';
import type { DayType } from '../../model/market/tariff-days';
import type { RecordedInputs } from '../inputs/inputs';
import type { Card } from '../outcomes/card';
import { createPlantCard, type NamedPlaybook } from '../outcomes/card-for-plant';

/** The playbook that a group of a month's dates shares. */
export interface MonthPlaybook extends Pick<NamedPlaybook, 'wall'> {
  /** Such as `03-march-2`. It is safe in a file name, and sorts by month. */
  id: string;
  month: number;
  /** Such as `Monday to Thursday`. */
  label: string;
  days: DayType[];
  dates: string[];
  playbook: Playbook;
}

export interface MonthlyPlaybooksResult {
  inputs: RecordedInputs;
  /** The calendar year that determines the weekdays, holidays and daylight-saving transitions. */
  year: number;
  /** Operating limits that recur daily. */
  limits: readonly OperatingLimit[];
  priceCap: number | null;
  /** Describes the source data, in one or two sentences. */
  basis: string;
  playbooks: MonthPlaybook[];
}

export const formatMonthPlaybookName = ({ month, label }: MonthPlaybook): string =>
  `${MONTH_NAMES[month - 1]}: ${label.replace(/^Every/, 'every').replace(/^Holidays/, 'holidays')}`;

export function createMonthPlaybookCard(
  { inputs, limits, year, basis }: MonthlyPlaybooksResult,
  entry: MonthPlaybook,
): Card {
  const { steadiness } = inputs.settings;
  return {
    ...createPlantCard(inputs, limits, { ...entry, name: `Playbook for ${formatMonthPlaybookName(entry)}` }),
    facts: [
      basis.slice(0, basis.indexOf('.')),
      ...(steadiness === 1 ? [] : [`Steadiness ${formatExact(steadiness)}`]),
      ...(/\d/.test(entry.label) ? [`The dates are those of ${year}`] : []),
    ],
  };
}
