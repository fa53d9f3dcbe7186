import { mean } from '../../util/numbers';
import { MONTH_NAMES } from '../../util/time';
import type { SolverReport } from '../../optimization/solver-report';
import { formatDayTypes } from '../../model/market/tariff-days';
import { countForcedStops, type TotalKey } from '../../model/totals';
import { formatMethodName, isMethodId, METHODS } from '../../optimization/methods/catalogue';
import { computeDistribution, formatBaselineVerdict, formatVerdict, type Distribution } from '../outcomes/statistics';
import {
  toNumberCell,
  formatCell,
  formatNumber,
  toPercentCell,
  formatUnit,
  type Cell,
  type Table,
} from '../../util/table';
import { getFirmPowerRates } from '../../model/market/tariff';
import { compareOutcomes, listOutcomes, listSensitivityReferences, computePerfectKnowledgeRatio } from './evaluation';
import type { Comparison, Evaluation, SetEntry } from './evaluation';
import type { Recommendation } from './recommendation';
import type { Outcome } from '../outcomes/outcome';
import { listComponentMetrics } from '../outcomes/component-metrics';
import { describePerfectKnowledge } from '../inputs/beyond-paper';
import {
  getJobName,
  listSets,
  SET_TITLES,
  getSetWindows,
  type SetName,
  type StudyResult,
  type StudyWindows,
} from './result';

const MAX_GAIN_ROWS = 5;

const getCurrency = ({ result }: Evaluation): string => result.inputs.tariff.currency;

function formatSetTitle({ result }: Evaluation, set: SetName, title: string): string {
  const count = getSetWindows(result.windows, set).length;
  return `${title}: ${SET_TITLES[set].toLowerCase()}, ${count} ${result.inputs.synthetic ? 'synthetic ' : ''}windows`;
}

/** Returns a phrase for each reason for which windows were dropped, such as `3 for missing prices`. */
export function describeDroppedWindows({
  dropped: { missingWeather, missingPrices, spanning },
}: StudyWindows): string[] {
  const counts = {
    'missing weather': missingWeather,
    'missing prices': missingPrices,
    'reaching into both sets': spanning,
  };
  return Object.entries(counts).flatMap(([reason, count]) => (count > 0 ? `${count} for ${reason}` : []));
}

/** Describes the month, the horizon, the window sets, the dropped windows and the price cap. */
export function describeWindows({ inputs, windows }: Pick<StudyResult, 'inputs' | 'windows'>): string {
  const { month, horizonHours, stepMinutes, days } = inputs.settings;
  const describeSet = (set: 'sampling' | 'testing'): string => {
    const years = new Set([windows[set][0], windows[set].at(-1)].map((window) => window?.label.slice(0, 4)));
    return `${windows[set].length} ${set} windows${windows[set].length ? ` (${[...years].join(' to ')})` : ''}`;
  };
  const dropped = describeDroppedWindows(windows);
  return [
    `${MONTH_NAMES[month - 1]}, ${horizonHours} hours in ${stepMinutes}-minute steps${inputs.synthetic ? ', on synthetic weather' : ''}:`,
    `${describeSet('sampling')}, ${windows.scenarioIndexes.length} of them drawn as scenarios, and ${describeSet('testing')}.`,
    ...(days
      ? [`Each ${inputs.priceSources.length ? 'begins' : 'is priced as if it began'} on: ${formatDayTypes(days)}.`]
      : []),
    ...(dropped.length ? [`Left out: ${dropped.join(', ')}.`] : []),
    ...(windows.priceCap === null
      ? []
      : [`Planners count on prices of at most ${formatNumber(windows.priceCap)} per MWh; profits use the real ones.`]),
  ].join(' ');
}

