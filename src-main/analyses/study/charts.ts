// A study's charts. To omit plans, filter the evaluation's entries first.
import {
  createEcdfSeries,
  createPercentAxis,
  createStepSeries,
  createTightAxis,
  createTimeAxis,
  type Chart,
  type Series,
  type SeriesStyle,
} from '../../util/chart';
import { mean, computePercentile, sortIndicesAscending, sum } from '../../util/numbers';
import { formatMoney, formatNumber } from '../../util/table';
import { isMethodId, METHODS } from '../../optimization/methods/catalogue';
import { simulateScenarioStrategy } from '../../optimization/strategy';
import { getUnitSetPoints, type Plan, type Unit } from '../../model/plan';
import { getFirmPowerRates } from '../../model/market/tariff';
import type { Totals } from '../../model/totals';
import { partitionIntoStrata } from '../../weather/sampling';
import type { ScenarioWindow } from '../../weather/windows';
import { getPlanColor } from '../outcomes/colors';
import { createSetPointSeries } from '../outcomes/sheet-charts';
import { listOutcomes, listSensitivityReferences, type Evaluation } from './evaluation';
import type { Recommendation } from './recommendation';
import {
  createStudyProblem,
  getSetWindows,
  type SetName,
  type StudyPlan,
  type StudyResult,
  type StudyWindows,
} from './result';

const MAX_CATEGORY_LENGTH = 32;

/** A user's plan is dashed. */
const getPlanStyle = (id: string): SeriesStyle => ({ color: getPlanColor(id), dash: isMethodId(id) ? [] : [6, 3] });

/** The paper's Figure 2. Each point's tooltip begins with its window's label. */
export function createWindowsChart(windows: StudyWindows, selectedLabel?: string): Chart {
  const { sampling, testing } = windows;
  const createPoints = (
    set: ScenarioWindow[],
    isIncluded: (window: ScenarioWindow) => boolean = () => true,
  ): Pick<Series, 'x' | 'y' | 'tooltips'> => {
    const sorted = sortIndicesAscending(set.map(({ potentialMWh }) => potentialMWh)).map((index) => set[index]);
    const included = sorted.filter(isIncluded);
    return {
      x: included.map(({ potentialMWh }) => potentialMWh),
      y: included.map((window) => (100 * (sorted.indexOf(window) + 1)) / set.length),
      tooltips: included.map(({ label, potentialMWh }) => `${label}: ${formatNumber(potentialMWh)} MWht`),
    };
  };
  const scenarios = getSetWindows(windows, 'scenarios');
  const isSelected = ({ label }: ScenarioWindow): boolean => label === selectedLabel;
  const series: Series[] = [
    { type: 'ring', color: 'text', ...createPoints(testing.some(isSelected) ? testing : sampling, isSelected) },
    {
      ...{ type: 'points', color: 'sun', radius: 4.5, label: `Scenarios (${scenarios.length})` },
      ...createPoints(sampling, (window) => scenarios.includes(window)),
    },
    { label: `Sampling set (${sampling.length})`, color: 'accent', stepped: true, ...createPoints(sampling) },
    { label: `Testing set (${testing.length})`, color: 'muted', dash: [5, 3], stepped: true, ...createPoints(testing) },
  ];
  const energies = [...sampling, ...testing].map(({ potentialMWh }) => potentialMWh);
  const sizes = partitionIntoStrata(energies.slice(0, sampling.length), scenarios.length).map(({ length }) => length);
  const getEdge = (stratum: number): number => (100 * sum(sizes.slice(0, stratum))) / sampling.length;
  return {
    x: createTightAxis('Potential heat in the window (MWht)', [0, ...energies]),
    y: createPercentAxis('Windows with no more heat'),
    series: series.filter(({ y }) => y.length > 0),
    stripes: sizes.flatMap((_, stratum) => (stratum % 2 ? [] : [[getEdge(stratum), getEdge(stratum + 1)]])),
    hover: 'point',
  };
}

