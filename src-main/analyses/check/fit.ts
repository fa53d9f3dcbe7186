// Calibrates the plant parameters that a log identifies. Each is fitted on the steps that isolate its effect.
import { mean, computePercentile, range, roundTo, sum } from '../../util/numbers';
import { formatNumber } from '../../util/table';
import { interpolateOutputFactor, type AirTable } from '../../model/air-table';
import { listPlantErrors, type Plant } from '../../model/plant';
import { computeGrossPowerMWe, createPlantModel } from '../../model/plant-model';
import type { ExogenousSeries } from '../../model/scenario';
import { getLoggedOutput, computeTowerNetMWe, type AlignedLog } from './align-log';
import { computeLogConditions } from './conditions';
import { computeAgreement, pairQuantities, type PairedSeries } from './compare';
import { inferCycleLoadMW, estimateReceiverMW, computeTowerOutput, computeReceiverHeatMW } from './modelled';
import { computeLoggedLoadMW, detectReceiverOperation, markInteriorSteps, detectTurbineOperation } from './operation';
import { AIR_TABLE_PATH, getPlantValue, withPlantValue, type FittedNumberPath, type FitProposal } from './proposals';
import { mapQuantities, type PlantFit } from './result';
import type { StepSelection } from './selection';
import { listUndeterminedParameters, type InsufficientDataReason } from './undetermined';

/** With fewer days, the held-out set is too small to validate a fit. */
export const MIN_FIT_DAYS = 9;
/** The minimum hours of data per fitted parameter. */
const MIN_SAMPLE_HOURS = 24;
/** A smaller relative change is within meter error, and is not proposed. */
const MIN_RELATIVE_CHANGE = 0.002;
/** The maximum fixed auxiliary load, as a fraction of the turbine's rating. */
const MAX_FIXED_LOAD_FRACTION = 0.15;
/** The load has a plateau if `shareOfSteps` of the steady steps exceed `shareOfTop` of the peak load. */
const FULL_LOAD = { shareOfTop: 0.93, shareOfSteps: 0.2, tolerance: 0.03 };

/** The mutable state of a fit: the current plant and the training data. */
interface FitState {
  plant: Plant;
  /** Computed for `plant`. */
  conditions: ExogenousSeries;
  aligned: AlignedLog;
  /** Restricted to the training days. */
  selection: StepSelection;
  evidence: Map<FitProposal['path'], string>;
  shortfalls: Set<InsufficientDataReason>;
}

type SeriesModel = (plant: Plant) => number[];

const filterSteps = ({ selection }: FitState, predicate: (k: number) => boolean): number[] =>
  range(selection.usable.length).filter((k) => selection.usable[k] && predicate(k));
const countHours = ({ aligned }: FitState, steps: number[]): number => (steps.length * aligned.stepMinutes) / 60;
const sumAtSteps = (values: readonly number[], steps: number[]): number => sum(steps.map((k) => values[k]));
const scaleParameters = (plant: Plant, paths: FittedNumberPath[], factor: number): Plant =>
  paths.reduce((changed, path) => withPlantValue(changed, path, getPlantValue(plant, path) * factor), plant);

/** If `candidate` is a valid plant, stores it in `fitState` with the evidence for `paths`. Returns whether it did. */
function tryAcceptCandidate(
  fitState: FitState,
  candidate: Plant,
  paths: FitProposal['path'][],
  steps: number[],
  evidenceLabel: string,
): boolean {
  if (listPlantErrors(candidate).length) return false;
  fitState.plant = candidate;
  for (const path of paths)
    fitState.evidence.set(path, `${formatNumber(countHours(fitState, steps))} h of ${evidenceLabel}`);
  return true;
}

/**
 * Returns the plant `createCandidate(x)` at which `computeResidual` is zero, by the secant method from `from` and `to`.
 */
function solveBySecant(
  createCandidate: (x: number) => Plant,
  [from, to]: [number, number],
  computeResidual: (plant: Plant) => number,
): Plant {
  let [before, current] = [from, to].map((x) => ({ x, y: computeResidual(createCandidate(x)) }));
  for (let i = 0; i < 8 && Math.abs(current.x - before.x) > 2e-4 && current.y !== before.y; i++) {
    const x = current.x - (current.y * (current.x - before.x)) / (current.y - before.y);
    [before, current] = [current, { x, y: computeResidual(createCandidate(x)) }];
  }
  return createCandidate(current.x);
}