export function createSummaryTable(evaluation: Evaluation, set: SetName): Table {
  const unit = getCurrency(evaluation);
  return {
    id: `summary-${set}`,
    title: formatSetTitle(evaluation, set, 'Profit'),
    note: 'Per window. The bad case is the mean of the worst 10% of windows.',
    columns: [
      { label: 'Plan' },
      ...['Mean', 'Median', '2.5th percentile', '97.5th percentile', 'Bad case'].map((label) => ({ label, unit })),
      { label: 'Share of perfect' },
      { label: 'Forced stops' },
    ],
    rows: listOutcomes(evaluation, set).map(({ id, name, outcome: { profit, mean: totals } }) => [
      isMethodId(id) ? formatMethodName(id, name) : name,
      ...[profit.mean, profit.median, profit.low, profit.high, profit.badCase].map((value) => toNumberCell(value)),
      toPercentCell(computePerfectKnowledgeRatio(evaluation, set, profit.mean)),
      toNumberCell(countForcedStops(totals), 2),
    ]),
  };
}

type MetricRow = [label: string, unit: string, cell: (outcome: Outcome) => Cell];

const createTotalRow = (label: string, unit: string, key: TotalKey, sign = 1): MetricRow => [
  label,
  unit,
  (outcome) => toNumberCell(sign * outcome.mean[key] + 0, unit ? 0 : 2),
];

/** One column per plan. */
function createPlanColumns(evaluation: Evaluation, set: SetName, rows: MetricRow[]): Pick<Table, 'columns' | 'rows'> {
  const outcomes = listOutcomes(evaluation, set);
  return {
    columns: [{ label: 'Mean per window' }, { label: 'Unit' }, ...outcomes.map(({ name }) => ({ label: name }))],
    rows: rows.map(([label, unit, getCell]) => [
      label,
      formatUnit(unit, getCurrency(evaluation)),
      ...outcomes.map(({ outcome }) => getCell(outcome)),
    ]),
  };
}

/**
 * Returns the mean field, loss and potential thermal energy per window of `set`, in MWht. They are independent of the
 * plan.
 */
export function computeSolarMeans(
  { windows }: StudyResult,
  set: SetName,
): { fieldMWh: number; lossMWh: number; potentialMWh: number } {
  const fieldMWh = mean(getSetWindows(windows, set).map((window) => window.fieldMWh));
  const potentialMWh = mean(getSetWindows(windows, set).map((window) => window.potentialMWh));
  return { fieldMWh, lossMWh: fieldMWh - potentialMWh, potentialMWh };
}

/** The paper's Table 3. */
export function createEnergyTable(evaluation: Evaluation, set: SetName): Table {
  const { fieldMWh, lossMWh, potentialMWh } = computeSolarMeans(evaluation.result, set);
  return {
    id: `energy-${set}`,
    title: formatSetTitle(evaluation, set, 'Energy, starts and stops'),
    ...createPlanColumns(evaluation, set, [
      ['Field power on the receiver', 'MWht', () => toNumberCell(fieldMWh)],
      ['Receiver losses', 'MWht', () => toNumberCell(lossMWh)],
      ['Potential heat', 'MWht', () => toNumberCell(potentialMWh)],
      createTotalRow('Heat collected', 'MWht', 'collectedMWh'),
      createTotalRow('Heat dumped', 'MWht', 'dumpedMWh'),
      createTotalRow('Heat to the turbine', 'MWht', 'cycleHeatMWh'),
      createTotalRow('Gross generation', 'MWhe', 'grossMWh'),
      createTotalRow('Sold', 'MWhe', 'soldMWh'),
      createTotalRow('Bought', 'MWhe', 'boughtMWh'),
      createTotalRow('Net output', 'MWhe', 'netMWh'),
      ['Dispatch-weighted price', '¤/MWhe', (outcome) => toNumberCell(outcome.dispatchWeightedPrice, 1)],
      createTotalRow('Receiver starts', '', 'receiverStarts'),
      createTotalRow('Receiver stops', '', 'receiverStops'),
      createTotalRow('Receiver stops for too little sun', '', 'cloudStops'),
      createTotalRow('Receiver stops for full storage', '', 'fullStorageStops'),
      createTotalRow('Turbine starts', '', 'cycleStarts'),
      createTotalRow('Turbine stops', '', 'cycleStops'),
      createTotalRow('Turbine stops for empty storage', '', 'emptyStorageStops'),
      createTotalRow('Turbine stops for a low tank, against orders', '', 'lowTankStops'),
      createTotalRow('Receiver stops for a full tank, against orders', '', 'fullTankStops'),
      ...listComponentMetrics(evaluation.result.inputs).map(({ label, unit, value }): MetricRow => [
        label,
        unit,
        ({ mean }) => toNumberCell(value(mean), unit && unit !== 'h' ? 0 : 2),
      ]),
    ]),
  };
}

