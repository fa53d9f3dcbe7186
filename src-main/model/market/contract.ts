// Adds firm-power terms to a tariff, and removes them.
import { getPlantMaxExportMWe, type Plant } from '../plant';
import type { Tariff } from './tariff';

/**
 * Returns `tariff` with initial firm-power terms: 70% of the turbine's maximum export in the highest-priced periods,
 * and a shortfall charge equal to their absolute price.
 */
export function withFirmPower(tariff: Tariff, plant: Plant): Tariff {
  const firmMWe = Number((0.7 * getPlantMaxExportMWe({ ...plant, pv: undefined })).toPrecision(2));
  const eveningPeriod = { name: 'Firm', fromHour: 17, toHour: 21, price: tariff.basePrice };
  const periods = tariff.periods.length ? tariff.periods : [eveningPeriod];
  const maxPrice = Math.max(...periods.map(({ price }) => price));
  return {
    ...tariff,
    periods: periods.map((period) => (period.price === maxPrice ? { ...period, firmMWe } : period)),
    shortfallPerMWh: Math.abs(maxPrice),
  };
}

export function withoutFirmPower(tariff: Tariff): Tariff {
  const periods = tariff.periods.map((period) => ({ ...period, firmMWe: undefined }));
  return { ...tariff, periods, shortfallPerMWh: undefined };
}
