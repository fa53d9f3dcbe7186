// Today's charts. They share one time axis, in hours from the start.
import {
  ALIGNED_AXIS_WIDTH,
  createEcdfSeries,
  createLevelSeries,
  createLimitSeries,
  createPercentAxis,
  createStepSeries,
  createTightAxis,
  createTimeAxis,
  DASHED,
  type Axis,
  type Chart,
  type Color,
  type Series,
  type SeriesStyle,
} from '../../util/chart';
import { createFilledArray, mean, computePercentile, range } from '../../util/numbers';
import { formatMoney } from '../../util/table';
import { HOUR_MS } from '../../util/time';
import type { Trajectory } from '../../optimization/trajectory';
import { getStepNetMWe } from '../../optimization/day-ahead-offer';
import { LIMIT_NAMES } from '../../model/limits';
import type { Plan } from '../../model/plan';
import type { DniSeries } from '../../weather/readings';
import { resample } from '../../weather/series';
import { getPlanColor } from '../outcomes/colors';
import { createConnectionSeries } from '../outcomes/flows';
import { createSetPointSeries } from '../outcomes/sheet-charts';
import { formatDayAndMonth, createSiteClock } from './site-clock';
import { isRevised } from './day-ahead-schedule';
import { listPublishedPriceEdges, getReplanStep } from './findings';
import { toDniSeries } from './stored-dni';
import { getPlanEndMs, getPlanStepCount } from './result';
import type { StrategyEvaluation, SimulatedPlan } from './simulation';
import type { OfferInterval, PlanningContext } from './schema';

const PLAYBOOK_COLOR = getPlanColor('playbook');
const PLAN_COLOR = getPlanColor('search');
const LIMIT_COLORS = { receiverOutage: 'sun', cycleOutage: 'alarm', exportCap: 'accent' } as const;
/** An axis's maximum over its highest value, which leaves room for the markers' labels. */
const HEADROOM = 1.2;
const MAX_NAMED_MEMBERS = 3;

const getStepHours = ({ inputs }: PlanningContext): number => inputs.settings.stepMinutes / 60;

const listQuantiles = (series: number[][], fraction: number): number[] =>
  series[0].map((_, step) =>
    computePercentile(
      series.map((values) => values[step]),
      fraction,
    ),
  );

/** A chart with a `right` axis, for the price, marks where known prices begin and end. Others mark the next plan. */
function createTimeChart(
  planningContext: PlanningContext,
  { series, y, right }: Pick<Chart, 'series' | 'y' | 'right'>,
  hoursBefore = 0,
): Chart {
  const { startMs, inputs } = planningContext;
  const [clock, stepHours, nextStep] = [
    createSiteClock(inputs),
    getStepHours(planningContext),
    getReplanStep(planningContext),
  ];
  const startHour = clock.hour(startMs);
  const toMs = (hours: number): number => startMs + Math.round(hours * HOUR_MS);
  const formatTick = (hours: number): string => {
    const [date, time] = clock.text(toMs(hours)).split(' ');
    return time === '00:00'
      ? formatDayAndMonth(date)
      : (startHour + hours) % 24 === 0
        ? clock.brief(toMs(hours))
        : time;
  };
  const markers = [
    ...(hoursBefore > 0 ? [{ step: 0, text: 'Start' }] : []),
    ...(right
      ? listPublishedPriceEdges(planningContext)
      : nextStep === null
        ? []
        : [{ step: nextStep, text: 'Next plan' }]),
  ];
  return {
    x: createTimeAxis(getPlanStepCount(planningContext), stepHours, {
      ...{ startHour, hoursBefore, formatTick, formatTooltip: (hours) => clock.text(toMs(hours)) },
      title: `Time: ${clock.label(startMs, getPlanEndMs(planningContext))}`,
    }),
    y: { ...y, width: ALIGNED_AXIS_WIDTH },
    right: right && { ...right, width: ALIGNED_AXIS_WIDTH },
    series,
    markers: markers.map(({ step, text }) => ({ x: step * stepHours, color: 'text', text })),
    paddingRight: right ? 0 : ALIGNED_AXIS_WIDTH,
  };
}

