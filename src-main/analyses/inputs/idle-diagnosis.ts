import { mean, sum } from '../../util/numbers';
import { formatExact, formatMoney, formatNumber } from '../../util/table';
import { compileScenario, computeHeatMargin } from '../../model/coefficients';
import { createPlantModel, type PlantModel } from '../../model/plant-model';
import type { ExogenousSeries } from '../../model/scenario';
import {
  isLikelyPerKWh,
  formatWholePercent,
  formatSignificantPrice,
} from '../../weather/plausibility/validation-warnings';
import type { RecordedInputs } from './inputs';
import { computeRunningCostPerMWh } from './plausibility';

export interface IdleDiagnosis {
  /** `none`: no cause was found in the weather, the plant or the prices. */
  cause: 'noSun' | 'stowed' | 'cannotStart' | 'pricesUnderCost' | 'startsCostMore' | 'none';
  /** The explanation, in full sentences. */
  reason: string;
}

/** From this stowed fraction of the sunshine, stowing is reported as the cause. */
const STOWED_SHARE_THRESHOLD = 0.5;
/** Below this fraction of sunny time, the weather is reported as the cause instead of the plant. */
const MIN_SUNNY_SHARE = 0.01;

const findMax = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Returns the heat that the receiver collects if it runs whenever it can, in MWht. */
function computeCollectableMWh(plantModel: PlantModel, { thermalMW }: ExogenousSeries): number {
  const { minMW, maxMW } = plantModel.plant.receiver;
  let [startSteps, total] = [0, 0];
  for (const power of thermalMW) {
    const started = startSteps >= plantModel.receiverStartSteps;
    if (power < (started ? minMW : plantModel.receiverStartNeedsMW)) startSteps = 0;
    else if (started) total += Math.min(power, maxMW) * plantModel.stepHours;
    else startSteps++;
  }
  return total;
}

/** Returns each step's margin per MWht, net of the receiver's running and pumping costs. */
function computeHeatMargins(plantModel: PlantModel, scenario: ExogenousSeries): number[] {
  const { costs, receiver } = plantModel.plant;
  return compileScenario(plantModel, scenario).map(
    (step) => computeHeatMargin(plantModel, step) - costs.receiverPerMWht - step.buyPrice * receiver.pumpMWePerMWt,
  );
}

/**
 * Returns the earnings of `heatMWh` dispatched in the highest-margin steps, ignoring chronology and start costs: an
 * upper bound.
 */
function computeEarningsBound(plantModel: PlantModel, margins: number[], heatMWh: number): number {
  const stepMWh = plantModel.plant.cycle.maxMW * plantModel.stepHours;
  const best = margins.filter((margin) => margin > 0).sort((a, b) => b - a);
  return sum(best.map((margin, i) => margin * Math.max(0, Math.min(stepMWh, heatMWh - i * stepMWh))));
}

function diagnoseNoHeat(plantModel: PlantModel, peakMW: number, sunnyShare = 1): IdleDiagnosis {
  if (peakMW <= 0 || sunnyShare < MIN_SUNNY_SHARE)
    return { cause: 'noSun', reason: 'There is no sun to collect on these days. Check the DNI and the site.' };
  const requirementText = `${formatNumber(plantModel.receiverStartNeedsMW)} MWt for ${formatNumber(plantModel.receiverStartSteps * plantModel.stepHours * 60)} minutes`;
  const supplyText =
    peakMW < plantModel.receiverStartNeedsMW
      ? `gives at most ${formatNumber(peakMW)} MWt`
      : 'never gives that for long enough';
  return {
    cause: 'cannotStart',
    reason: `The receiver is unable to start: it needs ${requirementText}, and the field ${supplyText}.`,
  };
}

/** Explains why a plant that starts cold, with empty storage, stays off in `scenarios`. */
export function diagnoseIdlePlant(
  { plant, tariff: { currency }, weatherFacts }: Pick<RecordedInputs, 'plant' | 'tariff' | 'weatherFacts'>,
  scenarios: readonly ExogenousSeries[],
  stepMinutes: number,
): IdleDiagnosis {
  const plantModel = createPlantModel(plant, stepMinutes);
  const { field, receiver, storage, costs } = plant;
  const coldestStart = plantModel.cycleStarts[plantModel.cycleStarts.length - 1];
  const startHours = coldestStart.steps * plantModel.stepHours;
  const startMWh = coldestStart.drawMW * startHours;
  const heatsMWh = scenarios.map((scenario) => computeCollectableMWh(plantModel, scenario));
  const margins = scenarios.map((scenario) => computeHeatMargins(plantModel, scenario));
  const stowedShare = weatherFacts?.stowedShare ?? 0;
  const stowed: IdleDiagnosis | false = stowedShare >= STOWED_SHARE_THRESHOLD && {
    cause: 'stowed',
    reason: `The field is stowed for ${formatWholePercent(stowedShare)} of the sunshine, by wind of ${formatExact(field.stowWindMS)} m/s or more. Check the wind’s unit and the stow wind speed.`,
  };
  if (findMax(heatsMWh) <= 0) {
    const peakMW = findMax(scenarios.map(({ thermalMW }) => findMax(thermalMW)));
    return stowed || diagnoseNoHeat(plantModel, peakMW, weatherFacts?.sunnyShare);
  }

  if (findMax(margins.map(findMax)) <= 0) {
    const best = findMax(scenarios.map(({ price }) => findMax(price)));
    const cost = computeRunningCostPerMWh(plant);
    const amount = Number.isFinite(cost) && cost > best ? ` of ${formatSignificantPrice(cost)} ${currency}/MWh` : '';
    const unit = isLikelyPerKWh(best) ? ' Prices are per MWh, and these look like prices per kWh.' : '';
    const reason = `The best price, ${formatSignificantPrice(best)} ${currency}/MWh, is under the running cost${amount}.${unit}`;
    return { cause: 'pricesUnderCost', reason };
  }

  const usableMWh = storage.capacityMWh - plantModel.storageMinMWh;
  const duringStartMWh = receiver.maxMW * startHours;
  const maxAvailableMWh = Math.min(findMax(heatsMWh), usableMWh + duringStartMWh);
  if (startMWh > maxAvailableMWh) {
    const reason = `The turbine is unable to start: it needs ${formatNumber(startMWh)} MWht, and at most ${formatNumber(maxAvailableMWh)} MWht can be had.`;
    return stowed || { cause: 'cannotStart', reason };
  }

  const earnings = mean(
    margins.map((scenarioMargins, i) => computeEarningsBound(plantModel, scenarioMargins, heatsMWh[i] - startMWh)),
  );
  const startCost = costs.receiverStart + coldestStart.cost;
  if (stowed) return stowed;
  if (earnings < startCost) {
    const reason = `Prices are too low for the heat there is: it would earn at most ${formatMoney(earnings, currency)} on average, and starting the receiver and the turbine costs ${formatMoney(startCost, currency)}.`;
    return { cause: 'startsCostMore', reason };
  }
  return {
    cause: 'none',
    reason:
      'There is sun, and some prices cover the running cost, but no plan was found that also pays for its starts and its pumps. Check the operating limits and the costs.',
  };
}