/** The paper's Table 4. */
export function createMoneyTable(evaluation: Evaluation, set: SetName): Table {
  return {
    id: `money-${set}`,
    title: formatSetTitle(evaluation, set, 'Revenue and costs'),
    note: 'Costs are negative, so each column adds up to its profit.',
    ...createPlanColumns(evaluation, set, [
      createTotalRow('Revenue', '¤', 'revenue'),
      createTotalRow('Power bought', '¤', 'purchase', -1),
      createTotalRow('Receiver running', '¤', 'receiverRunningCost', -1),
      createTotalRow('Receiver starts', '¤', 'receiverStartCost', -1),
      createTotalRow('Receiver stops', '¤', 'receiverStopCost', -1),
      createTotalRow('Turbine running', '¤', 'cycleRunningCost', -1),
      createTotalRow('Turbine ramping', '¤', 'cycleRampCost', -1),
      createTotalRow('Turbine starts', '¤', 'cycleStartCost', -1),
      createTotalRow('Turbine stops', '¤', 'cycleStopCost', -1),
      ...(getFirmPowerRates(evaluation.result.inputs.tariff)
        ? [createTotalRow('Shortfall charge', '¤', 'shortfallCost', -1)]
        : []),
      createTotalRow('Profit', '¤', 'profit'),
      [
        'Share of perfect',
        '',
        (outcome) => toPercentCell(computePerfectKnowledgeRatio(evaluation, set, outcome.profit.mean)),
      ],
    ]),
  };
}

/** The components of profit whose distribution is reported. */
const PROFIT_COMPONENT_LABELS = {
  revenue: 'Revenue',
  purchase: 'Power bought',
  receiverCost: 'Receiver cost',
  cycleCost: 'Turbine cost',
  shortfallCost: 'Shortfall charge',
  profit: 'Profit',
} satisfies Partial<Record<TotalKey, string>>;

export function listMoneyKeys({ result }: Evaluation): (keyof typeof PROFIT_COMPONENT_LABELS)[] {
  const keys = Object.keys(PROFIT_COMPONENT_LABELS) as (keyof typeof PROFIT_COMPONENT_LABELS)[];
  return keys.filter((key) => key !== 'shortfallCost' || getFirmPowerRates(result.inputs.tariff));
}

export function computeSpread(outcome: Outcome, key: TotalKey): Distribution {
  return computeDistribution(outcome.totals.map((totals) => totals[key]));
}

/** The paper's Tables 5 and 6. */
export function createSpreadTable(evaluation: Evaluation, set: SetName): Table {
  const keys = listMoneyKeys(evaluation);
  const statistics = [
    ['2.5th percentile', 'low'],
    ['Median', 'median'],
    ['Mean', 'mean'],
    ['97.5th percentile', 'high'],
  ] as const;
  return {
    id: `spread-${set}`,
    title: formatSetTitle(evaluation, set, 'Spread of revenue, costs and profit'),
    note: 'Each column has its own percentiles, so only the mean rows add up.',
    columns: [
      { label: 'Plan' },
      { label: 'Statistic' },
      ...keys.map((key) => ({ label: PROFIT_COMPONENT_LABELS[key], unit: getCurrency(evaluation) })),
    ],
    rows: listOutcomes(evaluation, set).flatMap(({ name, outcome }) => {
      const spreads = keys.map((key) => computeSpread(outcome, key));
      return statistics.map(([label, statistic]) => [
        name,
        label,
        ...spreads.map((spread) => toNumberCell(spread[statistic])),
      ]);
    }),
  };
}

