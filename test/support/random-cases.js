// Seeded random plants, weather, plans and states, for property tests.
import fc from 'fast-check';
import { range } from '../../src-main/util/numbers';
import { sampleIndex, createSeededRandom } from '../../src-main/util/random';
import { createProblem } from '../../src-main/optimization/problem';
import { clampPlanToBounds } from '../../src-main/model/limits';
import { PARAMETER_LIST } from '../../src-main/model/parameters';
import { getParameterValue, parsePlant, withParameter } from '../../src-main/model/plant';
import { computeGrossPowerMWe, createPlantModel } from '../../src-main/model/plant-model';
import { createColdState } from '../../src-main/model/state';

const drawUniform = (random, low, high) => low + random() * (high - low);
const drawChoice = (random, options) => options[sampleIndex(random, options.length)];

/** Checks `property` on `runs` seeded generators. */
export function forRandom(runs, property) {
  const seeds = fc.noShrink(fc.noBias(fc.nat()));
  return fc.assert(
    fc.asyncProperty(seeds, async (seed) => void (await property(createSeededRandom(seed)))),
    { seed: 1, numRuns: runs },
  );
}

export function createRandomPlant(random, stepMinutes, atLimit = drawChoice(random, ['trip', 'throttle'])) {
  const receiverMW = drawUniform(random, 300, 900);
  const cycleMW = drawUniform(random, 150, 400);
  const minShare = drawUniform(random, 0.15, 0.5);
  const minFraction = drawUniform(random, 0, 0.2);
  return parsePlant({
    receiver: {
      maxMW: receiverMW,
      minMW: receiverMW * drawUniform(random, 0.1, 0.4),
      startupMWh: drawUniform(random, 0, 200),
      startupHours: drawChoice(random, [0, 0.25, 0.5, 1, 1.5]),
      drainMWh: drawUniform(random, 0, 90),
    },
    cycle: {
      maxMW: cycleMW,
      minMW: cycleMW * minShare,
      maxGrossMWe: cycleMW * 0.38,
      minGrossMWe: cycleMW * minShare * drawUniform(random, 0.25, 0.38),
      startupMWh: drawUniform(random, 0, 170),
      startupHours: drawChoice(random, [0, 0.5, 1, 1.5]),
    },
    storage: {
      capacityMWh: (((receiverMW * stepMinutes) / 60) * drawUniform(random, 1, 9)) / (1 - minFraction),
      minFraction,
      atLimit,
    },
    costs: {
      receiverStart: drawUniform(random, 0, 7000),
      cycleStart: drawUniform(random, 0, 6000),
      rampPerMWe: drawUniform(random, 0, 3),
      shutdown: drawChoice(random, [0, 300]),
    },
  });
}

/**
 * Scales the plant's powers and energies by `size`, and its money by the exchange rate `rate`. With thermal power
 * scaled by `size` and prices by `rate`, its profit should scale by `size` × `rate`.
 */
export function scalePlant(plant, size, rate = 1) {
  const getScaleFactor = ({ unit }) =>
    unit === '¤' ? size * rate : unit.startsWith('¤') ? rate : /^MWh?[te]$/.test(unit) ? size : 1;
  const scaleParameter = (current, parameter) =>
    withParameter(current, parameter, getScaleFactor(parameter) * getParameterValue(plant, parameter));
  return parsePlant(PARAMETER_LIST.reduce(scaleParameter, plant));
}

export function scaleScenario(scenario, size, rate = 1) {
  const scaleColumn = (column, factor) =>
    scenario[column] && { [column]: scenario[column].map((value) => value * factor) };
  return {
    ...scenario,
    ...scaleColumn('thermalMW', size),
    ...scaleColumn('price', rate),
    ...scaleColumn('buyPrice', rate),
  };
}

/** Returns `steps` values, redrawn with probability 0.25 in each step, to resemble weather and set-points. */
function drawPiecewiseConstant(random, steps, draw) {
  let value = draw();
  return range(steps).map(() => (random() < 0.25 ? (value = draw()) : value));
}

export function createRandomPlan(random, { receiver, cycle }, steps) {
  const draw =
    ({ minMW, maxMW }) =>
    () =>
      drawChoice(random, [0, minMW, maxMW, drawUniform(random, minMW, maxMW), drawUniform(random, minMW, maxMW)]);
  return {
    receiverMW: drawPiecewiseConstant(random, steps, draw(receiver)),
    cycleMW: drawPiecewiseConstant(random, steps, draw(cycle)),
  };
}

