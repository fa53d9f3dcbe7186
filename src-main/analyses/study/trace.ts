// Simulation of one plan in one window, with its charts: the paper's Figures 4 to 7.
import type { Blocks } from '../../util/blocks';
import {
  ALIGNED_AXIS_WIDTH,
  createLevelSeries,
  createLimitSeries,
  createStepSeries,
  createTimeAxis,
  DASHED,
  type Chart,
  type Color,
  type Marker,
  type Series,
} from '../../util/chart';
import { formatMoney, formatNumber } from '../../util/table';
import { formatDayAndTime } from '../../util/time';
import { simulateScenarioStrategy } from '../../optimization/strategy';
import { getUnitSetPoints, UNIT_NAMES, UNITS, type Plan, type Unit } from '../../model/plan';
import type { PlantModel } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import { isForcedStop, type StepResult } from '../../model/simulator';
import { listUnitStops, computeTotals, type UnitStop } from '../../model/totals';
import { getPlanColor } from '../outcomes/colors';
import { createFlowsChart, extractFlows, FLOWS_TITLE, hasFlows } from '../outcomes/flows';
import { createStudyProblem, type StudyPlan, type StudyResult } from './result';

export interface Trace {
  plantModel: PlantModel;
  color: Color;
  /** The set-points that were followed. */
  plan: Plan;
  scenario: Scenario;
  steps: StepResult[];
  /** Storage level at each step boundary, starting with the initial level. */
  storageMWh: number[];
  forcedStops: UnitStop[];
}

export function simulateTrace({ inputs }: StudyResult, entry: StudyPlan, scenario: Scenario): Trace {
  const problem = createStudyProblem(inputs, [scenario]);
  const { steps, followed } = simulateScenarioStrategy(problem, entry, scenario);
  return {
    ...{ plantModel: problem.plantModel, color: getPlanColor(entry.id), plan: followed, scenario, steps },
    storageMWh: [problem.initial, ...steps].map(({ storageMWh }) => storageMWh),
    forcedStops: listUnitStops(steps).filter(({ cause }) => isForcedStop(cause)),
  };
}

/** Returns the cause of a forced stop, with the values in that step. */
export function explainStop({ plantModel, plan, scenario, steps }: Trace, { cause, step }: UnitStop): string {
  const format = (mw: number): string => `${formatNumber(mw, 1)} MWt`;
  const { receiver, storage } = plantModel.plant;
  if (cause === 'cloud')
    return `The receiver stops for too little sun: it could get ${format(scenario.thermalMW[step])}, and needs ${format(receiver.minMW)}.`;
  if (cause === 'emptyStorage')
    return `The turbine trips on empty storage: the plan asks for ${format(plan.cycleMW[step])}, and only ${format(steps[step].supplyMW)} is left to give.`;
  const level = formatNumber((100 * (steps[step - 1] ?? steps[step]).storageMWh) / storage.capacityMWh);
  return `The receiver trips on full storage: the tank is at ${level}%, and has no room for this step’s heat.`;
}

/** Each marker's text is the stop's number in `forcedStops`. */
function createStopMarkers({ forcedStops, plantModel }: Trace, isIncluded: (stop: UnitStop) => boolean): Marker[] {
  return forcedStops.flatMap((stop, index) =>
    isIncluded(stop) ? { x: stop.step * plantModel.stepHours, color: 'alarm', text: String(index + 1) } : [],
  );
}

function createPowerSeries({ plantModel: { stepHours }, color, plan, scenario, steps }: Trace, unit: Unit): Series[] {
  const actualMW = steps.map((step) => (unit === 'receiver' ? step.collectedMW : step.drawnMW));
  const sunStyle = { type: 'area', color: 'sun', opacity: 0.22 } as const;
  return [
    createStepSeries('Planned', getUnitSetPoints(plan, unit), stepHours, { color: 'text', width: 1.2, dash: DASHED }),
    createStepSeries('Actual', actualMW, stepHours, { type: 'area', color, opacity: 0.55 }),
    ...(unit === 'receiver' ? [createStepSeries('Potential heat', scenario.thermalMW, stepHours, sunStyle)] : []),
  ];
}

