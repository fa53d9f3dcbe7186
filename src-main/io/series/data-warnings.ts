import { formatIsoTimestamp, MINUTE_MS } from '../../util/time';
import type { ValidationWarning } from '../../weather/plausibility/validation-warnings';
import type { PriceSeries } from '../../weather/series';
import { formatFlagHint, type ReadOptions } from '../import-spec';

/** Formats each validation warning with the import setting that would fix it. */
export function formatDataWarnings(validationWarnings: ValidationWarning[], options: ReadOptions): string[] {
  const formatHint = formatFlagHint.bind(null, options);
  const suggestedFixes: Partial<Record<ValidationWarning['about'], string>> = {
    noDni: `Check that the right column was read as DNI${formatHint('dniColumn')}, and that cells without a reading are empty.`,
    dni: `Check its unit${formatHint('dniUnit')} and its column${formatHint('dniColumn')}.`,
    wind: `If so, set its unit${formatHint('windUnit', 'km/h')}. If the column holds gusts, choose another${formatHint('windColumn')}.`,
    air: `Choose another column or none${formatHint('airColumn')}, or set its unit${formatHint('airUnit')}.`,
    prices: `If so, set their unit${formatHint('priceUnit', 'per-kWh')}.`,
  };
  return validationWarnings.map(
    ({ about, finding, suggestedFix }) => `${finding} ${suggestedFixes[about] ?? suggestedFix}`,
  );
}

/** The length of the day on which daylight saving time starts. */
const MIN_DAY_MINUTES = 23 * 60;

/**
 * Warns of the first whole day of zero prices. Markets with much solar power clear at zero for hours, but not
 * overnight.
 */
export function listZeroPriceDayWarnings(name: string, segments: PriceSeries[], utcOffsetHours: number): string[] {
  for (const { startMs, stepMinutes, pricePerMWh } of segments) {
    for (let i = 0, zeroCount = 0; i < pricePerMWh.length; i++) {
      zeroCount = pricePerMWh[i] === 0 ? zeroCount + 1 : 0;
      if (zeroCount * stepMinutes < MIN_DAY_MINUTES) continue;
      const from = formatIsoTimestamp(startMs + (i + 1 - zeroCount) * stepMinutes * MINUTE_MS, utcOffsetHours);
      return [
        `${name}: the price is zero for a whole day from ${from.slice(0, 16).replace('T', ' ')}, as prices that are not yet published often are. They were taken as real: if they are not, leave them out.`,
      ];
    }
  }
  return [];
}
