// The value of forecasts: the playbook with forecasts against the monthly playbook, on the same days.
import { showOnly, type Blocks, type ChartBlock } from '../../util/blocks';
import {
  toNumberCell,
  formatAmount,
  formatCell,
  formatNumber,
  toPercentCell,
  type Cell,
  type Table,
} from '../../util/table';
import { MIN_SKILL_DAYS, getLeadHourRange, type ForecastSkill } from '../../weather/forecast-skill';
import { getPlanColor } from '../outcomes/colors';
import { formatConfidenceInterval } from '../outcomes/findings';
import { createColumns, createIntegerCells, joinSentences } from '../outcomes/layout';
import type { PairedDifference } from '../outcomes/statistics';
import { createForecastChart } from './charts';
import { computeDailyEarnings, computePolicyEarnings, computeTotalDifference, type BacktestResult } from './result';
import type { ForecastUse } from './schema';

const DAYS_PER_YEAR = 365.25;
const MAX_LISTED_SOURCES = 5;

export interface ForecastValue {
  use: ForecastUse;
  /** Profit, with the credit for remaining heat. */
  gain: PairedDifference;
  /** `gain` as a fraction of the monthly playbook's earnings. Null if those are not positive. */
  gainShare: number | null;
  /** Null unless day-ahead schedules were submitted and imbalance has a cost. */
  imbalanceSaved: PairedDifference | null;
  /** `gain` plus `imbalanceSaved`. */
  worth: PairedDifference;
  /** Null for fewer than 360 days, because the value is seasonal. */
  worthPerYear: number | null;
  /** The count of days without a forecast run, on which the playbook without forecasts was followed. */
  daysWithoutRun: number;
}

/** Returns null unless the policies `forecast` and `playbook` were both run. */
export function computeForecastValue(result: BacktestResult): ForecastValue | null {
  const { forecast, playbook } = result.policies;
  const use = forecast?.forecasts;
  if (!use || !playbook) return null;
  const { surplusShare, shortfallShare } = result.inputs.settings;
  const [earnings, baseEarnings] = ['forecast', 'playbook'].map((id) => computeDailyEarnings(result, id));
  const [costs, baseCosts] = [forecast, playbook].map(({ settlement }) => settlement?.dailyCosts.best);
  const hasImbalanceCost = costs && baseCosts && surplusShare + shortfallShare > 0;
  const subtract = (a: number[], b: number[]): number[] => a.map((value, day) => value - b[day]);
  const gain = computeTotalDifference(result, earnings, baseEarnings);
  const worth = hasImbalanceCost
    ? computeTotalDifference(result, subtract(earnings, costs), subtract(baseEarnings, baseCosts))
    : gain;
  const baseTotal = computePolicyEarnings(result, 'playbook');
  const dayCount = result.days.length;
  return {
    ...{ use, gain, worth },
    gainShare: baseTotal > 0 ? gain.difference / baseTotal : null,
    imbalanceSaved: hasImbalanceCost ? computeTotalDifference(result, baseCosts, costs) : null,
    worthPerYear: dayCount >= 360 ? (worth.difference * DAYS_PER_YEAR) / dayCount : null,
    daysWithoutRun: use.said.filter((index) => index === null).length,
  };
}

export function formatForecastHeadline({ inputs, days }: BacktestResult, value: ForecastValue): string {
  const { use, gain, gainShare, imbalanceSaved, worth, worthPerYear } = value;
  const { currency } = inputs.tariff;
  const formatAbsoluteAmount = (amount: number): string => formatAmount(Math.abs(amount), currency);
  const subject = `These ${use.synthetic ? 'synthetic ' : ''}forecasts`;
  const share = gainShare === null ? '' : ` (${formatCell(toPercentCell(Math.abs(gainShare)))})`;
  const profit = `${formatAbsoluteAmount(gain.difference)}${share} ${gain.difference < 0 ? 'less' : 'more'} profit than the standing playbook`;
  const imbalance = !imbalanceSaved
    ? 'with no imbalance counted'
    : `and ${formatAbsoluteAmount(imbalanceSaved.difference)} ${imbalanceSaved.difference < 0 ? 'more imbalance' : 'of imbalance saved'}`;
  const verdict = !worth.clear
    ? worthPerYear === null
      ? 'need a longer test, such as a year, to show whether they are worth paying for'
      : 'are not clearly worth paying for'
    : worth.difference < 0
      ? 'are not worth paying for'
      : `are worth up to ${worthPerYear === null ? formatAbsoluteAmount(worth.difference) : `${formatAbsoluteAmount(worthPerYear)} a year`}`;
  const total = imbalanceSaved ? `, or ${formatAmount(worth.difference, currency)} in all` : '';
  return `${subject} ${verdict}: over ${formatNumber(days.length)} days they brought ${profit}, ${imbalance}${total} (${formatConfidenceInterval(worth, currency)}).`;
}

