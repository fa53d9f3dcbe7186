import { HOUR_MS } from '../../../src-main/util/time';
import type { RecordPreview } from '../../../src-main/io/series/preview';

/** DNI in kWh/m² per 365 days of covered time, whatever the files' steps. Requires a dated record of weather. */
export function computeAnnualDni({ start, end, gaps, dniKWhPerM2 }: RecordPreview): number {
  const coveredHours = (Date.parse(end!) - Date.parse(start!)) / HOUR_MS - gaps.missingHours;
  return (dniKWhPerM2! * 365 * 24) / coveredHours;
}
