import { getUnitSetPoints, type Plan, type Unit } from '../../model/plan';
import { TOLERANCE, type PlantModel } from '../../model/plant-model';
import { computeStrictMarginMW, type SetPointVariables } from './context';
import { scaleLinear, sumLinear, type LinearExpression, type LinearModel } from './linear-model';

/** Adds set-points that are 0 or between the unit's minimum and the step's upper bound: (17), (30) and (A.1). */
export function addSetPointVariables(
  model: LinearModel,
  plantModel: PlantModel,
  unit: Unit,
  upperBounds: Plan,
  start: Plan,
): SetPointVariables[] {
  return getUnitSetPoints(upperBounds, unit).map((upperBoundMW, k) => {
    if (upperBoundMW <= 0) return { on: 0, valueMW: 0, upperBoundMW };
    const startMW = getUnitSetPoints(start, unit)[k];
    const on = model.binary(`${unit}On_k${k}`, startMW > 0);
    const valueMW = model.continuous(`${unit}MW_k${k}`, 0, upperBoundMW, startMW);
    model.atMost(`setPointRange_${unit}Min_k${k}`, scaleLinear(plantModel.plant[unit].minMW, on), valueMW);
    model.atMost(`setPointRange_${unit}Max_k${k}`, valueMW, scaleLinear(upperBoundMW, on));
    return { on, valueMW, upperBoundMW };
  });
}

/** Adds a binary that is 1 if the cycle set-point covers minimum load plus start-up heat: (31) and (32). */
export function addStartCoverIndicator(
  model: LinearModel,
  plantModel: PlantModel,
  { on, valueMW, upperBoundMW }: SetPointVariables,
  k: number,
): LinearExpression {
  const { cycleStartMW } = plantModel;
  const { minMW } = plantModel.plant.cycle;
  const requiredMW = minMW + cycleStartMW;
  if (upperBoundMW + TOLERANCE < requiredMW) return 0;
  if (cycleStartMW <= TOLERANCE) return on;
  const shortfallMW = requiredMW - model.atStart(valueMW);
  const belowMW =
    requiredMW - Math.min(cycleStartMW, computeStrictMarginMW(plantModel, shortfallMW > TOLERANCE && shortfallMW));
  const covers = model.binary(`startCover_covers_k${k}`, shortfallMW <= TOLERANCE);
  model.atMost(`startCover_on_k${k}`, covers, on);
  model.atMost(`startCover_min_k${k}`, sumLinear(scaleLinear(minMW, on), scaleLinear(cycleStartMW, covers)), valueMW);
  model.atMost(
    `startCover_max_k${k}`,
    valueMW,
    sumLinear(scaleLinear(belowMW, on), scaleLinear(upperBoundMW - belowMW, covers)),
  );
  return covers;
}