/** Shades the steps in which each kind of operating limit holds. */
function createLimitShading(planningContext: PlanningContext): Series[] {
  const [{ limits }, stepHours] = [planningContext.request, getStepHours(planningContext)];
  return [...new Set(limits.map(({ kind }) => kind))].map((kind) => {
    const isLimited = (step: number): boolean =>
      limits.some(
        (limit) =>
          limit.kind === kind &&
          limit.fromHour < (step + 1) * stepHours - 1e-9 &&
          limit.toHour > step * stepHours + 1e-9,
      );
    const style = { type: 'area', color: LIMIT_COLORS[kind], axis: 'shade' } as const;
    return createStepSeries(
      LIMIT_NAMES[kind],
      range(getPlanStepCount(planningContext)).map(isLimited).map(Number),
      stepHours,
      style,
    );
  });
}

/** The scenarios' mean price, darker where it is published. */
function createPriceSeries(planningContext: PlanningContext): Series[] {
  const { scenarios, inputs, pricePublished = [] } = planningContext;
  const prices = range(getPlanStepCount(planningContext)).map((step) =>
    mean(scenarios.map(({ price }) => price[step])),
  );
  return [true, false].flatMap((published) => {
    const isIncluded = (step: number): boolean => step >= 0 && (pricePublished[step] ?? false) === published;
    if (!prices.some((_, step) => isIncluded(step))) return [];
    // A stepped line needs a point at the end of its last step.
    const values = prices.map((price, step) =>
      isIncluded(step) ? price : isIncluded(step - 1) ? prices[step - 1] : null,
    );
    const label = published ? 'Known price' : inputs.priceSources.length ? 'Estimated price' : 'Tariff';
    const style = { type: 'area', color: 'muted', opacity: published ? 0.3 : 0.13, axis: 'right' } as const;
    return createStepSeries(label, values, getStepHours(planningContext), style);
  });
}

/** Returns the range of an axis for each list of series, such that their zeros are level. */
function alignZeros(...seriesByAxis: Series[][]): Axis[] {
  const ranges = seriesByAxis.map((series) => {
    const values = series.flatMap(({ y, low = [] }) => [...y, ...low]).map((value) => value || 0);
    const min = Math.min(0, ...values);
    return { min, max: HEADROOM * Math.max(-min / 2, ...values) || 1 };
  });
  const minFraction = Math.min(...ranges.map(({ min, max }) => (1.1 * min) / max));
  return ranges.map(({ max }) => ({ min: minFraction * max, max }));
}

/** Series of power, over the price and the operating limits. */
function createPowerChart(planningContext: PlanningContext, title: string, series: Series[]): Chart {
  const priceSeries = createPriceSeries(planningContext);
  const [powerRange, priceRange] = alignZeros(series, priceSeries);
  return createTimeChart(planningContext, {
    series: [...series, ...priceSeries, ...createLimitShading(planningContext)],
    y: { title, ...powerRange },
    right: { title: `Price (${planningContext.inputs.tariff.currency}/MWh)`, ...priceRange },
  });
}

/**
 * The styles of the typical and the clouded trajectory. The dash pattern distinguishes them in black-and-white print.
 */
const TRAJECTORY_STYLES: [label: string, SeriesStyle][] = [
  ['Likely', { color: PLAYBOOK_COLOR }],
  ['If it clouds over', { color: 'text', width: 1.5, dash: DASHED }],
];

