import { findMaxIndex, mean, range } from '../../util/numbers';
import { formatDayAndTime } from '../../util/time';
import { getStepCount, type Problem } from '../../optimization/problem';
import { LIMIT_NAMES, clampPlanToBounds, type OperatingLimit } from '../../model/limits';
import { classifyUnitMode, getModeLabel } from '../../model/modes';
import { UNITS, type Plan, type Unit } from '../../model/plan';
import type { PlantModel } from '../../model/plant-model';
import { isForcedStop, type ForcedCause } from '../../model/simulator';
import type { PlantState } from '../../model/state';
import { listUnitStops, type UnitStop } from '../../model/totals';
import { computeQuantileBands, type QuantileBands } from './quantile-bands';
import { listPlanInstructions, createScheduleTable } from './schedule';
import { followPlan } from '../../optimization/trajectory';
import { toNumberCell, formatCell, formatNumber, toPercentCell, type Table } from '../../util/table';

export const FORCED_STOP_NAMES: Record<ForcedCause, string> = {
  cloud: 'Receiver: too little sun',
  emptyStorage: 'Turbine: empty storage',
  fullStorage: 'Receiver: full storage',
};
export const FORCED_CAUSES = Object.keys(FORCED_STOP_NAMES) as ForcedCause[];

/** Length of the sliding window that locates the highest probability of a forced stop. */
const PEAK_RISK_WINDOW_HOURS = 2;

/** What an operator needs to follow a plan, as plain JSON. */
export interface OperatorSheet {
  planId: string;
  name: string;
  plantModel: PlantModel;
  /** With the operating limits imposed. */
  plan: Plan;
  /** The plan's starting hour of the day. `startDate` is null for an undated plan. */
  startHour: number;
  startDate: string | null;
  /** Formatted start time of each step, followed by the plan's end time. */
  times: string[];
  /** At each of `times`. */
  storageMWh: QuantileBands;
  /** By cause, the fraction of scenarios with a forced stop in each hour from the start. */
  stopProbabilityByHour: Record<ForcedCause, number[]>;
  /** The sample behind the probabilities and the storage band, such as `155 testing windows`. */
  evidence: string;
  /** A sentence that describes the initial plant state. */
  start: string;
  /** A sentence that gives the probability of a forced stop. */
  risk: string;
  /** The operating schedule, with the storage to expect at each line. */
  schedule: Table;
  stops: Table;
  /** It has no rows where there are no limits. */
  limits: Table;
}

/** A plan, and the problem in whose scenarios it is simulated. */
export interface OperatorSheetInputs extends Pick<OperatorSheet, 'planId' | 'name' | 'plan' | 'evidence'> {
  problem: Problem;
  limits: readonly OperatingLimit[];
  /** Present for a dated plan. An undated plan begins at 00:00 of “Day 1”. */
  calendar?: { startHour: number; startDate: string; timeOf: (step: number) => string; clockNote: string };
}

export function describeInitialState(plantModel: PlantModel, state: PlantState): string {
  const { plant } = plantModel;
  const { storageMWh, cycle, grossMWe } = state;
  const formatMode = (unit: Unit): string =>
    getModeLabel(unit, classifyUnitMode(plantModel, unit, state[unit])).toLowerCase();
  const storagePercent = formatCell(toPercentCell(storageMWh / plant.storage.capacityMWh, 0));
  const output = cycle.generating ? ` at ${formatNumber(grossMWe, 1)} MWe gross` : '';
  return `At the start the receiver is ${formatMode('receiver')}; the turbine is ${formatMode('cycle')}${output}; and storage holds ${formatNumber(storageMWh)} MWht (${storagePercent}).`;
}

/**
 * Returns the fraction of scenarios with a stop of `cause` in the steps from `from` (inclusive) to `to` (exclusive).
 */
function computeStopProbability(stops: UnitStop[][], cause: ForcedCause, from = 0, to = Infinity): number {
  return mean(
    stops.map((scenarioStops) =>
      Number(scenarioStops.some((stop) => stop.cause === cause && stop.step >= from && stop.step < to)),
    ),
  );
}

function createStopsTable(stops: UnitStop[][], times: string[], stepHours: number, evidence: string): Table {
  const windowSteps = Math.round(PEAK_RISK_WINDOW_HOURS / stepHours);
  const rows = FORCED_CAUSES.map((cause) => {
    const probabilities = range(Math.max(1, times.length - windowSteps)).map((k) =>
      computeStopProbability(stops, cause, k, k + windowSteps),
    );
    const from = findMaxIndex(probabilities);
    const to = times[Math.min(from + windowSteps, times.length - 1)];
    const peakCells =
      probabilities[from] > 0
        ? [`${times[from]} to ${to.slice(-5)}`, toPercentCell(probabilities[from], 0)]
        : [null, null];
    return [FORCED_STOP_NAMES[cause], toPercentCell(computeStopProbability(stops, cause), 0), ...peakCells];
  });
  return {
    id: 'forced-stops',
    title: 'Forced stops: how likely, and when',
    note: `Shares of ${evidence}.`,
    columns: ['Stop', 'At least once', 'Likeliest two hours', 'Chance then'].map((label) => ({ label })),
    rows,
  };
}

