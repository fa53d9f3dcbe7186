// Stochastic dynamic programming by backward induction over weather state, unit modes and storage level.
import { mean } from '../../util/numbers';
import { compileScenario, computeHeatMargin, type StepCoefficients } from '../../model/coefficients';
import { getStepBounds, type SetPointBounds } from '../../model/limits';
import { WEATHER_STATES, type PlaybookStep, type DniThresholds } from '../../model/playbook';
import {
  enumerateDispatchActions,
  convertPercentToLoadMW,
  listLoadPercents,
  listPlantDecisions,
} from '../../model/decisions';
import type { PlantModel } from '../../model/plant-model';
import { canRaiseLoad } from '../../model/protection-rules';
import type { WeatherModelStep } from '../../weather/markov-weather-model';
import type { Prices } from '../../weather/prices';
import { MAX_WEATHER_STATES, SKY_CLASS_THRESHOLDS } from '../../weather/weather-transitions';
import type { ImbalanceShares } from '../day-ahead-offer';
import { getPackedTransitionMatrix, type PackedTransitionMatrix } from './transition-matrix';
import { StateGrid } from './grid';
import { computeRowStarts } from '../playbook/rows';
import { PolicyTableBuilder, type ReceiverModeProbabilities } from '../playbook/tables';
import { TransitionStore, type OutputCommitment } from './transitions';
import { BellmanOperator, type ValueFunction } from './bellman-operator';

/** `changeCost` and `actionCost` are fractions of the revenue of 30 minutes at full load and the median price. */
const SIMPLICITY = { changeCost: 0.003, actionCost: 0.0003, priceRows: 4 };
const MAX_START_DNI_WM2 = 1100;
/** The penalty per MWh of deviation from a binding schedule, as a multiple of the median price. */
const SCHEDULE_WEIGHT = 10;

export interface DpProblem {
  plantModel: PlantModel;
  /** The first step's index from midnight. */
  firstStep: number;
  /** `sky`, `prices` and `upperBounds` each have one entry per step. */
  sky: WeatherModelStep[];
  prices: Prices;
  upperBounds: SetPointBounds;
  /** The terminal value function, or a value per MWh of usable storage. */
  ending: ValueFunction | number;
  discountPerHour: number;
  /** Multiplier of the load change penalty. Default 1. */
  steadiness?: number;
  /** The offered net output by step; NaN without an offer. A `binding` offer is followed regardless of prices. */
  offers?: ImbalanceShares & { netMWe: readonly number[]; binding?: boolean };
}

interface DpEngine {
  store: TransitionStore;
  tables: PolicyTableBuilder;
}

/** Cached by plant model, then by whether there is a commitment to follow, so that playbooks share transitions. */
const engines = new WeakMap<PlantModel, DpEngine[]>();

function getEngine(plantModel: PlantModel, follows: boolean): DpEngine {
  const cached = engines.get(plantModel) ?? [];
  engines.set(plantModel, cached);
  if (cached[Number(follows)]) return cached[Number(follows)];
  const loadsMW = listLoadPercents(plantModel).map((percent) => convertPercentToLoadMW(plantModel, percent));
  const [grid, dispatchActions] = [
    new StateGrid(plantModel, loadsMW),
    enumerateDispatchActions(plantModel, loadsMW, follows),
  ];
  const tables = new PolicyTableBuilder(grid, dispatchActions, listPlantDecisions(plantModel, follows));
  return (cached[Number(follows)] = { store: new TransitionStore(grid, dispatchActions), tables });
}

/**
 * Estimates the receiver mode probabilities at the start of step `k`, assuming that the clear-sky index has been
 * constant for the duration of a start.
 */
