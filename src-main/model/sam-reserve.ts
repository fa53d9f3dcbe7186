// SAM's turbine trips when a plan empties the tank, so exported targets keep a storage reserve.
import { sum } from '../util/numbers';
import { OPTIONAL_SET_POINTS, type Plan } from './plan';
import type { PlantModel } from './plant-model';

/** As a fraction of storage capacity. */
export const SAM_RESERVE_FRACTION = 0.05;
/** Recorded series are rounded to 0.1. */
const RESOLUTION = 0.1;

/** The simulated result of the plan. `storageMWh` is the level at the end of each step. */
interface RecordedSeries {
  collectedMW: readonly number[];
  storageMWh: readonly number[];
}

/**
 * Returns `plan` with `cycleMW` adjusted so that storage is at or above the reserve whenever the turbine is on. Each
 * deficit is taken from the latest steps above minimum load, since the tank was last full, which adds no start. If
 * those steps cannot cover it, the turbine is off in the step of the deficit.
 */
export function keepStorageReserve(
  plantModel: PlantModel,
  plan: Plan,
  { collectedMW, storageMWh }: RecordedSeries,
): Plan {
  const { stepHours, storageMinMWh } = plantModel;
  const { cycle, storage } = plantModel.plant;
  const reserveMWh = SAM_RESERVE_FRACTION * storage.capacityMWh;
  if (storageMinMWh >= reserveMWh) return plan;
  const cycleMW = [...plan.cycleMW];
  const levelsMWh: number[] = [];
  const startStepCount = Math.max(...plantModel.cycleStarts.map(({ steps }) => steps));
  const isStarting = (index: number): boolean =>
    index < startStepCount || cycleMW.slice(index - startStepCount, index).includes(0);

  /** Reduces loads up to `endIndex` by at most `deficitMWh`, and returns the remaining deficit. */
  function reduceLoads(endIndex: number, deficitMWh: number): number {
    let headroomMWh = Infinity;
    for (let index = endIndex; index >= 0 && deficitMWh > 0 && headroomMWh > 0; index--) {
      headroomMWh = Math.min(headroomMWh, storage.capacityMWh - levelsMWh[index]);
      const reductionMWh = Math.min(deficitMWh, headroomMWh, (cycleMW[index] - cycle.minMW) * stepHours);
      if (reductionMWh <= 0 || isStarting(index)) continue;
      cycleMW[index] = Math.max(cycle.minMW, cycleMW[index] - reductionMWh / stepHours);
      for (let later = index; later <= endIndex; later++) levelsMWh[later] += reductionMWh;
      headroomMWh -= reductionMWh;
      deficitMWh -= reductionMWh;
    }
    return deficitMWh;
  }

  storageMWh.forEach((recordedMWh, index) => {
    const changeMWh = recordedMWh - (storageMWh[index - 1] ?? storageMinMWh);
    const unlimitedMWh = (levelsMWh[index - 1] ?? storageMinMWh) + changeMWh;
    levelsMWh[index] = Math.min(storage.capacityMWh, unlimitedMWh);
    if (cycleMW[index] === 0) return;
    // The turbine takes the retained heat that no longer fits, because an overflow can trip the receiver.
    const overflowMW = (unlimitedMWh - levelsMWh[index]) / stepHours;
    cycleMW[index] = Math.min(cycle.maxMW, cycleMW[index] + overflowMW);
    const chargedMW = sum(
      OPTIONAL_SET_POINTS.map(({ key, getHeatPerMWe }) => (plan[key]?.[index] ?? 0) * getHeatPerMWe(plantModel.plant)),
    );
    const drawnMW = Math.min(cycleMW[index], collectedMW[index] + chargedMW - changeMWh / stepHours);
    // An empty tank throttled the turbine below its set-point. With a reserve it would not, so the target must.
    if (recordedMWh < storageMinMWh + RESOLUTION) cycleMW[index] = Math.max(cycle.minMW, drawnMW);
    if (reduceLoads(index, reserveMWh - levelsMWh[index]) <= RESOLUTION) return;
    levelsMWh[index] += Math.min(drawnMW, cycleMW[index]) * stepHours;
    cycleMW[index] = 0;
  });
  return { ...plan, cycleMW };
}