/** Describes how the forecasts were used, and what was not counted. */
export function formatForecastBasis({ testFromYear, request, days }: BacktestResult, value: ForecastValue): string {
  const { use, daysWithoutRun, imbalanceSaved } = value;
  const calibrationDayCount = Math.max(0, ...use.skills.map((skill) => skill.days));
  return joinSentences(
    'Each midnight, the playbook was made again from the latest run that had been issued by then.',
    request.declare &&
      request.followOffers &&
      'Both it and the playbook without forecasts were made again for each day’s offer.',
    daysWithoutRun > 0
      ? `${formatNumber(daysWithoutRun)} of the ${formatNumber(days.length)} days had no run, and used ${request.declare && request.followOffers ? 'the playbook without forecasts' : 'the standing playbook'}.`
      : 'Every day had a run.',
    calibrationDayCount < MIN_SKILL_DAYS
      ? 'There were too few past forecasts to learn from, so a modest skill was assumed.'
      : use.learntAsItWent
        ? `The archive has little from before ${testFromYear}, so its skill was also learnt from each day once that was over; until there were enough, a modest skill was assumed.`
        : `How far to believe them was learnt from ${formatNumber(calibrationDayCount)} days before ${testFromYear}.`,
    use.synthetic &&
      'Synthetic forecasts are made from the real weather, so they say nothing of what a real service earns.',
    !imbalanceSaved &&
      `To count the imbalance saved, ${request.declare ? '' : 'declare the output, and '}give a surplus or a shortfall a cost.`,
  );
}

const formatTitle = (title: string, synthetic: boolean): string => title + (synthetic ? ' (synthetic forecasts)' : '');

export function createSkillTable({
  skills,
  synthetic,
}: {
  skills: readonly ForecastSkill[];
  synthetic: boolean;
}): Table {
  return {
    id: 'forecast-skill',
    title: formatTitle('Skill by lead time', synthetic),
    note: 'Of each day’s DNI, as a share of a clear day’s. A correlation of 1 is perfect, and 0 is no better than a guess. A positive bias is too sunny. With few days, what is believed stays near a modest skill.',
    columns: createColumns(['Issued before noon', 'Days', 'Correlation', 'Believed', 'Mean error', 'Bias']),
    rows: skills.map(({ lead, days, correlation, believed, meanError, bias }) => [
      lead === 0 ? `under ${getLeadHourRange(0)[1]} h` : `${getLeadHourRange(lead).join(' to ')} h`,
      toNumberCell(days),
      toNumberCell(correlation, 2),
      toNumberCell(Math.max(0, believed), 2),
      toPercentCell(meanError),
      toPercentCell(bias),
    ]),
  };
}

export function buildForecastBlocks(result: BacktestResult, value: ForecastValue): Blocks {
  const { use, gain, imbalanceSaved, worth } = value;
  const createRow = (label: string, { difference, interval }: PairedDifference): Cell[] => [
    label,
    ...createIntegerCells(difference, interval?.[0], interval?.[1]),
  ];
  const valueTable: Table = {
    id: 'forecast-worth',
    title: formatTitle('What the forecasts brought', use.synthetic),
    note: 'Against the standing playbook, on the same days.',
    columns: [{ label: 'Part' }, ...createColumns(['Gain', '95% interval from', 'to'], result.inputs.tariff.currency)],
    rows: [
      createRow('Profit', gain),
      ...(imbalanceSaved ? [createRow('Imbalance saved', imbalanceSaved), createRow('In all', worth)] : []),
    ],
  };
  const dayTable: Table = {
    id: 'forecast-days',
    title: formatTitle('Forecast against outcome', use.synthetic),
    note: 'Each day’s DNI as a share of a clear day’s. A day without a run has no forecast.',
    columns: createColumns(['Date', 'Forecast', 'Outcome']),
    rows: result.dates.map((date, day) => [date, toPercentCell(use.said[day]), toPercentCell(use.came[day])]),
  };
  const chart: ChartBlock = {
    id: 'backtest-forecasts',
    title: dayTable.title,
    note: 'A point for each day. Where the solid line is flatter than the dashed one, a forecast should not be taken at its word.',
    height: 280,
    chart: () => createForecastChart(use, result.dates),
  };
  const tables = [
    { table: valueTable, sheet: 'Worth of forecasts' },
    { table: createSkillTable(use), sheet: 'Forecast skill' },
  ];
  const unlistedCount = use.sources.length - MAX_LISTED_SOURCES;
  const sources = `The forecasts are from ${use.sources.slice(0, MAX_LISTED_SOURCES).join(', ')}${unlistedCount > 0 ? ` and ${unlistedCount} more` : ''}.`;
  return [
    {
      finding: formatForecastHeadline(result, value),
      color: getPlanColor('forecast'),
      label: 'What the forecasts are worth',
      blocks: [{ text: formatForecastBasis(result, value), tone: 'note' }, { pair: [chart, { group: tables }] }],
    },
    showOnly(['report'], () => [{ text: sources, tone: 'note' }]),
    showOnly(['workbook'], () => [{ table: dayTable, sheet: 'Forecast and outcome' }]),
  ];
}
