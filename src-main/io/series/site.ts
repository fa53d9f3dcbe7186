import { InputError } from '../../util/errors';
import { formatUtcOffset } from '../../util/time';
import { siteSchema, type Site } from '../../model/sun';
import { formatSunFindings } from '../../weather/plausibility/validation-warnings';
import {
  compareWithSun,
  isFarFromSolarTime,
  findWrongSigns,
  type SunCheck,
} from '../../weather/plausibility/sun-timing';
import {
  createQuestionError,
  formatFlagHint,
  type FormatId,
  type QuestionError,
  type ReadOptions,
} from '../import-spec';
import type { SeriesFile } from './read-file';
import type { SeriesRun } from './runs';

/** About 50 km: further than neighbouring cells of a satellite grid. */
const SITE_TOLERANCE_DEG = 0.5;

/** Formats whose local time follows the longitude, and so is no evidence of the site's legal time zone. */
const SOLAR_ZONE_FORMATS: FormatId[] = ['nasa-power', 'solargis'];

const formatCoordinates = ({ latitudeDeg, longitudeDeg }: Partial<Site>): string => `${latitudeDeg}°, ${longitudeDeg}°`;

export function toCompleteSite(site: Partial<Site>): Site | undefined {
  return siteSchema.safeParse(site).data;
}

/** Returns a warning if the file's coordinates are over `SITE_TOLERANCE_DEG` from the site's. */
export function formatSiteMismatch(name: string, fileSite: Partial<Site>, site: Partial<Site>): string | undefined {
  const distanceDeg = Math.hypot(
    fileSite.latitudeDeg! - site.latitudeDeg!,
    fileSite.longitudeDeg! - site.longitudeDeg!,
  );
  return distanceDeg > SITE_TOLERANCE_DEG
    ? `${name} is for ${formatCoordinates(fileSite)}, but the site was given as ${formatCoordinates(site)}.`
    : undefined;
}

/**
 * Resolves each site field from `options`, then from the files. The UTC offset falls back to that of their timestamps.
 */
export function resolveSite(files: SeriesFile[], options: ReadOptions): { site: Partial<Site>; warnings: string[] } {
  const getDeclared = (key: keyof Site): number | undefined =>
    options[key] ?? files.find(({ site }) => key in site)?.site[key];
  const [latitudeDeg, longitudeDeg] = [getDeclared('latitudeDeg'), getDeclared('longitudeDeg')];
  const site: Partial<Site> = { latitudeDeg, longitudeDeg, utcOffsetHours: getDeclared('utcOffsetHours') };
  const warnings: string[] = [];
  const filesWithSite = files.filter(
    (file) => file.site.latitudeDeg !== undefined && file.site.longitudeDeg !== undefined,
  );
  for (const { name, site: fileSite } of filesWithSite) {
    const warning = formatSiteMismatch(name, fileSite, site);
    if (!warning) continue;
    if (options.latitudeDeg === undefined && options.longitudeDeg === undefined)
      throw new InputError(
        `${name} is for ${formatCoordinates(fileSite)}, but ${filesWithSite[0].name} is for ${formatCoordinates(site)}. Add the files of one site.`,
      );
    warnings.push(warning);
  }
  const localOffsets = files
    .filter(({ format }) => !SOLAR_ZONE_FORMATS.includes(format))
    .map(({ clock }) => clock.offsetHours)
    .filter(Boolean);
  if (localOffsets.length) site.utcOffsetHours ??= Math.min(...localOffsets);
  if (isFarFromSolarTime(site as Site)) {
    warnings.push(
      `${formatUtcOffset(site.utcOffsetHours!)} is far from solar time at longitude ${longitudeDeg}°. Check the sign of each.`,
    );
  }
  return { site, warnings };
}

const SITE_FIELD_LABELS = { latitudeDeg: 'latitude', longitudeDeg: 'longitude', utcOffsetHours: 'UTC offset' } as const;

/** Returns one question for all missing site fields, keyed by the first of them. */
export function askMissingSite(site: Partial<Site>, options: ReadOptions): QuestionError | undefined {
  const missing = (Object.keys(SITE_FIELD_LABELS) as (keyof Site)[]).filter((key) => site[key] === undefined);
  if (!missing.length) return undefined;
  if (missing[0] === 'utcOffsetHours')
    return createQuestionError(
      options,
      'utcOffsetHours',
      'The weather files do not state the site’s time zone, which sets its days and tariff hours. Give the UTC offset of its standard time, such as 1 for Spain or 8 for China.',
    );
  const parts = new Intl.ListFormat('en-GB').format(
    missing.map((key) => SITE_FIELD_LABELS[key] + formatFlagHint(options, key)),
  );
  return createQuestionError({}, missing[0], `The weather files do not name their site. Give its ${parts}.`);
}

export interface SunTimingCheck extends SunCheck {
  /** The coordinates whose other sign would fit the DNI. */
  wrongSigns: ReturnType<typeof findWrongSigns>;
}

/** Compares the timing of DNI with the sun's. */
export function checkSunTiming(runs: SeriesRun[], site: Site): SunTimingCheck {
  const segments = runs.map(({ startMs, stepMinutes, columns }) => ({ startMs, stepMinutes, dniWM2: columns[0] }));
  const timing = compareWithSun(segments, site);
  return { ...timing, wrongSigns: findWrongSigns(segments, site, timing) };
}

export function formatSunWarning(name: string, check: SunTimingCheck, options: ReadOptions): string | undefined {
  const findings = formatSunFindings(check, check.wrongSigns);
  if (!findings) return undefined;
  const totalShiftMinutes = check.suggestedShiftMinutes + (options.shiftMinutes ?? 0);
  const suggestedFix = check.seasonal
    ? `Name its zone${formatFlagHint(options, 'clock')}.`
    : check.suggestedShiftMinutes
      ? `Check the site and the file’s clock, or shift its times by ${totalShiftMinutes} minutes${formatFlagHint(options, 'shiftMinutes', totalShiftMinutes)}.`
      : check.daysTooLong
        ? `Check the latitude${formatFlagHint(options, 'latitudeDeg')}, which is negative south of the equator.`
        : 'Check the clock, and the signs of the latitude and longitude.';
  return `${name}: ${findings} ${suggestedFix}`;
}
