// The rule-based policy's cycle margins and heater costs for one step.
import { clamp } from '../../util/numbers';
import { computeHeatMargin, type StepCoefficients } from '../../model/coefficients';
import type { StepBounds } from '../../model/limits';
import type { PlantModel } from '../../model/plant-model';

/** Margins are the cycle's earnings per MWh of heat. */
export interface StepEconomics {
  /** The maximum load under the operating and export limits. `margin` is the margin at that load. */
  maxHeatMW: number;
  margin: number;
  minLoadMargin: number;
  /** The plant has PV, and the turbine has priority over it on the grid connection. */
  displacesPv: boolean;
  /**
   * The load that firm power requires, and its margin including the avoided shortfall charge; 0 and −∞ if none is
   * required.
   */
  firmMW: number;
  firmMargin: number;
  /** The margin of covering a PV shortfall against firm power; 0 without firm power. */
  shortfallMargin: number;
  /** Heat from PV output that cannot be exported, which the heater absorbs without a set-point. */
  spilledMW: number;
  /** The cost per MWh of heat with the heater on; ∞ if it has no power source. */
  heaterCost: number;
  /** The same while the turbine generates: the heater then consumes its output before any import. */
  heaterCostGenerating: number;
}

/** Returns the cost per MWh of heat at full heater power: lost sales, purchases and any shortfall charge. */
function getHeaterCost(plantModel: PlantModel, step: StepCoefficients, pvMWe: number, turbineMWe: number): number {
  const { heater } = plantModel.plant;
  const { price, buyPrice, pvPrice = price, firmMWe = 0, shortfallPerMWh = 0, meritOrder } = step;
  const consumedMWe = Math.min(
    heater?.maxMWe ?? 0,
    heater?.fromGrid ? pvMWe + turbineMWe + plantModel.exportMWe : pvMWe,
  );
  if (!heater || consumedMWe <= 0) return Infinity;
  const fromPvMWe = Math.min(pvMWe, consumedMWe);
  const fromTurbineMWe = Math.min(turbineMWe, consumedMWe - fromPvMWe);
  const firmPvMWe = meritOrder.exportsPvForFirm ? clamp(fromPvMWe - (pvMWe - firmMWe), 0, fromPvMWe) : 0;
  const shortMWe = Math.min(firmMWe, firmPvMWe + clamp(fromTurbineMWe - (turbineMWe - firmMWe), 0, fromTurbineMWe));
  const hourlyAmount =
    fromPvMWe * Math.max(0, pvPrice) +
    fromTurbineMWe * price +
    (consumedMWe - fromPvMWe - fromTurbineMWe) * buyPrice +
    shortMWe * shortfallPerMWh;
  return hourlyAmount / (consumedMWe * heater.efficiency);
}

/** `pvMWe` is the expected PV output. */
export function computeStepEconomics(
  plantModel: PlantModel,
  step: StepCoefficients,
  pvMWe: number,
  upperBounds: StepBounds,
): StepEconomics {
  const { cycle, heater } = plantModel.plant;
  const { price, buyPrice, pvPrice = price, firmMWe = 0, shortfallPerMWh = 0, meritOrder } = step;
  const { soldFraction } = plantModel;
  const getSoldMWe = (loadMW: number): number => soldFraction * (step.grossInterceptMWe + step.grossSlope * loadMW);
  const getLoadForSalesMW = (mwe: number): number =>
    Math.max(cycle.minMW, (mwe / soldFraction - step.grossInterceptMWe) / step.grossSlope);
  const exportMWe = Math.min(plantModel.exportMWe, upperBounds.exportMWe ?? Infinity);
  const headroomMWe = exportMWe - pvMWe;
  const maxHeatMW = Math.min(upperBounds.cycleMW, getLoadForSalesMW(meritOrder.yieldsToPv ? headroomMWe : exportMWe));
  const hasShortfallCharge = firmMWe > 0 && shortfallPerMWh > 0;
  const shortfallMWe = hasShortfallCharge ? Math.max(0, firmMWe - (meritOrder.exportsPvForFirm ? pvMWe : 0)) : 0;
  const firmMW = shortfallMWe > 0 ? Math.min(maxHeatMW, getLoadForSalesMW(shortfallMWe)) : 0;
  // At any load, a running cycle avoids the idle auxiliary load, and may displace PV on the grid connection.
  const getDisplacedMWe = (loadMW: number): number =>
    clamp(getSoldMWe(meritOrder.yieldsToPv ? cycle.minMW : loadMW) - Math.max(0, headroomMWe), 0, pvMWe);
  const computeMargin = (loadMW: number, firmDeliveredMWe: number): number => {
    const hourlyAmount = (cycle.idleMWe ?? 0) * buyPrice - getDisplacedMWe(loadMW) * Math.max(0, pvPrice);
    return (
      computeHeatMargin(plantModel, step, loadMW) +
      (hourlyAmount + shortfallPerMWh * Math.min(firmDeliveredMWe, getSoldMWe(loadMW))) / loadMW
    );
  };
  const pvOutletMWe = meritOrder.exportsPv ? Infinity : meritOrder.exportsPvForFirm ? firmMWe : 0;
  const spilledMWe = Math.max(0, pvMWe - Math.min(exportMWe, pvOutletMWe));
  return {
    maxHeatMW,
    margin: computeMargin(maxHeatMW < upperBounds.cycleMW ? maxHeatMW : cycle.maxMW, 0),
    minLoadMargin: computeMargin(cycle.minMW, shortfallMWe),
    displacesPv: Boolean(plantModel.plant.pv) && !meritOrder.yieldsToPv,
    firmMW,
    firmMargin: firmMW > 0 ? computeMargin(firmMW, shortfallMWe) : -Infinity,
    shortfallMargin: hasShortfallCharge ? computeMargin(cycle.maxMW, Infinity) : 0,
    spilledMW: heater ? heater.efficiency * Math.min(heater.maxMWe, spilledMWe) : 0,
    heaterCost: getHeaterCost(plantModel, step, pvMWe, 0),
    heaterCostGenerating: getHeaterCost(plantModel, step, pvMWe, maxHeatMW > 0 ? getSoldMWe(maxHeatMW) : 0),
  };
}

export const getBestMargin = ({ margin, firmMargin }: StepEconomics): number => Math.max(margin, firmMargin);

/** Returns the highest load whose margin exceeds `margin`, in MW; 0 if there is none. */
export const getLoadAboveMargin = (economics: StepEconomics, margin: number): number =>
  economics.margin > margin ? economics.maxHeatMW : economics.firmMargin > margin ? economics.firmMW : 0;