/** One window's potential thermal power and prices. */
export function createWindowChart({ price, thermalMW }: ScenarioWindow, stepHours: number, currency: string): Chart {
  return {
    x: createTimeAxis(price.length, stepHours),
    y: { title: 'Power (MWt)', min: 0, include: [800] },
    right: { title: `Price (${currency}/MWh)`, include: [0], gracePercent: 5 },
    series: [
      createStepSeries('Price', price, stepHours, { color: 'muted', width: 1.2, axis: 'right' }),
      createStepSeries('Potential heat', thermalMW, stepHours, {
        type: 'area',
        color: 'sun',
        opacity: 0.35,
        width: 1.5,
      }),
    ],
  };
}

/** Returns a fixed plan's set-points, or the mean heat that each unit takes under a playbook. */
function computeMeanPlan({ inputs, windows }: StudyResult, set: SetName, entry: StudyPlan): Plan {
  if (entry.plan) return entry.plan;
  const problem = createStudyProblem(inputs, getSetWindows(windows, set));
  const traces = problem.scenarios.map((window) => simulateScenarioStrategy(problem, entry, window).steps);
  const computeMeans = (key: 'collectedMW' | 'drawnMW'): number[] =>
    traces[0].map((_, step) => mean(traces.map((steps) => steps[step][key])));
  return { receiverMW: computeMeans('collectedMW'), cycleMW: computeMeans('drawnMW') };
}

const getLabelSuffix = ({ playbook }: StudyPlan): string => (playbook ? ' (mean heat)' : '');

function createOverPriceChart({ inputs, windows }: StudyResult, set: SetName, lines: Series[]): Chart {
  const stepHours = inputs.settings.stepMinutes / 60;
  const setWindows = getSetWindows(windows, set);
  const prices = setWindows[0].price.map((_, step) => mean(setWindows.map(({ price }) => price[step])));
  return {
    x: createTimeAxis(prices.length, stepHours),
    y: { title: 'Set-point (MWt)', min: 0, gracePercent: 4 },
    right: { title: `Price (${inputs.tariff.currency}/MWh)`, include: [0], gracePercent: 4 },
    series: [
      ...lines,
      createStepSeries('Mean price', prices, stepHours, { type: 'area', color: 'muted', opacity: 0.14, axis: 'right' }),
    ],
  };
}

/** The paper's Figure 8: one unit's set-points in every plan. */
export function createSetPointsChart({ result, entries }: Evaluation, set: SetName, unit: Unit): Chart {
  const stepHours = result.inputs.settings.stepMinutes / 60;
  const plans = result.plans.filter(({ id }) => entries.some((entry) => entry.id === id));
  const lines = plans.map((entry) => {
    const values = getUnitSetPoints(computeMeanPlan(result, set, entry), unit);
    return createStepSeries(entry.name + getLabelSuffix(entry), values, stepHours, getPlanStyle(entry.id));
  });
  return createOverPriceChart(result, set, lines);
}

/** Both units' set-points in one plan. */
export function createPlanChart(result: StudyResult, entry: StudyPlan): Chart {
  const [plan, stepHours] = [computeMeanPlan(result, 'sampling', entry), result.inputs.settings.stepMinutes / 60];
  const lines = createSetPointSeries(plan, stepHours, getPlanColor(entry.id), getLabelSuffix(entry));
  return createOverPriceChart(result, 'sampling', lines);
}

/** Keyed by the bar's label, in which `|` is a line break. */
const AMOUNT_GETTERS: Record<'profit' | 'costs', Record<string, (totals: Totals) => number>> = {
  profit: {
    Revenue: (totals) => totals.revenue,
    'All costs': (totals) => totals.revenue - totals.profit,
    Profit: (totals) => totals.profit,
  },
  costs: {
    'Power|bought': (totals) => totals.purchase,
    'Receiver|running': (totals) => totals.receiverRunningCost,
    'Receiver|start, stop': (totals) => totals.receiverStartCost + totals.receiverStopCost,
    'Turbine|running': (totals) => totals.cycleRunningCost,
    'Turbine|start, stop': (totals) => totals.cycleStartCost + totals.cycleStopCost,
    'Turbine|ramping': (totals) => totals.cycleRampCost,
    'Shortfall|charge': (totals) => totals.shortfallCost,
  },
};