/** Least squares for two parameters in which `model` is linear. */
function fitTwoParameters(
  plant: Plant,
  paths: FittedNumberPath[],
  model: SeriesModel,
  measured: number[],
  steps: number[],
): Plant {
  const base = model(plant);
  const [a, b] = paths.map((path) => {
    const perturbed = model(withPlantValue(plant, path, getPlantValue(plant, path) + 1e-3));
    return steps.map((k) => (perturbed[k] - base[k]) / 1e-3);
  });
  const residuals = steps.map((k) => measured[k] - base[k]);
  const computeDotProduct = (u: number[], v: number[]): number => sum(u.map((value, i) => value * v[i]));
  const determinant = computeDotProduct(a, a) * computeDotProduct(b, b) - computeDotProduct(a, b) ** 2;
  const changes = [
    (computeDotProduct(a, residuals) * computeDotProduct(b, b) -
      computeDotProduct(b, residuals) * computeDotProduct(a, b)) /
      determinant,
    (computeDotProduct(b, residuals) * computeDotProduct(a, a) -
      computeDotProduct(a, residuals) * computeDotProduct(a, b)) /
      determinant,
  ];
  return paths.reduce(
    (changed, path, i) => withPlantValue(changed, path, getPlantValue(plant, path) + changes[i]),
    plant,
  );
}

/** Sets soiling and availability to the log's means, because a plan cannot know their daily values. */
function fitMirrors(fitState: FitState): void {
  const { reflectance, offline } = fitState.aligned.logged;
  const { field } = fitState.plant;
  const fitMean = (
    path: FittedNumberPath,
    logged: number[] | undefined,
    evidenceLabel: string,
    toValue: (meanValue: number) => number,
  ): void => {
    const steps = filterSteps(fitState, (k) => Number.isFinite(logged?.[k]));
    if (!logged || countHours(fitState, steps) < MIN_SAMPLE_HOURS) return;
    const value = Math.min(1, toValue(sumAtSteps(logged, steps) / steps.length));
    tryAcceptCandidate(fitState, withPlantValue(fitState.plant, path, value), [path], steps, evidenceLabel);
  };
  fitMean('field.soiling', reflectance, 'mirror reflectance', (percent) => percent / 100 / field.reflectance);
  fitMean('field.availability', offline, 'heliostats out of service', (count) => 1 - count / field.heliostats);
  if (reflectance ?? offline) fitState.conditions = computeLogConditions(fitState.plant, fitState.aligned);
}

/** Fits `field.opticalFactor`, and also `receiver.maxMW` if that reduces the squared error by over 30%. */
function fitReceiver(fitState: FitState): void {
  const { aligned, selection } = fitState;
  const measured = aligned.logged.receiver;
  if (!measured) return;
  const steps = filterSteps(fitState, (k) => selection.receiver[k] && Number.isFinite(measured[k]));
  if (countHours(fitState, steps) < MIN_SAMPLE_HOURS) return void fitState.shortfalls.add('optics');
  const model: SeriesModel = (plant) =>
    computeReceiverHeatMW(plant, aligned.stepMinutes, computeLogConditions(plant, aligned, 'as tracked'));
  const fitOpticalFactor = (start: Plant): { plant: Plant; squares: number } => {
    const plant = solveBySecant(
      (factor) => scaleParameters(start, ['field.opticalFactor'], factor),
      [1, 0.98],
      (candidatePlant) => sumAtSteps(model(candidatePlant), steps) - sumAtSteps(measured, steps),
    );
    const modelled = model(plant);
    return { plant, squares: sum(steps.map((k) => (modelled[k] - measured[k]) ** 2)) };
  };
  const peakMW = computePercentile(
    steps.map((k) => measured[k]),
    0.995,
  );
  const [unchangedLimitFit, adjusted] = [fitState.plant, withPlantValue(fitState.plant, 'receiver.maxMW', peakMW)].map(
    fitOpticalFactor,
  );
  const evidenceLabel = 'receiver heat';
  const paths: FittedNumberPath[] = ['field.opticalFactor'];
  const isAccepted =
    (adjusted.squares < 0.7 * unchangedLimitFit.squares &&
      tryAcceptCandidate(fitState, adjusted.plant, [...paths, 'receiver.maxMW'], steps, evidenceLabel)) ||
    tryAcceptCandidate(fitState, unchangedLimitFit.plant, paths, steps, evidenceLabel);
  if (!isAccepted) fitState.shortfalls.add('optics');
  fitState.conditions = computeLogConditions(fitState.plant, aligned);
}