function createScheduleWithStorage(
  { problem, calendar }: OperatorSheetInputs,
  plan: Plan,
  times: string[],
  band: QuantileBands,
): Table {
  const running = UNITS.filter((unit) => problem.initial[unit].startStepsDone > 0);
  const table = createScheduleTable(problem.plantModel, plan, {
    timeOf: (step) => times[step],
    clockNote: calendar?.clockNote,
    running,
  });
  const { capacityMWh } = problem.plantModel.plant.storage;
  return {
    ...table,
    note: `${table.note} Storage lies between low and high in 8 cases of 10.`,
    columns: [...table.columns, { label: 'Storage, low' }, { label: 'Storage, high' }],
    rows: listPlanInstructions(plan, running).map(({ step }, i) => [
      ...table.rows[i],
      ...[band.low, band.high].map((levels) => toPercentCell(levels[step] / capacityMWh, 0)),
    ]),
  };
}

/** Tabulates `limits` by start time. `formatTime` takes hours from the start of the plan. */
export function createLimitsTable(
  limits: readonly OperatingLimit[],
  formatTime: (hour: number) => string = formatDayAndTime,
): Table {
  return {
    id: 'limits',
    title: 'Operating limits',
    columns: [{ label: 'Limit' }, { label: 'From' }, { label: 'Until' }, { label: 'Most sold', unit: 'MWe' }],
    rows: limits
      .toSorted((a, b) => a.fromHour - b.fromHour)
      .map(({ kind, fromHour, toHour, capMWe }) => [
        LIMIT_NAMES[kind],
        formatTime(fromHour),
        formatTime(toHour),
        kind === 'exportCap' ? toNumberCell(capMWe, 1) : null,
      ]),
  };
}

/** Formats each row of a table from `createLimitsTable` as a sentence. */
export function formatLimitRows({ rows }: Table): string[] {
  return rows.map((row) => {
    const [name, from, until, cap] = row.map(formatCell);
    return `${name}${row[3] ? ` of ${cap} MWe` : ''}, ${from} to ${until}.`;
  });
}

export function createOperatorSheet(sheetInputs: OperatorSheetInputs): OperatorSheet {
  const { planId, name, problem, evidence, calendar } = sheetInputs;
  const { plantModel, initial } = problem;
  const timeOf = calendar?.timeOf ?? ((step: number): string => formatDayAndTime(step * plantModel.stepHours));
  const times = range(getStepCount(problem) + 1).map(timeOf);
  const plan = clampPlanToBounds(sheetInputs.plan, problem.upperBounds);
  const traces = problem.scenarios.map((scenario) => followPlan(problem, plan, scenario).steps);
  const storageMWh = computeQuantileBands(
    traces.map((steps) => [initial.storageMWh, ...steps.map((step) => step.storageMWh)]),
  );
  const stops = traces.map((steps) => listUnitStops(steps).filter(({ cause }) => isForcedStop(cause)));
  const stepsPerHour = 1 / plantModel.stepHours;
  const computeHourlyProbabilities = (cause: ForcedCause): number[] =>
    range(Math.ceil(getStepCount(problem) / stepsPerHour - 1e-9)).map((hour) =>
      computeStopProbability(stops, cause, hour * stepsPerHour - 1e-9, (hour + 1) * stepsPerHour - 1e-9),
    );
  const stoppedScenarioCount = stops.filter((scenarioStops) => scenarioStops.length > 0).length;
  return {
    ...{ planId, name, plantModel, plan, times, storageMWh, evidence },
    startHour: calendar?.startHour ?? 0,
    startDate: calendar?.startDate ?? null,
    stopProbabilityByHour: {
      cloud: computeHourlyProbabilities('cloud'),
      emptyStorage: computeHourlyProbabilities('emptyStorage'),
      fullStorage: computeHourlyProbabilities('fullStorage'),
    },
    start: describeInitialState(plantModel, initial),
    risk: `The chance of a forced stop is ${formatCell(toPercentCell(stoppedScenarioCount / stops.length, 0))}: one came in ${stoppedScenarioCount} of the ${evidence}.`,
    schedule: createScheduleWithStorage(sheetInputs, plan, times, storageMWh),
    stops: createStopsTable(stops, times, plantModel.stepHours, evidence),
    limits: createLimitsTable(sheetInputs.limits, (hour) => timeOf(hour * stepsPerHour)),
  };
}
