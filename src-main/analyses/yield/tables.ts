import { mean } from '../../util/numbers';
import { toNumberCell, formatNumber, toPercentCell, type Cell, type Table } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import type { Plant } from '../../model/plant';
import { createColumns, createIntegerCells, formatWeatherSuffix } from '../outcomes/layout';
import { listComponentMetrics } from '../outcomes/component-metrics';
import {
  computeAnnualMetrics,
  HEADLINE_KEYS,
  computeLossStages,
  computeNetRatingMWe,
  computeMetricsByYear,
  type Exceedance,
} from './metrics';
import { P90_CAVEAT } from './findings';
import type { YieldResult } from './result';

type HeadlineKey = (typeof HEADLINE_KEYS)[number];

const createCell = (key: HeadlineKey, value: number): Cell =>
  key === 'capacityFactor' ? toPercentCell(value) : toNumberCell(value);

function createColumn({ inputs }: YieldResult, key: HeadlineKey, prefix = ''): Table['columns'][number] {
  const label = { netMWh: 'Net output', capacityFactor: 'Capacity factor', revenue: 'Revenue', profit: 'Profit' }[key];
  return {
    label: label + prefix,
    unit: key === 'netMWh' ? 'MWhe' : key === 'capacityFactor' ? undefined : inputs.tariff.currency,
  };
}

const formatYear = ({ typicalYear }: YieldResult, year: number): string =>
  typicalYear ? 'Typical year' : String(year);

/** Formats a chart title. A single year is charted by month. */
export const formatPeriodTitle = ({ years }: YieldResult, quantity: string): string =>
  `${quantity} by ${years.length > 1 ? 'year' : 'month'}`;

export const formatLossTitle = ({ years }: YieldResult): string =>
  `From sunlight to net output${years.length > 1 ? ', in the mean year' : ''}`;

function describeRating(plant: Plant): string {
  if (computeNetRatingMWe(plant) === plant.grid?.exportMWe) return 'the connection';
  return `full load less cooling${plant.pv ? ', and the PV' : ''}`;
}

export function createYearTable(result: YieldResult): Table {
  const { years, inputs } = result;
  const annual = computeAnnualMetrics(result);
  const createSummaryRow = (label: string, statistic: keyof Exceedance): Cell[] => [
    label,
    ...HEADLINE_KEYS.map((key) => createCell(key, annual[key][statistic])),
    '',
    null,
  ];
  return {
    id: 'yield-years',
    title: `Year by year${formatWeatherSuffix(result)}`,
    note: `${years.length > 1 ? `P50 is the median year. P90 is the level that a new year exceeds nine times in ten, allowing for how few years there are; each column has its own. ${P90_CAVEAT} ` : ''}The capacity factor is of ${formatNumber(computeNetRatingMWe(inputs.plant), 1)} MWe, ${describeRating(inputs.plant)}.`,
    columns: [
      { label: 'Year' },
      ...HEADLINE_KEYS.map((key) => createColumn(result, key)),
      { label: 'Playbooks made from it' },
      { label: 'Days without data' },
    ],
    rows: [
      ...(years.length > 1
        ? [createSummaryRow('P50', 'p50'), createSummaryRow('P90', 'p90'), createSummaryRow('Mean', 'mean')]
        : []),
      ...computeMetricsByYear(result).map((metrics, i) => [
        formatYear(result, years[i].year),
        ...HEADLINE_KEYS.map((key) => createCell(key, metrics[key])),
        years[i].sampling ? 'yes' : 'no',
        toNumberCell(years[i].missingDays),
      ]),
    ],
  };
}

export function createMonthTable(result: YieldResult): Table {
  const allColumns: [HeadlineKey, keyof Exceedance][] = [
    ['netMWh', 'p50'],
    ['netMWh', 'p90'],
    ['capacityFactor', 'p50'],
    ['revenue', 'p50'],
    ['profit', 'p50'],
    ['profit', 'p90'],
  ];
  const columns = result.years.length > 1 ? allColumns : allColumns.filter(([, statistic]) => statistic === 'p50');
  return {
    id: 'yield-months',
    title: `Month by month${formatWeatherSuffix(result)}`,
    note:
      result.years.length > 1
        ? 'Each month’s percentiles are over the years, so they do not add up to the year’s.'
        : undefined,
    columns: [
      { label: 'Month' },
      ...columns.map(([key, statistic]) =>
        createColumn(result, key, result.years.length > 1 ? `, ${statistic.toUpperCase()}` : ''),
      ),
    ],
    rows: MONTH_NAMES.map((name, i) => {
      const month = computeAnnualMetrics(result, i + 1);
      return [name, ...columns.map(([key, statistic]) => createCell(key, month[key][statistic]))];
    }),
  };
}

export function createEveryMonthTable(result: YieldResult): Table {
  const months = MONTH_NAMES.map((_, i) => computeMetricsByYear(result, i + 1));
  return {
    id: 'yield-every-month',
    title: `Every month of every year${formatWeatherSuffix(result)}`,
    columns: [{ label: 'Year' }, { label: 'Month' }, ...HEADLINE_KEYS.map((key) => createColumn(result, key))],
    rows: result.years.flatMap(({ year }, y) =>
      MONTH_NAMES.map((name, m) => [
        formatYear(result, year),
        name,
        ...HEADLINE_KEYS.map((key) => createCell(key, months[m][y][key])),
      ]),
    ),
  };
}

export function createLossTable(result: YieldResult): Table {
  const stages = computeLossStages(result);
  const includeIfAnyGain = <T>(cell: T): T[] => (stages.some(({ adds }) => adds) ? [cell] : []);
  return {
    id: 'yield-losses',
    title: formatLossTitle(result) + formatWeatherSuffix(result),
    note: 'Heat is not collected when the sun is too weak or too strong for the receiver, when the tank is full, and when it would not pay.',
    columns: [
      { label: 'Stage' },
      { label: 'Lost', unit: 'MWh' },
      ...includeIfAnyGain({ label: 'Added', unit: 'MWh' }),
      { label: 'Left', unit: 'MWh' },
      { label: 'Share of sunlight left' },
    ],
    rows: stages.map(({ label, lostMWh, leftMWh, adds }, i) => [
      label,
      i === 0 || adds ? null : toNumberCell(lostMWh),
      ...includeIfAnyGain(adds ? toNumberCell(-lostMWh) : null),
      toNumberCell(leftMWh),
      // What is added did not come from the mirrors.
      stages.slice(0, i + 1).some((stage) => stage.adds) ? null : toPercentCell(leftMWh / stages[0].leftMWh),
    ]),
  };
}

/** The annual totals of the plant's optional components and its contract. It has no rows for a plant without any. */
export function createPartTable(result: YieldResult): Table {
  const years = computeMetricsByYear(result);
  const multiYear = years.length > 1;
  return {
    id: 'yield-parts',
    title: `The plant’s parts in a year${formatWeatherSuffix(result)}`,
    columns: createColumns(['Figure', 'Unit', ...(multiYear ? ['Mean', 'Lowest year', 'Highest year'] : ['Value'])]),
    rows: listComponentMetrics(result.inputs).map(({ label, unit, value }) => {
      const values = years.map(value);
      const extremes = multiYear ? [Math.min(...values), Math.max(...values)] : [];
      return [label, unit, ...createIntegerCells(mean(values), ...extremes)];
    }),
  };
}