/** Charts net output. `trajectories` are the typical one, then optionally a clouded one. */
export function createOutputChart(planningContext: PlanningContext, trajectories: Trajectory[]): Chart {
  const [{ steps }, { pv, grid }, stepHours] = [
    trajectories[0],
    planningContext.inputs.plant,
    getStepHours(planningContext),
  ];
  const pvSoldMWe = steps.map((step) => step.pvSoldMWe);
  return createPowerChart(planningContext, 'Net output (MWe)', [
    ...trajectories.map((trajectory, index) => {
      const [label, style] = TRAJECTORY_STYLES[index];
      return createStepSeries(label, trajectory.steps.map(getStepNetMWe), stepHours, style);
    }),
    ...createConnectionSeries(grid, planningContext.scenarios[0].firmMWe, steps.length, stepHours),
    ...(pv
      ? [createStepSeries('Of which PV', pvSoldMWe, stepHours, { type: 'area', color: 'sun', opacity: 0.35 })]
      : []),
  ]);
}

export function createTankChart(plan: SimulatedPlan, trajectories: Trajectory[]): Chart {
  const stepHours = getStepHours(plan);
  const toPercents = (levels: number[]): number[] =>
    [plan.initial.storageMWh, ...levels].map((mwh) => (100 * mwh) / plan.inputs.plant.storage.capacityMWh);
  const [low, high] = [0.1, 0.9].map((fraction) => toPercents(listQuantiles(plan.leading.storageMWh, fraction)));
  const lines = trajectories.map(({ steps }, index) => {
    const [label, style] = TRAJECTORY_STYLES[index];
    return createLevelSeries(label, toPercents(steps.map((step) => step.storageMWh)), stepHours, style);
  });
  const band = createLevelSeries('8 scenarios of 10', high, stepHours, { type: 'area', color: PLAYBOOK_COLOR, low });
  return createTimeChart(plan, { series: [...lines, band], y: { ...createPercentAxis('Tank'), max: 100 * HEADROOM } });
}

export function createDeclarationChart(planningContext: PlanningContext, intervals: OfferInterval[]): Chart {
  const stepHours = getStepHours(planningContext);
  const [offer, revised, low, high] = (['offerMWe', 'revisedMWe', 'p10MWe', 'p90MWe'] as const).map((key) =>
    intervals.flatMap((interval) =>
      createFilledArray(
        interval.minutes / planningContext.inputs.settings.stepMinutes,
        interval[key] ?? interval.offerMWe,
      ),
    ),
  );
  const hasRevision = intervals.some(isRevised);
  return createPowerChart(planningContext, 'Net output (MWe)', [
    createStepSeries(hasRevision ? 'Revised offer' : 'Offer', revised, stepHours, { color: PLAYBOOK_COLOR }),
    ...(hasRevision ? [createStepSeries('As sent', offer, stepHours, { color: 'muted', dash: DASHED })] : []),
    createStepSeries('P10 to P90', high, stepHours, { type: 'area', color: PLAYBOOK_COLOR, low }),
  ]);
}

/** The median of `series`, in bands that hold the middle 50% and 80% of them. */
function createQuantileBandSeries(
  series: number[][],
  stepHours: number,
  color: Color,
  create = createStepSeries,
): Series[] {
  const createBand = (percent: number, opacity: number): Series => {
    const [low, high] = [-1, 1].map((sign) => listQuantiles(series, 0.5 + (sign * percent) / 200));
    return create(`${percent}% of scenarios`, high, stepHours, { type: 'area', color, opacity, low });
  };
  return [
    create('Median', listQuantiles(series, 0.5), stepHours, { color }),
    createBand(50, 0.36),
    createBand(80, 0.18),
  ];
}

export function createHeatFanChart(planningContext: PlanningContext): Chart {
  const heatMW = planningContext.scenarios.map(({ thermalMW }) => thermalMW);
  return createTimeChart(planningContext, {
    series: createQuantileBandSeries(heatMW, getStepHours(planningContext), 'sun'),
    y: { title: 'Potential heat (MWt)', min: 0, gracePercent: 4 },
  });
}