/** Compares every pair of entries on `set`. `a` precedes `b` in the evaluation. */
export function compareAllPairs(
  evaluation: Evaluation,
  set: SetName,
): { a: SetEntry; b: SetEntry; comparison: Comparison }[] {
  const outcomes = listOutcomes(evaluation, set);
  return outcomes.flatMap((a, i) =>
    outcomes
      .slice(i + 1)
      .map((b) => ({ a, b, comparison: compareOutcomes(evaluation.result, set, a.outcome, b.outcome) })),
  );
}

export function createSignificanceTable(evaluation: Evaluation, set: SetName): Table {
  const unit = getCurrency(evaluation);
  return {
    id: `significance-${set}`,
    title: formatSetTitle(evaluation, set, 'Differences in mean profit'),
    note: 'The 95% interval pairs the plans window by window (block bootstrap), and gives the verdict.',
    columns: [
      { label: 'Plan' },
      { label: 'Against' },
      ...['Difference', 'Interval from', 'Interval to'].map((label) => ({ label, unit })),
      { label: 'Verdict' },
    ],
    rows: compareAllPairs(evaluation, set).map(({ a, b, comparison: { difference, interval, clear } }) => [
      a.name,
      b.name,
      ...[difference, interval?.[0], interval?.[1]].map((value) => toNumberCell(value)),
      formatVerdict({ difference, clear }),
    ]),
  };
}

export function createTTestTable(evaluation: Evaluation, set: SetName): Table {
  return {
    id: `t-test-${set}`,
    title: formatSetTitle(evaluation, set, 'The paper’s t-test'),
    note: 'Welch’s test, for comparison with the paper. It treats two plans as if they had met different weather, so it misses differences that pairing shows. No verdict rests on it.',
    columns: [{ label: 'Plan' }, { label: 'Against' }, { label: 'p-value' }],
    rows: compareAllPairs(evaluation, set).map(({ a, b, comparison }) => [
      a.name,
      b.name,
      toNumberCell(comparison.pValue, 3, 'probability'),
    ]),
  };
}

/** Returns the tables of every set as one, with the set in its first column. */
export function mergeSetTables(evaluation: Evaluation, createTable: typeof createSummaryTable): Table {
  const sets = listSets(evaluation.result.windows);
  const tables = sets.map((set) => createTable(evaluation, set));
  return {
    ...tables[0],
    title: `${tables[0].title.split(':')[0]}, in each set of windows`,
    columns: [{ label: 'Set' }, ...tables[0].columns],
    rows: tables.flatMap(({ rows }, i) => rows.map((row) => [sets[i], ...row])),
  };
}

export function createGainsTable({ planId, gains, outcome }: Recommendation, unit: string): Table {
  return {
    id: 'gains',
    title: `Its gain over ${gains.length > MAX_GAIN_ROWS ? 'the strongest' : 'the'} alternatives`,
    note: 'On the same weather, with the 95% interval of the gain. An interval that crosses zero is no clear difference.',
    columns: [
      { label: 'Alternative' },
      ...['Earns', 'Gain'].map((label) => ({ label, unit })),
      { label: 'Gain' },
      ...['Interval from', 'Interval to'].map((label) => ({ label, unit })),
      { label: 'Verdict' },
    ],
    rows: gains.slice(0, MAX_GAIN_ROWS).map((gain) => {
      const profit = outcome.profit.mean - gain.difference;
      return [
        ...[
          gain.rivalName,
          toNumberCell(profit),
          toNumberCell(gain.difference),
          toPercentCell(profit > 0 ? gain.difference / profit : null),
        ],
        ...[0, 1].map((end) => toNumberCell(gain.interval?.[end])),
        formatBaselineVerdict(gain, planId === 'playbook' ? 'the playbook' : 'this plan'),
      ];
    }),
  };
}