export function createRandomState(random, plantModel) {
  const drawUnitState = (startSteps) =>
    random() < 0.5
      ? { startStepsDone: startSteps, generating: true }
      : { startStepsDone: sampleIndex(random, startSteps + 1), generating: false };
  const { storage, cycle } = plantModel.plant;
  const state = {
    storageMWh: drawUniform(random, plantModel.storageMinMWh, storage.capacityMWh),
    receiver: drawUnitState(plantModel.receiverStartSteps),
    cycle: drawUnitState(plantModel.cycleStartSteps),
  };
  return {
    ...state,
    grossMWe: state.cycle.generating
      ? computeGrossPowerMWe(plantModel, drawUniform(random, cycle.minMW, cycle.maxMW))
      : 0,
  };
}

/**
 * A random problem with a plan for it. Prices differ by scenario and can be negative. With `rich`, it may also have a
 * warm start, operating limits, a discount, a value for stored heat and a risk weight.
 */
export function createRandomCase(random, { steps = 24, scenarios = 3, atLimit, rich = true } = {}) {
  const stepMinutes = drawChoice(random, [10, 15, 30, 60]);
  const plant = createRandomPlant(random, stepMinutes, atLimit);
  const drawOptional = (value, fallback) => (rich && random() < 0.5 ? value : fallback);
  const drawLimits = (kind) => {
    const fromHour = drawUniform(random, 0, (steps * stepMinutes) / 60);
    return drawOptional(
      [
        {
          kind,
          fromHour,
          toHour: fromHour + drawUniform(random, 0.1, 1.5),
          capMWe: drawUniform(random, 0, plant.cycle.maxGrossMWe),
        },
      ],
      [],
    );
  };
  const problem = createProblem({
    plant,
    stepMinutes,
    scenarios: range(scenarios).map((i) => ({
      label: `scenario ${i + 1}`,
      thermalMW: drawPiecewiseConstant(random, steps, () =>
        random() < 0.25 ? 0 : plant.receiver.maxMW * drawUniform(random, 0, 1.3),
      ),
      price: drawPiecewiseConstant(random, steps, () => drawUniform(random, -40, 260)),
    })),
    initial: drawOptional(createRandomState(random, createPlantModel(plant, stepMinutes))),
    limits: ['receiverOutage', 'cycleOutage', 'exportCap'].flatMap(drawLimits),
    objective: {
      discountPerHour: drawOptional(0.96, 1),
      storageValuePerMWh: drawOptional(12, 0),
      riskWeight: drawOptional(random(), 0),
    },
  });
  return { problem, plan: clampPlanToBounds(createRandomPlan(random, plant, steps), problem.upperBounds) };
}

/**
 * Extends `createRandomCase` with auxiliary load, storage loss, a start-up power limit, an air temperature output
 * factor and a buying price. The receiver has 10 to 3,000 MWt, and prices may be scaled by 15,000. `money` is the
 * resulting scale factor of profit.
 */
export function createRandomExtendedCase(random, options) {
  const { problem, plan } = createRandomCase(random, options);
  const { plantModel, initial, upperBounds, objective } = problem;
  const { receiver, cycle, storage, costs } = plantModel.plant;
  const size = (10 * 300 ** random()) / receiver.maxMW;
  const rate = drawChoice(random, [1, 1, 15_000]);
  const costFactor = drawChoice(random, [1, 1, 10]);
  const plant = {
    ...plantModel.plant,
    receiver: { ...receiver, startupMaxMW: receiver.maxMW * drawUniform(random, 0.25, 1) },
    cycle: { ...cycle, fixedMWe: drawUniform(random, 0, 2) },
    storage: { ...storage, lossMW: drawUniform(random, 0, 3) },
    costs: { ...costs, rampPerMWe: costFactor * costs.rampPerMWe, shutdown: costFactor * costs.shutdown },
  };
  const scaledRules = createPlantModel(scalePlant(plant, size, rate), Math.round(60 * plantModel.stepHours));
  const steps = upperBounds.cycleMW.length;
  const [hasBuyPrice, hasOutputFactor] = [random() < 0.7, random() < 0.7];
  const scenarios = problem.scenarios.map((scenario) => ({
    ...scenario,
    ...(hasBuyPrice && { buyPrice: drawPiecewiseConstant(random, steps, () => drawUniform(random, -40, 400)) }),
    ...(hasOutputFactor && { outputFactor: drawPiecewiseConstant(random, steps, () => drawUniform(random, 0.9, 1.1)) }),
  }));
  const scalePlan = ({ receiverMW, cycleMW }) => ({
    receiverMW: receiverMW.map((mw) => mw * size),
    cycleMW: cycleMW.map((mw) => mw * size),
  });
  const isColdStart = initial.storageMWh === plantModel.storageMinMWh;
  return {
    problem: {
      plantModel: scaledRules,
      scenarios: scenarios.map((scenario) => scaleScenario(scenario, size, rate)),
      initial: isColdStart ? createColdState(scaledRules) : createRandomState(random, scaledRules),
      upperBounds: scalePlan(upperBounds),
      objective: { ...objective, storageValuePerMWh: objective.storageValuePerMWh * rate },
    },
    plan: scalePlan(plan),
    money: size * rate,
  };
}