export const createSetPointChart = (planningContext: PlanningContext, plan: Plan): Chart =>
  createPowerChart(
    planningContext,
    'Set-point (MWt)',
    createSetPointSeries(plan, getStepHours(planningContext), PLAN_COLOR),
  );

export function createStorageFanChart(planningContext: PlanningContext, { storageMWh }: StrategyEvaluation): Chart {
  const { capacityMWh, minFraction } = planningContext.inputs.plant.storage;
  const [stepCount, stepHours] = [getPlanStepCount(planningContext), getStepHours(planningContext)];
  const levels = storageMWh.map((values) => [planningContext.initial.storageMWh, ...values]);
  return createTimeChart(planningContext, {
    series: [
      ...createQuantileBandSeries(levels, stepHours, PLAN_COLOR, createLevelSeries),
      createLimitSeries('Capacity', capacityMWh, stepCount, stepHours),
      createLimitSeries('Minimum', capacityMWh * minFraction, stepCount, stepHours),
    ],
    y: { title: 'Heat stored (MWht)', min: 0, include: [1.1 * capacityMWh] },
  });
}

/** Charts the ECDF of the recommended strategy's profit over the scenarios. */
export function createProfitChart({ inputs, scenarios, playbook, leading }: SimulatedPlan): Chart {
  const [{ currency }, { profits, profit }] = [inputs.tariff, leading.outcome];
  const tooltips = range(profits.length)
    .sort((a, b) => profits[a] - profits[b])
    .map((index) => `The days from ${scenarios[index].label}: ${formatMoney(profits[index], currency)}`);
  const color = playbook ? PLAYBOOK_COLOR : PLAN_COLOR;
  return {
    ...{ hover: 'point', legend: false },
    x: createTightAxis(`Profit in ${inputs.settings.horizonHours} hours (${currency})`, profits),
    y: createPercentAxis('Scenarios that earn no more'),
    series: [{ ...createEcdfSeries('Profit', profits, { color, radius: 2 }), tooltips }],
    markers: [
      { x: profit.badCase, color: 'alarm', text: 'Bad case' },
      { x: profit.mean, color: 'text', text: 'Mean' },
    ],
  };
}

/** The observed and the forecast DNI by which the scenarios were selected. */
export function createDniChart(planningContext: PlanningContext): Chart {
  const { request, startMs, inputs } = planningContext;
  const [{ stepMinutes, horizonHours }, stepHours] = [inputs.settings, getStepHours(planningContext)];
  const observed = request.useObserved ? request.observed : null;
  const hoursBefore = observed ? 24 : 0;
  const x = range((hoursBefore + horizonHours) / stepHours).map((step) => step * stepHours - hoursBefore);
  const listDni = (series: DniSeries[], isPast: boolean): (number | null)[] =>
    resample(series, 'dniWM2', { startMs: startMs - hoursBefore * HOUR_MS, stepMinutes }, x.length).map((dni, step) =>
      x[step] < 0 === isPast ? dni : null,
    );
  const members = request.forecast?.members ?? [];
  const isNamed = members.length <= MAX_NAMED_MEMBERS;
  const series = members.map((member, index): Series => ({
    ...{ x, y: listDni([toDniSeries(member)], false), color: 'accent' },
    label: members.length === 1 ? 'Forecast' : isNamed ? member.label : index ? undefined : `${members.length} members`,
    ...(isNamed ? { width: 1.5 } : { width: 1, opacity: 0.7 }),
    dash: members.length === MAX_NAMED_MEMBERS ? [[2, 2], [], [6, 3]][index] : [],
  }));
  if (observed)
    series.unshift({ label: 'Observed', x, y: listDni(observed.segments.map(toDniSeries), true), color: 'sun' });
  return createTimeChart(planningContext, { series, y: { title: 'DNI (W/m²)', min: 0, include: [1000] } }, hoursBefore);
}