function computeReceiverModeProbabilities(
  grid: StateGrid,
  sky: WeatherModelStep[],
  k: number,
  { shares, shown }: PackedTransitionMatrix,
  mayRun: boolean,
): ReceiverModeProbabilities {
  const { receiverStartSteps, receiverStartNeedsMW } = grid.plantModel;
  const bySky = WEATHER_STATES.map(() => grid.receiverModes.map(({ share }) => share));
  sky[k].states.forEach(({ level }, state) => {
    let sunnyStepCount = 0;
    while (
      mayRun &&
      sunnyStepCount <= receiverStartSteps &&
      sky[Math.max(0, k - 1 - sunnyStepCount)].thermalMW[level] >= receiverStartNeedsMW
    )
      sunnyStepCount++;
    bySky[shown[state]][sunnyStepCount] += shares[4 * state + shown[state]];
  });
  return bySky;
}

function createTerminalValues({ pairs, storageMWh, levels, plantModel }: StateGrid, perMWh: number): ValueFunction {
  const values = new Float32Array(pairs.length * levels * MAX_WEATHER_STATES);
  for (let point = 0; point < pairs.length * levels; point++)
    values.fill(
      perMWh * (storageMWh[point % levels] - plantModel.storageMinMWh),
      point * MAX_WEATHER_STATES,
      (point + 1) * MAX_WEATHER_STATES,
    );
  return values;
}

/** Returns the DNI thresholds between sky classes, rounded to 10 W/m²; null if the step has no valid reading. */
export function computeSkyLimits({ clearDniWM2 }: WeatherModelStep): DniThresholds | null {
  const computeLimit = (index: number): number => 10 * Math.round((index * clearDniWM2) / 10);
  return clearDniWM2 > 0
    ? {
        brokenFromWM2: computeLimit(SKY_CLASS_THRESHOLDS.broken),
        clearFromWM2: computeLimit(SKY_CLASS_THRESHOLDS.clear),
      }
    : null;
}

/**
 * Returns the lowest DNI that can start the receiver in any step of `row`, rounded to 10 W/m². Omitted above
 * `MAX_START_DNI_WM2`.
 */
function computeStartDni(
  { receiverStartNeedsMW }: PlantModel,
  row: readonly WeatherModelStep[],
): Pick<PlaybookStep, 'startDniWM2'> {
  const dniWM2 = Math.min(
    ...row.map(({ field }) => (field ? (receiverStartNeedsMW + field.lossMW) / field.mwPerWM2 : Infinity)),
  );
  return dniWM2 <= MAX_START_DNI_WM2 ? { startDniWM2: 10 * Math.round(dniWM2 / 10) } : {};
}

/** Returns whether PV is exported towards the offer of step `k` although its price is negative. */
function isOfferBinding(
  { plantModel, offers }: DpProblem,
  k: number,
  { price, pvPrice = price }: StepCoefficients,
): boolean {
  if (!plantModel.plant.pv || !offers || !(offers.netMWe[k] > 0)) return false;
  return offers.binding === true || (pvPrice < 0 && offers.shortfallShare * Math.abs(price) > -pvPrice);
}

function getCommitment(
  { offers }: DpProblem,
  k: number,
  medianPrice: number,
  offerBinds: boolean,
): OutputCommitment | undefined {
  if (!offers || Number.isNaN(offers.netMWe[k])) return undefined;
  const { surplusShare, shortfallShare, netMWe, binding } = offers;
  const missPerMWh = binding ? SCHEDULE_WEIGHT * medianPrice : 0;
  return { surplusShare, shortfallShare, netMWe: netMWe[k], missPerMWh, offerBinds };
}

/**
 * Solves `dpProblem` by backward induction. Returns the first `outputStepCount` playbook steps and the initial value
 * function, in the tariff's currency and net of load change penalties.
 */
