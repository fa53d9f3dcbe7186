import { formatNumber } from '../util/table';
import type { Plant } from './plant';

/** In cold air a turbine exceeds its rating. */
const MAX_RATING_FRACTION = 1.5;
/** Upper bound on pumps, fans and tracking together, as a fraction of the plant's rating. */
const MAX_AUXILIARY_FRACTION = 0.25;

/** Returns a validation error if `plant` can neither export nor import `netMWe`. */
export function checkNetPower({ cycle, pv, heater }: Plant, netMWe: number): string | undefined {
  const ratedMWe = cycle.maxGrossMWe + (pv?.acMW ?? 0);
  if (Math.abs(netMWe) > MAX_RATING_FRACTION * ratedMWe)
    return `${formatNumber(netMWe)} MWe is beyond this plant’s ${Math.round(ratedMWe)} MWe.`;
  if (-netMWe > MAX_AUXILIARY_FRACTION * ratedMWe + (heater?.maxMWe ?? 0))
    return `${formatNumber(netMWe)} MWe is more than this plant can import. If that is output, reverse the signs.`;
  return undefined;
}