/** The paper's Figures 9 and 10: revenue, costs and profit, or each kind of cost. */
export function createMoneyChart(evaluation: Evaluation, set: SetName, kind: keyof typeof AMOUNT_GETTERS): Chart {
  const { tariff } = evaluation.result.inputs;
  const amounts = Object.entries(AMOUNT_GETTERS[kind]).filter(
    ([label]) => label !== 'Shortfall|charge' || getFirmPowerRates(tariff),
  );
  return {
    x: { categories: amounts.map(([label]) => label.split('|')) },
    y: { title: `Mean per window (${tariff.currency})`, include: [0] },
    series: listOutcomes(evaluation, set).map(({ id, name, outcome }) => ({
      ...{ type: 'bar', label: name, color: getPlanColor(id), width: 36 },
      y: amounts.map(([, getAmount]) => getAmount(outcome.mean)),
    })),
  };
}

export function createProfitEcdfChart(evaluation: Evaluation, set: SetName): Chart {
  const { currency } = evaluation.result.inputs.tariff;
  const outcomes = listOutcomes(evaluation, set);
  const profits = outcomes.flatMap(({ outcome }) => outcome.profits);
  const [min, p95, max] = [0, 0.95, 1].map((fraction) => computePercentile(profits, fraction));
  // A few price spikes would compress every curve against the left edge.
  const isTruncated = p95 > min && max - min > 2 * (p95 - min);
  const title = `Profit per window${isTruncated ? ', without the highest few' : ''} (${currency})`;
  return {
    x: createTightAxis(title, [min, isTruncated ? p95 : max]),
    y: createPercentAxis('Windows that earn no more'),
    series: outcomes.map(({ id, name, outcome }) => {
      const series = createEcdfSeries(name, outcome.profits, getPlanStyle(id));
      const tooltips = series.x!.map(
        (profit, index) => `${name}: ${formatNumber(series.y[index]!)}% earn at most ${formatMoney(profit, currency)}`,
      );
      return { ...series, tooltips };
    }),
    hover: 'point',
  };
}

/** The recommended plan's gain over each other plan, with its 95% interval. */
export function createGainsChart({ gains }: Recommendation, currency: string): Chart {
  const color = gains.map(({ rivalId }) => getPlanColor(rivalId));
  const format = (value: number): string => formatMoney(value, currency);
  const listEnds = (end: 0 | 1): number[] => gains.map(({ interval, difference }) => interval?.[end] ?? difference);
  const categories = gains.map(({ rivalName: name }) =>
    name.length > MAX_CATEGORY_LENGTH ? `${name.slice(0, MAX_CATEGORY_LENGTH - 1)}…` : name,
  );
  return {
    ...{ horizontal: true, legend: false, markers: [{ x: 0, color: 'text' }] },
    x: { categories },
    y: { title: `Gain per window (${currency})`, include: [0], gracePercent: 4 },
    series: [
      {
        ...{ type: 'points', color, radius: 5, y: gains.map(({ difference }) => difference) },
        tooltips: gains.map(({ difference }) => `Mean gain ${format(difference)}`),
      },
      {
        ...{ type: 'bar', color, opacity: 0.5, width: 6, low: listEnds(0), y: listEnds(1) },
        tooltips: gains.map(({ interval }) => `95% interval ${interval?.map(format).join(' to ') ?? 'unknown'}`),
      },
    ],
  };
}

/** The paper's Figure 11: testing profit, or time, by the number of latest sampling windows. */
export function createSensitivityChart(evaluation: Evaluation, key: 'testingProfit' | 'seconds'): Chart {
  const { sensitivity = [], inputs } = evaluation.result;
  const x = [...new Set(sensitivity.map(({ windows }) => windows))];
  const curves = (['search', 'h2'] as const).map((id): Series => {
    const y = sensitivity.filter(({ method }) => method === id).map((point) => point[key]);
    return { label: METHODS[id].name, color: getPlanColor(id), radius: 3, x, y };
  });
  const references = listSensitivityReferences(evaluation).map(({ id, name, [key]: value }): Series => {
    return { label: name, color: getPlanColor(id), dash: [2, 3], x, y: x.map(() => value) };
  });
  return {
    x: {
      title: 'Latest sampling windows planned on',
      tooltipTitles: x.map((value) => ({ value, label: `${value} windows` })),
    },
    y:
      key === 'seconds' ? { title: 'Time (s)', include: [0] } : { title: `Testing profit (${inputs.tariff.currency})` },
    series: [...curves, ...references],
    hover: 'point',
  };
}