/** A small multiple: one unit's power and the storage level, on the same scales in every window. */
export function createSmallTraceChart(trace: Trace, unit: Unit): Chart {
  const { plant, stepHours } = trace.plantModel;
  const levels = trace.storageMWh.map((mwh) => (100 * mwh) / plant.storage.capacityMWh);
  return {
    ...{ legend: false, hover: 'none', paddingRight: 0 },
    x: createTimeAxis(trace.steps.length, stepHours, { title: '', maxTickCount: 4 }),
    y: { title: 'MWt', min: 0, max: plant[unit].maxMW * 1.1 },
    right: { min: 0, max: 110, ticks: [0, 50, 100].map((value) => ({ value, label: `${value}%` })) },
    series: [
      createLevelSeries('Storage level', levels, stepHours, { color: 'muted', width: 1.5, axis: 'right' }),
      ...createPowerSeries(trace, unit),
    ],
    markers: createStopMarkers(trace, (stop) => stop.unit === unit).map(({ x, color }) => ({ x, color })),
  };
}

/** Returns one window in detail: its totals, its forced stops, and a chart for each unit and for the storage. */
export function listTraceBlocks({ inputs }: StudyResult, trace: Trace): Blocks {
  const { plantModel, steps, scenario, forcedStops, color } = trace;
  const { plant, stepHours } = plantModel;
  const { profit, soldMWh, dumpedMWh } = computeTotals(plantModel, steps);
  const createChart = (title: string, max: number, series: Series[], isMarked: (stop: UnitStop) => boolean): Chart => ({
    x: createTimeAxis(steps.length, stepHours),
    y: { title, min: 0, include: [max * 1.1], width: ALIGNED_AXIS_WIDTH },
    series: [...series, { label: 'Forced stop', x: [], y: [], color: 'alarm', dash: DASHED }],
    markers: createStopMarkers(trace, isMarked),
  });
  const { capacityMWh } = plant.storage;
  const storageSeries = [
    createLevelSeries('Storage level', trace.storageMWh, stepHours, { type: 'area', color, width: 1.5 }),
    createLimitSeries('Capacity', capacityMWh, steps.length, stepHours),
    createLimitSeries('Minimum', plantModel.storageMinMWh, steps.length, stepHours),
  ];
  return [
    {
      text: `In this ${inputs.synthetic ? 'synthetic ' : ''}window the plan earns ${formatMoney(profit, inputs.tariff.currency)}, sells ${formatNumber(soldMWh)} MWhe and dumps ${formatNumber(dumpedMWh)} MWht${forcedStops.length ? '. Its forced stops:' : ', with no forced stop.'}`,
    },
    forcedStops.length > 0 && {
      facts: forcedStops.map((stop, i) => [
        `${i + 1}. ${formatDayAndTime(stop.step * stepHours)}`,
        explainStop(trace, stop),
      ]),
    },
    ...UNITS.map((unit) => ({
      ...{ id: `${unit}-${scenario.label}`, title: `${UNIT_NAMES[unit]}: planned and actual`, height: 200 },
      note: unit === 'cycle' ? 'Actual is the heat that it draws, that of its starts included.' : undefined,
      chart: () =>
        createChart('Power (MWt)', plant[unit].maxMW, createPowerSeries(trace, unit), (stop) => stop.unit === unit),
    })),
    {
      ...{ id: `storage-${scenario.label}`, title: 'Storage', height: 200 },
      chart: () => createChart('Heat stored (MWht)', capacityMWh, storageSeries, ({ cause }) => cause !== 'cloud'),
    },
    hasFlows(inputs) && {
      ...{ id: `connection-${scenario.label}`, title: FLOWS_TITLE, height: 220 },
      chart: () => createFlowsChart(plant, extractFlows(steps, scenario.firmMWe), stepHours),
    },
  ];
}