/** Fits `cycle.fixedMWe` to the import while both units are off and there is no sun. */
function fitFixedAuxiliaryLoad(fitState: FitState): void {
  const { plant, aligned, conditions } = fitState;
  const [collected, generated] = [detectReceiverOperation(plant, aligned), detectTurbineOperation(plant, aligned)];
  const net = computeTowerNetMWe(aligned);
  if (!net) return;
  // A larger import indicates an unlogged heater.
  const maxMWe = MAX_FIXED_LOAD_FRACTION * plant.cycle.maxGrossMWe;
  const idle = markInteriorSteps(generated.map((ran, k) => !ran && !collected?.[k] && conditions.thermalMW[k] === 0));
  const steps = filterSteps(fitState, (k) => idle[k] && -net[k] < maxMWe);
  const boughtMWe = mean(steps.map((k) => -net[k])) - (plant.cycle.idleMWe ?? 0);
  // An export-only meter reads exactly 0 at night.
  if (countHours(fitState, steps) < MIN_SAMPLE_HOURS || !(boughtMWe > 0)) fitState.shortfalls.add('fixedUse');
  else
    tryAcceptCandidate(
      fitState,
      withPlantValue(plant, 'cycle.fixedMWe', boughtMWe),
      ['cycle.fixedMWe'],
      steps,
      'standstill',
    );
}

/**
 * Fits the table of output factor by air temperature. Undefined if the data are insufficient or the effect is under
 * 1.25%.
 */
function fitAirTable(
  fitState: FitState,
  measured: number[],
  modelled: number[],
  steps: number[],
): AirTable | undefined {
  const { airC } = fitState.aligned.weather;
  const temperatures = steps.map((k) => airC[k]);
  const knots = [...new Set([0.03, 0.3, 0.7, 0.97].map((share) => Math.round(computePercentile(temperatures, share))))];
  if (countHours(fitState, steps) < 8 * MIN_SAMPLE_HOURS || knots.at(-1)! - knots[0] < 12) {
    fitState.shortfalls.add('air');
    return undefined;
  }
  const overall = sumAtSteps(measured, steps) / sumAtSteps(modelled, steps);
  const ratios = knots.map((knot): [number, number] => {
    const nearbySteps = steps.filter((k) => Math.abs(airC[k] - knot) <= 2.5);
    return [knot, sumAtSteps(measured, nearbySteps) / sumAtSteps(modelled, nearbySteps) / overall];
  });
  if (ratios.every(([, ratio]) => Math.abs(ratio - 1) < 0.0125)) return undefined;
  const table = fitState.plant.cycle.outputByAirC;
  const outerKnots = (table ?? []).map(([row]) => row).filter((row) => row < knots[0] - 2 || row > knots.at(-1)! + 2);
  return [...knots, ...outerKnots]
    .sort((a, b) => a - b)
    .map((row) => [row, roundTo(interpolateOutputFactor(table, row) * interpolateOutputFactor(ratios, row), 3)]);
}

/**
 * Moves `cycle.maxMW` to the logged load plateau if the two clearly differ. Otherwise the fitted line would be
 * extrapolated to an output that was never logged.
 */
function fitFullLoad(fitState: FitState, loadMW: number[], steady: number[]): void {
  const listLoads = (steps: number[]): number[] => steps.map((k) => loadMW[k]);
  const peakMW = computePercentile(listLoads(steady), 0.995);
  const plateauSteps = steady.filter((k) => loadMW[k] > FULL_LOAD.shareOfTop * peakMW);
  // Daily means suppress meter noise. The 90th percentile is used because an output cap lowers the load on cool days.
  const getDayIndex = (k: number): number => Math.floor(k / fitState.aligned.stepsPerDay);
  const dailyMW = [...new Set(plateauSteps.map(getDayIndex))].map((day) =>
    mean(listLoads(plateauSteps.filter((k) => getDayIndex(k) === day))),
  );
  const plateauMW = computePercentile(dailyMW, 0.9);
  const { cycle } = fitState.plant;
  if (cycle.maxMW > (1 - FULL_LOAD.tolerance) * plateauMW && cycle.maxMW < (1 + FULL_LOAD.tolerance) * peakMW) return;
  const maxGrossMWe = computeGrossPowerMWe(createPlantModel(fitState.plant, fitState.aligned.stepMinutes), plateauMW);
  const adjusted = { ...fitState.plant, cycle: { ...cycle, maxMW: plateauMW, maxGrossMWe } };
  const hasPlateau =
    countHours(fitState, plateauSteps) >= 2 * MIN_SAMPLE_HOURS &&
    plateauSteps.length >= FULL_LOAD.shareOfSteps * steady.length;
  if (
    !hasPlateau ||
    !tryAcceptCandidate(fitState, adjusted, ['cycle.maxMW', 'cycle.maxGrossMWe'], plateauSteps, 'the highest load')
  )
    fitState.shortfalls.add('fullLoad');
}

