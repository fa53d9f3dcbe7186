/** Cycle and storage constraints. Starting and generating depend on storage, so each is a binary variable. */
import { TOLERANCE } from '../../model/plant-model';
import { computeStrictMarginMW, createStartModes, type ConstraintContext } from './context';
import { subtractLinear, scaleLinear, sumLinear, type LinearExpression } from './linear-model';

/** The variables that link one step to the next. */
export interface CycleVariables {
  /** Entry i is 1 if i + 1 steps of an unfinished start are complete. */
  warming: LinearExpression[];
  hot: LinearExpression;
  generates: LinearExpression;
  grossMWe: LinearExpression;
}

/** Usable storage, and its upper bound from the data, which determines the big-M values. */
export interface StorageExpression {
  levelMWh: LinearExpression;
  maxMWh: number;
}

interface CycleStartVariables {
  /** Entry i: this is step i + 1 of a start. */
  steps: LinearExpression[];
  starting: LinearExpression;
  /** 1 if a start is requested but heat is insufficient. */
  starved: LinearExpression;
  /** 1 if the cycle is hot and its set-point is positive. */
  ready: LinearExpression;
}

/** Adds the start constraints of a cold cycle: (22) to (25), (27), (28), (A.30) and (A.32) to (A.36). */
export function addCycleStartConstraints(
  { model, plantModel, cycle, traced, namer }: ConstraintContext,
  previous: CycleVariables,
  supply: StorageExpression,
): CycleStartVariables {
  const name = namer('cycleStart');
  const [requested, ready] = model.split(name, cycle.on, { cold: subtractLinear(1, previous.hot), hot: previous.hot });
  const canStart = requested !== 0 && supply.maxMWh / plantModel.stepHours + TOLERANCE >= plantModel.cycleStartMW;
  const starting = canStart ? model.binary(name('starting'), traced.cycleStarting) : 0;
  model.atMost(name('asked'), starting, requested);
  const cold = [subtractLinear(1, previous.hot, ...previous.warming), ...previous.warming];
  const steps = model.split((label) => name(`${label}Step`), starting, createStartModes(cold));
  return { steps, starting, starved: subtractLinear(requested, starting), ready };
}

interface CycleLoadVariables {
  generates: LinearExpression;
  /** It was hot, and generates. */
  staysHot: LinearExpression;
  loadMW: LinearExpression;
  /** 1 if only a lack of heat prevents generation at the set-point. */
  trips: LinearExpression;
}

/** Constrains the load to 0 or the set-point minus any start-up heat: (29), (31) and (32). */
export function addCycleLoadConstraints(
  { model, plantModel, cycle, coversStart, traced, namer }: ConstraintContext,
  start: CycleStartVariables,
): CycleLoadVariables {
  const name = namer('cycleLoad');
  const { minMW } = plantModel.plant.cycle;
  const { on, valueMW, upperBoundMW } = cycle;
  const finishing = model.both((label) => name(`${label}Finishing`), start.steps[start.steps.length - 1], coversStart);
  const canGenerate = sumLinear(start.ready, finishing);
  if (canGenerate === 0) return { generates: 0, staysHot: 0, loadMW: 0, trips: 0 };

  const generates = model.binary(name('generates'), traced.loadMW > 0);
  model.atMost(name('able'), generates, canGenerate);
  const [staysHot, afterStart] = model.split(name, generates, { whenHot: start.ready, afterStart: finishing });
  const loadMW = model.continuous(name('loadMW'), 0, upperBoundMW, traced.loadMW);
  const drawnMW = sumLinear(loadMW, scaleLinear(plantModel.cycleStartMW, afterStart));
  const idle = subtractLinear(on, generates);
  model.atMost(name('min'), scaleLinear(minMW, generates), loadMW);
  model.atMost(name('max'), drawnMW, scaleLinear(upperBoundMW, generates));
  model.atMost(name('underSetPoint'), drawnMW, subtractLinear(valueMW, scaleLinear(minMW, idle)));
  model.atMost(name('atSetPoint'), subtractLinear(valueMW, scaleLinear(upperBoundMW, idle)), drawnMW);
  return { generates, staysHot, loadMW, trips: subtractLinear(canGenerate, generates) };
}

/** Adds the storage energy balance and limits: (33) and (34). */
export function addStorageBalance(
  { model, plantModel, traced, namer }: ConstraintContext,
  supply: StorageExpression,
  drawnMW: LinearExpression,
): StorageExpression {
  const name = namer('storageBalance');
  const maxMWh = Math.min(supply.maxMWh, plantModel.plant.storage.capacityMWh - plantModel.storageMinMWh);
  const levelMWh = model.continuous(name('usableMWh'), 0, maxMWh, traced.storageMWh - plantModel.storageMinMWh);
  model.equal(name('level'), levelMWh, subtractLinear(supply.levelMWh, scaleLinear(plantModel.stepHours, drawnMW)));
  return { levelMWh, maxMWh };
}

/**
 * Forces the cycle to start or generate unless heat is insufficient: (26) and (A.31). The paper has no such constraint
 * for generating; without it the solver would stop the cycle per scenario, using future information.
 */
export function addMustRunConstraints(
  context: ConstraintContext,
  start: CycleStartVariables,
  { trips }: CycleLoadVariables,
  remaining: StorageExpression,
): void {
  const { model, plantModel, cycle, traced } = context;
  const name = context.namer('cycleMustRun');
  const { stepHours, cycleStartMW } = plantModel;
  const [remainingMW, maxMW] = [scaleLinear(1 / stepHours, remaining.levelMWh), remaining.maxMWh / stepHours];

  const starvedMW =
    cycleStartMW -
    computeStrictMarginMW(plantModel, model.atStart(start.starved) > 0.5 && cycleStartMW - traced.supplyMW);
  const computeBoundReduction = (toMW: number, indicator: LinearExpression): LinearExpression =>
    scaleLinear(Math.max(0, maxMW - toMW), indicator);
  model.atMost(
    name('starved'),
    remainingMW,
    subtractLinear(
      maxMW,
      computeBoundReduction(starvedMW, start.starved),
      computeBoundReduction(cycle.upperBoundMW, trips),
    ),
  );
  if (trips === 0) return;

  const margin = computeStrictMarginMW(
    plantModel,
    model.atStart(trips) > 0.5 && model.atStart(cycle.valueMW) - traced.supplyMW,
  );
  const supplyMW = sumLinear(remainingMW, scaleLinear(cycleStartMW, start.starting));
  const slackMW = scaleLinear(maxMW + cycleStartMW, subtractLinear(1, trips));
  model.atMost(name('trips'), sumLinear(supplyMW, scaleLinear(margin, trips)), sumLinear(cycle.valueMW, slackMW));
}
