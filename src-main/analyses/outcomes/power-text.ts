// Formats electric power for offers, orders and cards.
import { formatNumber } from '../../util/table';
import type { Plant } from '../../model/plant';

/** Returns the decimal count that resolves about a thousandth of the turbine's rating. */
export const getPowerDecimals = ({ cycle }: Plant): number =>
  cycle.maxGrossMWe >= 20 ? 1 : cycle.maxGrossMWe >= 2 ? 2 : 3;

export const formatPowerMWe = (plant: Plant, mwe: number): string => formatNumber(mwe, getPowerDecimals(plant));