/** A row for each sampling and testing window, and a column for each plan. */
export function createWindowProfitsTable({ result: { inputs, windows }, entries }: Evaluation): Table {
  const scenarios = getSetWindows(windows, 'scenarios');
  return {
    id: 'window-profits',
    title: 'Profit in each window',
    columns: [
      ...['First day', 'Set', 'Drawn as a scenario'].map((label) => ({ label })),
      { label: 'Potential heat', unit: 'MWht' },
      ...entries.map(({ name }) => ({ label: name, unit: inputs.tariff.currency })),
    ],
    rows: (['sampling', 'testing'] as const).flatMap((set) =>
      windows[set].map((window, i) => [
        ...[window.label, set, scenarios.includes(window) ? 'yes' : 'no'],
        ...[window.potentialMWh, ...entries.map((entry) => entry[set]?.profits[i])].map((value) => toNumberCell(value)),
      ]),
    ),
  };
}

const SOLVER_STATUS_LABELS: Record<SolverReport['status'], string> = {
  optimal: 'HiGHS proved the plan optimal within its tolerance',
  tripOnly: 'HiGHS solved it for a plant that trips',
  nearestPlant: 'HiGHS solved it for the nearest plant, which proves nothing of this one',
  timeLimit: 'HiGHS reached its time limit, so the plan is not proved optimal',
  stopped: 'HiGHS was stopped, so the plan is not proved optimal',
  skipped: 'HiGHS was skipped, so there is no bound',
  failed: 'HiGHS ended without an answer',
};

export function formatSolverReport({ status, objective, bound, gap, notes }: SolverReport): string {
  const boundText = bound === null ? '' : `, bound ${formatNumber(bound)}, gap ${formatCell(toPercentCell(gap))}`;
  return [`${SOLVER_STATUS_LABELS[status]}: objective ${formatNumber(objective)}${boundText}.`, ...notes].join(' ');
}

/** Tabulates each method's run time and termination status. */
export function createMethodsTable({ plans, perfect, unfinished, inputs }: StudyResult): Table {
  const perfectKnowledge = describePerfectKnowledge(inputs, METHODS.pk);
  const solutionMethod = inputs.settings.exact
    ? 'on HiGHS, to a gap of 0.01% or a limit of 20,000 nodes'
    : 'by dynamic programming';
  return {
    id: 'methods',
    title: 'How each plan was made',
    columns: [{ label: 'Plan' }, { label: 'Time', unit: 's' }, { label: 'How it ended' }],
    rows: [
      ...(perfect
        ? [
            [
              perfectKnowledge.name,
              toNumberCell(perfect.seconds, 1),
              perfectKnowledge === METHODS.pk
                ? `Each window was solved ${solutionMethod}.`
                : perfectKnowledge.description,
            ],
          ]
        : []),
      ...plans.map(({ id, name, seconds, origin, solver }) => [
        name,
        isMethodId(id) ? toNumberCell(seconds, 1) : null,
        solver ? `${origin} ${formatSolverReport(solver)}` : origin,
      ]),
      ...unfinished.map(({ job, message }) => [getJobName(job), null, message]),
    ],
  };
}

/** The paper's Figure 11, with the plans that serve as its references. */
export function createSensitivityTable(evaluation: Evaluation): Table {
  const points = (evaluation.result.sensitivity ?? []).map((point) => ({ ...point, name: METHODS[point.method].name }));
  return {
    id: 'sensitivity',
    title: 'Testing profit by the number of latest sampling windows',
    columns: [
      { label: 'Plan' },
      { label: 'Windows' },
      { label: 'Testing profit', unit: getCurrency(evaluation) },
      { label: 'Time', unit: 's' },
    ],
    rows: [...points, ...listSensitivityReferences(evaluation)].map(({ name, windows, testingProfit, seconds }) => {
      return [name, toNumberCell(windows), toNumberCell(testingProfit), toNumberCell(seconds, 1)];
    }),
  };
}