/** Fits the cycle's heat-to-power line to gross output, or else to net output with auxiliary consumption held fixed. */
function fitTurbine(fitState: FitState): void {
  const { aligned } = fitState;
  const loadMW = computeLoggedLoadMW(fitState.plant, aligned);
  const output = getLoggedOutput(aligned);
  if (!loadMW || !output) return;
  const { part, mwe: measured } = output;
  const heat = { loadMW, receiverMW: estimateReceiverMW(fitState.plant, aligned, fitState.conditions) };
  const model: SeriesModel = (plant) => computeTowerOutput(plant, aligned.stepMinutes, fitState.conditions, heat)[part];
  const validSteps = filterSteps(fitState, (k) => Number.isFinite(measured[k] + loadMW[k]));
  const running = markInteriorSteps(detectTurbineOperation(fitState.plant, aligned));
  const steady = validSteps.filter((k) => running[k] && loadMW[k] > 0);
  if (countHours(fitState, steady) < MIN_SAMPLE_HOURS) return void fitState.shortfalls.add('turbine');
  fitFullLoad(fitState, loadMW, steady);
  const { maxMW } = fitState.plant.cycle;
  const [low, high] = [steady.filter((k) => loadMW[k] < 0.6 * maxMW), steady.filter((k) => loadMW[k] > 0.75 * maxMW)];

  const outputByAirC = fitAirTable(fitState, measured, model(fitState.plant), high);
  const withTable = { ...fitState.plant, cycle: { ...fitState.plant.cycle, outputByAirC } };
  if (outputByAirC && tryAcceptCandidate(fitState, withTable, [AIR_TABLE_PATH], high, 'high load'))
    fitState.conditions = computeLogConditions(fitState.plant, aligned);

  const paths: FittedNumberPath[] = ['cycle.minGrossMWe', 'cycle.maxGrossMWe'];
  const canFitSlope = [low, high].every((steps) => countHours(fitState, steps) >= 2 * MIN_SAMPLE_HOURS);
  const sloped = canFitSlope && fitTwoParameters(fitState.plant, paths, model, measured, steady);
  if (!sloped || !tryAcceptCandidate(fitState, sloped, paths, steady, 'generation'))
    fitState.shortfalls.add('partLoad');
  const { plant } = fitState;
  const matched = solveBySecant(
    (factor) => scaleParameters(plant, paths, factor),
    [1, 0.98],
    (candidatePlant) => sumAtSteps(model(candidatePlant), validSteps) - sumAtSteps(measured, validSteps),
  );
  if (!tryAcceptCandidate(fitState, matched, paths, steady, 'generation')) fitState.shortfalls.add('turbine');
}