export function solveBackwardInduction(
  dpProblem: DpProblem,
  outputStepCount: number = dpProblem.sky.length,
): { steps: PlaybookStep[]; values: ValueFunction } {
  const { plantModel, sky, ending, prices, firstStep, offers, steadiness = 1 } = dpProblem;
  const { receiver, cycle, costs } = plantModel.plant;
  const follows = Boolean(prices.firmMWe || offers?.netMWe.some(Number.isFinite));
  const { store, tables } = getEngine(plantModel, follows);
  const { grid, dispatchActions } = store;
  const medianPrice =
    Float64Array.from(prices.price, Math.abs).sort()[sky.length >> 1] || mean(prices.price.map(Math.abs));
  const halfHourRevenue = (medianPrice * cycle.maxGrossMWe) / 2;
  const regularisation = {
    changeCost: SIMPLICITY.changeCost * halfHourRevenue,
    actionCost: SIMPLICITY.actionCost * halfHourRevenue,
  };
  const outputFactor = sky.map((step) => step.outputFactor);
  const coefficients = compileScenario(plantModel, { ...prices, outputFactor, thermalMW: sky.map(() => 0), dusk: [] });
  // Treat the receiver as unavailable where no day of the season reached its minimum power.
  const ceilings = sky.map(({ maxThermalMW }, k) => {
    const upperBounds = getStepBounds(dpProblem.upperBounds, k);
    if (maxThermalMW < receiver.minMW) upperBounds.receiverMW = 0;
    return upperBounds;
  });
  const offerBinds = coefficients.map((stepCoefficients, k) => isOfferBinding(dpProblem, k, stepCoefficients));
  const isRowStart = computeRowStarts({
    ...{
      firstStep,
      medianPrice,
      stepHours: plantModel.stepHours,
      price: prices.price,
      priceRows: SIMPLICITY.priceRows,
    },
    keyAt: (k) =>
      `${ceilings[k].receiverMW} ${ceilings[k].cycleMW} ${prices.firmMWe?.[k]} ${offers?.netMWe[k]} ${offerBinds[k]}`,
  });
  const discount = dpProblem.discountPerHour ** plantModel.stepHours;
  const bellmanOperator = new BellmanOperator(
    grid,
    typeof ending === 'number' ? createTerminalValues(grid, ending) : ending,
  );
  const steps: PlaybookStep[] = [];
  tables.begin();
  for (let end = sky.length, first; end > 0; end = first) {
    first = isRowStart.lastIndexOf(true, end - 1);
    const raisesLoad =
      canRaiseLoad(plantModel, ceilings[first]) &&
      mean(coefficients.slice(first, end).map((stepCoefficients) => computeHeatMargin(plantModel, stepCoefficients))) >
        costs.receiverPerMWht;
    const commitment = getCommitment(dpProblem, first, medianPrice, offerBinds[first]);
    const promises = Boolean(commitment ?? prices.firmMWe?.[first]);
    for (let k = end - 1; k >= first; k--) {
      const transitionMatrix = getPackedTransitionMatrix(sky[k], plantModel);
      const receiverMayRun = k === 0 || ceilings[k - 1].receiverMW > 0;
      const constraints = { upperBounds: ceilings[k], raisesLoad, keepsLoad: k > first, promises, receiverMayRun };
      if (discount !== 1) bellmanOperator.values.forEach((value, i, values) => (values[i] = discount * value));
      const { price, buyPrice } = coefficients[k];
      const money = { price, buyPrice, loadChangeCost: steadiness * halfHourRevenue };
      const backup = bellmanOperator.computeBellmanBackup(
        store.stageOf(constraints, coefficients[k], commitment),
        dispatchActions.length,
        transitionMatrix,
        money,
      );
      const shares = computeReceiverModeProbabilities(grid, sky, k, transitionMatrix, receiverMayRun);
      if (k > first) tables.gather(backup, shares);
      else tables.choose(backup, shares, regularisation, ({ applies }) => applies(constraints));
      backup.settle();
    }
    if (first >= outputStepCount) continue;
    const orders = tables.orders();
    for (let k = first; k < Math.min(end, outputStepCount); k++) {
      steps[k] = {
        ...{ skyLimits: computeSkyLimits(sky[k]), raisesLoad, orders },
        ...(k > first && { keepsLoad: true }),
        ...(commitment && { offerMWe: commitment.netMWe }),
        ...(offerBinds[k] && { offerBinds: true }),
        ...(prices.firmMWe?.[k] ? { firmMWe: prices.firmMWe[k] } : {}),
        ...(ceilings[k].receiverMW > 0 && computeStartDni(plantModel, sky.slice(first, end))),
      };
    }
  }
  return { steps, values: bellmanOperator.values.slice() };
}
