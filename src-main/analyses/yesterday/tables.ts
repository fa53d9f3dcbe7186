import { toNumberCell, type Cell, type Table } from '../../util/table';
import { formatWeekdayDate } from '../now/site-clock';
import { DEVIATION_CAUSES, summarisePastHours, type DeviationCause, type PastDay, type PeriodReview } from './days';
import { CAUSE_NAMES, describeStoredHeat } from './findings';
import { COMPLIANCE_TOLERANCES } from './rerun';

const CAUSE_DESCRIPTIONS: Record<DeviationCause, string> = {
  sky: 'The orders under the sky that came, less what the plan expected',
  orders: 'What was metered, less the orders on the plant as it was',
  model: 'The orders with the log’s heat, output and first tank level, less the same in the model',
  unsplit: 'What was metered, less the orders under the sky that came',
  unknown: 'What was metered, less what the plan expected',
};
const CAUSE_HEADINGS: Record<DeviationCause, string> = {
  sky: 'Sky',
  orders: 'Orders',
  model: 'Model',
  unsplit: 'Orders and model',
  unknown: 'Not known',
};

const UNMETERED_HEAT_NOTE = `Unless the log has the turbine’s heat, a turbine that is over ${100 * COMPLIANCE_TOLERANCES.output}% off the model looks like a departure.`;

export function createCausesTable({ date, hours }: PastDay, currency: string): Table {
  const review = summarisePastHours(hours);
  const { causes, difference, plannedHours } = review;
  const rows = DEVIATION_CAUSES.flatMap((cause): Cell[][] => {
    const contribution = causes[cause];
    const name = CAUSE_NAMES[cause].replace(/^./, (first) => first.toUpperCase());
    return contribution
      ? [[name, toNumberCell(contribution.energyMWh, 1), toNumberCell(contribution.value), CAUSE_DESCRIPTIONS[cause]]]
      : [];
  });
  return {
    id: 'yesterday-causes',
    title: `Where the difference came from, ${formatWeekdayDate(date)}`,
    note: `Net output, valued at each hour’s price. ${causes.orders ? `${describeStoredHeat(review, currency)} ${UNMETERED_HEAT_NOTE}` : ''}`.trim(),
    columns: [
      { label: 'Cause' },
      { label: 'Energy', unit: 'MWh' },
      { label: 'Value', unit: currency },
      { label: 'What it is' },
    ],
    rows: plannedHours
      ? [
          ...rows,
          [
            'In all',
            toNumberCell(difference.energyMWh, 1),
            toNumberCell(difference.value),
            'What was metered, less what the plan expected',
          ],
        ]
      : [],
  };
}

export function createPastHoursTable({ date, hours, clock }: PastDay, currency: string): Table {
  const powerLabels = [
    'Metered',
    'Expected',
    'P10',
    'P90',
    'Offer',
    'Orders under the real sky',
    'Orders on the real plant',
  ];
  return {
    id: 'yesterday-hours',
    title: `${formatWeekdayDate(date)}, hour by hour`,
    columns: [
      { label: 'From' },
      ...powerLabels.map((label) => ({ label, unit: 'MWe' })),
      { label: 'Offer sent' },
      { label: 'Price', unit: `${currency}/MWh` },
      { label: 'Cost of the miss', unit: currency },
    ],
    rows: hours.map(({ startMs, meteredMWe, planned: plan }) => [
      clock.time(startMs),
      ...[
        meteredMWe,
        plan?.meanMWe,
        plan?.p10MWe,
        plan?.p90MWe,
        plan?.offerMWe,
        plan?.followedMWe,
        plan?.correctedMWe,
      ].map((mwe) => toNumberCell(mwe, 1)),
      plan && (plan.sent ? 'yes' : 'no'),
      toNumberCell(plan?.price, 2),
      toNumberCell(plan?.imbalanceCost),
    ]),
  };
}

/** Creates a table with the total first, then `days` from newest to oldest. */
export function createPastDaysTable(days: readonly PastDay[], currency: string): Table {
  const month = summarisePastHours(days.flatMap(({ hours }) => hours));
  const causes = DEVIATION_CAUSES.filter((cause) => month.causes[cause]);
  const createRow = (label: string, review: PeriodReview): Cell[] => {
    const planned = (value: number | undefined): Cell => (review.plannedHours ? toNumberCell(value) : null);
    return [
      label,
      toNumberCell(review.meteredMWh),
      toNumberCell(review.plannedHours),
      planned(review.expectedMWh),
      planned(review.difference.energyMWh),
      ...causes.map((cause) => planned(review.causes[cause]?.energyMWh)),
      planned(review.hoursUnder + review.hoursOver),
      review.missesPriced ? toNumberCell(review.imbalanceCost) : null,
    ];
  };
  return {
    id: 'past-days',
    title: 'Day by day',
    note: `All but the metered energy is of the hours that had a plan. Up to one hour in five is expected to lie outside its range. ${describeStoredHeat(month, currency)}`.trim(),
    columns: [
      { label: 'Day' },
      { label: 'Metered', unit: 'MWh' },
      { label: 'With a plan', unit: 'h' },
      ...['Expected', 'Difference', ...causes.map((cause) => CAUSE_HEADINGS[cause])].map((label) => ({
        label,
        unit: 'MWh',
      })),
      { label: 'Out of range', unit: 'h' },
      { label: 'Cost of missed offers', unit: currency },
    ],
    rows: [
      ...(days.length > 1 ? [createRow('In all', month)] : []),
      ...days.toReversed().map(({ date, hours }) => createRow(formatWeekdayDate(date), summarisePastHours(hours))),
    ],
  };
}