/** Fits the condenser fraction and receiver pumping to gross minus net output. */
function fitVariableAuxiliaryLoad(fitState: FitState): void {
  const { aligned, conditions } = fitState;
  const { gross, receiver, pv } = aligned.logged;
  const net = computeTowerNetMWe(aligned);
  if (!gross || !net) return;
  // The error of modelled PV exceeds auxiliary consumption.
  if (fitState.plant.pv && !pv && !aligned.withoutPv) return void fitState.shortfalls.add('unloggedPv');
  const receiverMW = estimateReceiverMW(fitState.plant, aligned, conditions);
  const heat = { receiverMW, loadMW: inferCycleLoadMW(fitState.plant, aligned, conditions, receiverMW) };
  const model: SeriesModel = (plant) => {
    const output = computeTowerOutput(plant, aligned.stepMinutes, conditions, heat);
    return output.gross.map((mwe, k) => mwe - output.net[k]);
  };
  const measured = gross.map((mwe, k) => mwe - net[k]);
  const steps = filterSteps(fitState, (k) => Number.isFinite(measured[k] + heat.loadMW[k]));
  const activeSteps = steps.filter((k) => heat.loadMW[k] > 0 || receiverMW[k] > 0);
  const evidenceLabel = 'gross less net output';
  if (countHours(fitState, activeSteps) < MIN_SAMPLE_HOURS) return void fitState.shortfalls.add('ownUse');
  const paths: FittedNumberPath[] = ['cycle.condenserFraction', 'receiver.pumpMWePerMWt'];
  // Exclude steps next to a start or stop: the log does not show in which steps start-up pumping occurs.
  const steadySteps = steps.filter((k) => receiverMW[k - 1] > 0 === receiverMW[k + 1] > 0);
  if (receiver)
    tryAcceptCandidate(
      fitState,
      fitTwoParameters(fitState.plant, paths, model, measured, steadySteps),
      paths,
      activeSteps,
      evidenceLabel,
    );
  const { plant } = fitState;
  const matched = solveBySecant(
    (fraction) => withPlantValue(plant, paths[0], fraction),
    [0.02, 0.04],
    (candidatePlant) => sumAtSteps(model(candidatePlant), steps) - sumAtSteps(measured, steps),
  );
  if (!tryAcceptCandidate(fitState, matched, [paths[0]], activeSteps, evidenceLabel)) fitState.shortfalls.add('ownUse');
}

/** Returns the held-out days: every third week of `days`, or every third day if there are fewer than 63. */
function heldOutDays(days: number[]): Set<number> {
  const block = days.length >= 63 ? 7 : 1;
  return new Set(days.filter((_, i) => Math.floor(i / block) % 3 === 1));
}

function listProposals(before: Plant, { plant, evidence }: FitState): FitProposal[] {
  return [...evidence].flatMap(([path, text]): FitProposal[] => {
    if (path === AIR_TABLE_PATH)
      return [{ path, before: before.cycle.outputByAirC ?? null, after: plant.cycle.outputByAirC!, evidence: text }];
    const [previous, after] = [getPlantValue(before, path), Number(getPlantValue(plant, path).toPrecision(4))];
    return Math.abs(after - previous) > MIN_RELATIVE_CHANGE * Math.abs(previous)
      ? [{ path, before: previous, after, evidence: text }]
      : [];
  });
}

/**
 * Fits on two thirds of the days, and validates the rounded proposals on the rest. Returns null with fewer than
 * `MIN_FIT_DAYS` usable days.
 */
export function fitPlant(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
  selection: StepSelection,
): PlantFit | null {
  const getDayIndex = (k: number): number => Math.floor(k / aligned.stepsPerDay);
  const days = [...new Set(range(selection.usable.length).flatMap((k) => (selection.usable[k] ? getDayIndex(k) : [])))];
  if (days.length < MIN_FIT_DAYS) return null;
  const heldOut = heldOutDays(days);
  const fitState: FitState = {
    plant,
    conditions,
    aligned,
    selection: { ...selection, usable: selection.usable.map((usable, k) => usable && !heldOut.has(getDayIndex(k))) },
    evidence: new Map(),
    shortfalls: new Set(),
  };
  for (const fitParameters of [fitMirrors, fitReceiver, fitFixedAuxiliaryLoad, fitTurbine, fitVariableAuxiliaryLoad])
    fitParameters(fitState);

  const proposals = listProposals(plant, fitState);
  const fitted = proposals.reduce((changed, { path, after }) => withPlantValue(changed, path, after), plant);
  const [before, after] = [
    pairQuantities(plant, aligned, selection, conditions),
    pairQuantities(fitted, aligned, selection),
  ];
  const filterHeldOutSteps = (pair: PairedSeries): PairedSeries => ({
    ...pair,
    steps: pair.steps.filter((k) => heldOut.has(getDayIndex(k))),
  });
  const errors = mapQuantities(before, (pair, part) => {
    const [previous, current] = [pair, after[part]].map(
      (series) => series && computeAgreement(filterHeldOutSteps(series), aligned),
    );
    return previous?.measuredMWh && current?.measuredMWh ? { before: previous, after: current } : null;
  });
  return {
    fittedDays: days.length - heldOut.size,
    heldOutDays: heldOut.size,
    days: [aligned.dates[days[0]], aligned.dates[days.at(-1)!]],
    proposals,
    heldOut: errors,
    undetermined: listUndeterminedParameters(aligned.logged, fitState.shortfalls),
  };
}
