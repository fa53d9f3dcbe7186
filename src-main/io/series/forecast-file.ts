import { InputError } from '../../util/errors';
import { sum } from '../../util/numbers';
import { DAY_MS } from '../../util/time';
import type { Site } from '../../model/sun';
import type { Forecast } from '../../weather/forecast';
import { listWeatherWarnings } from '../../weather/plausibility/validation-warnings';
import { resample, type WeatherSeries } from '../../weather/series';
import { CORRECTION_DEFAULTS, type ImportSpec, type ReadOptions } from '../import-spec';
import { formatCountWithNoun, quoteText, type InputFile } from '../files';
import { applyWeatherDefaults } from './combine';
import { formatDataWarnings } from './data-warnings';
import { findMemberColumns, findMemberLabelColumn } from './forecast-members';
import { createReadOptions } from './import';
import { findValueColumn, resolveTableLayout, createValueColumn, type TableLayout } from './layout';
import { closeGaps, fillNights } from './gaps';
import { recogniseTable } from './recognise';
import { getRunEndMs, getStepMs, toWeatherSeries, type SeriesRun } from './runs';
import { filterRows, listDistinctValues } from './series-selection';
import { checkSunTiming, formatSiteMismatch, formatSunWarning, toCompleteSite } from './site';
import { isYearless } from './time-columns';
import { readTimeline, splitTimelineIntoRuns } from './timeline';

const MAX_DAYS = 400;
const MAX_MEMBERS = 200;
const MAX_VALUES = 5_000_000;

/** Resamples `segments` to one series at the shortest step, with NaN in unfilled gaps. */
function joinSegments(segments: SeriesRun[]): WeatherSeries {
  const series = segments.map(toWeatherSeries);
  if (series.length === 1) return series[0];
  const stepMinutes = segments.reduce((min, run) => (run.partial ? min : Math.min(min, run.stepMinutes)), 60);
  const spacing = { startMs: series[0].startMs, stepMinutes };
  const stepCount = Math.floor((getRunEndMs(segments.at(-1)!) - spacing.startMs) / getStepMs(spacing));
  const [dniWM2, airC, windMS] = (['dniWM2', 'airC', 'windMS'] as const).map((key) =>
    Float64Array.from(resample(series, key, spacing, stepCount)),
  );
  return { ...spacing, dniWM2, airC, windMS };
}

const sumDni = ({ dniWM2 }: WeatherSeries): number => sum(dniWM2.map((dni) => dni || 0));

export interface ForecastRequest {
  file: InputFile;
  /** Should include the site, which timestamps without a zone and the sun-timing check need. */
  corrections?: ImportSpec;
  flags?: ReadOptions['flags'];
}

interface ForecastMember {
  label: string;
  runs: SeriesRun[];
  /** The settings with which a weather import reads only this member. */
  spec: ImportSpec;
}

interface ForecastMembers {
  kind: Forecast['kind'];
  members: ForecastMember[];
  warnings: string[];
}

function readMemberColumns(layout: TableLayout, options: ReadOptions): ForecastMembers {
  const { grid, header } = layout;
  const { kind, columns } = findMemberColumns(layout, options);
  if (grid.maxRows * columns.length > MAX_VALUES)
    throw new InputError(`${grid.name}: it is too large for a forecast. Keep only the coming days.`);
  const weather = (['air', 'wind'] as const).map((measure) => findValueColumn(layout, options, measure));
  const dni = columns.map((column) => createValueColumn(layout, options, 'dni', column));
  const columnsToRead = [...dni, ...weather.filter((column) => column !== undefined)];
  const timeline = readTimeline(layout, columnsToRead, options);
  const { startsMs, values, warnings } = timeline;
  const dayCount = Math.round((startsMs.at(-1)! - startsMs[0]) / DAY_MS);
  if (dayCount > MAX_DAYS)
    throw new InputError(
      `${grid.name}: it spans ${formatCountWithNoun(dayCount, 'day')}, but a forecast may span at most ${MAX_DAYS}.`,
    );
  const [air, wind] = weather.map((column) =>
    column ? values[columnsToRead.indexOf(column)] : startsMs.map(() => NaN),
  );
  const members = columns.map((column, m) => ({
    label: kind === 'quantiles' ? ['P10', 'P50', 'P90'][m] : header.cells[column] || 'DNI',
    runs: splitTimelineIntoRuns(timeline, [values[m], air, wind], grid.name),
    spec: { dniColumn: String(column + 1) },
  }));
  return { kind, members, warnings };
}

/** Reads members in wide format (one column each) or long format (identified by a label column). */
function readMembers(layout: TableLayout, options: ReadOptions): ForecastMembers {
  const column = findMemberLabelColumn(layout);
  const labels = column === undefined ? [] : listDistinctValues(layout, column);
  if (column === undefined || labels.length < 2 || labels.length > MAX_MEMBERS)
    return readMemberColumns(layout, options);
  const parts = labels.map((value) =>
    readMemberColumns({ ...layout, grid: filterRows(layout, { column, value }) }, options),
  );
  const members = parts.flatMap((part, i) =>
    part.members.map(({ label, runs, spec }) => ({
      label: `${layout.header.cells[column]} ${labels[i]}${part.members.length > 1 ? `, ${label}` : ''}`,
      runs,
      spec: { ...spec, series: `${options.series ?? ''};${column + 1}=${labels[i]}` },
    })),
  );
  return { kind: 'ensemble', members, warnings: parts.flatMap(({ warnings }) => warnings) };
}

const getSite = ({ latitudeDeg, longitudeDeg, utcOffsetHours }: ReadOptions): Site | undefined =>
  toCompleteSite({ latitudeDeg, longitudeDeg, utcOffsetHours });

/**
 * Warns if the file's coordinates differ from the site's, or if the timing of its DNI does not match the sun's
 * position.
 */
export function listSiteWarnings(
  { grid, site: fileSite = {} }: TableLayout,
  runs: SeriesRun[],
  options: ReadOptions,
): string[] {
  const site = getSite(options);
  if (!site) return [];
  return [
    formatSiteMismatch(grid.name, fileSite, site),
    formatSunWarning(grid.name, checkSunTiming(runs, site), options),
  ].flatMap((warning) => warning ?? []);
}

/**
 * Reads a DNI forecast: a single series, P10, P50 and P90 quantiles, or an ensemble. `leading` holds the settings with
 * which a weather import previews the median or the first member.
 */
export async function readForecast({
  file,
  corrections,
  flags,
}: ForecastRequest): Promise<{ forecast: Forecast; warnings: string[]; leading: ImportSpec }> {
  const options = createReadOptions({ ...corrections, kind: 'weather', typicalYear: false }, flags);
  const recognised = recogniseTable(file, options);
  if (recognised.kinds.join() === 'prices' && !options.dniColumn)
    throw new InputError(`${file.name} holds prices, not a forecast of DNI.`);
  const layout = resolveTableLayout(recognised, options);
  if (isYearless(layout.time)) throw new InputError(`${file.name}: a forecast needs full dates, with the year.`);
  const { kind, ...found } = readMembers(layout, options);
  const nonEmpty = found.members.filter(({ runs }) => runs.length);
  const empty = found.members.find(({ runs }) => !runs.length);
  if (empty && (kind !== 'ensemble' || !nonEmpty.length))
    throw new InputError(`${file.name}: column ${quoteText(empty.label)} holds no usable value.`);
  const leading = nonEmpty[kind === 'quantiles' ? 1 : 0];
  const warnings = new Set([...listSiteWarnings(layout, leading.runs, options), ...found.warnings]);
  if (empty)
    warnings.add(
      `${file.name}: left out ${formatCountWithNoun(found.members.length - nonEmpty.length, 'member')} without any value, such as ${quoteText(empty.label)}.`,
    );
  const members = nonEmpty.map((member) => {
    const maxGapMinutes = options.maxGapMinutes ?? CORRECTION_DEFAULTS.maxGapMinutes;
    const { segments, gaps } = closeGaps(fillNights(member.runs, getSite(options), maxGapMinutes), maxGapMinutes);
    const defaultWarnings = applyWeatherDefaults(segments, options);
    if (gaps.some(({ filled }) => !filled))
      warnings.add(`${file.name}: the forecast has gaps that are too long to interpolate.`);
    if (member === leading) for (const warning of defaultWarnings) warnings.add(warning);
    return { label: member.label, series: joinSegments(segments) };
  });
  if (kind === 'quantiles' && sumDni(members[0].series) > sumDni(members[2].series)) {
    [members[0].series, members[2].series] = [members[2].series, members[0].series];
    warnings.add(`${file.name}: P10 is sunnier than P90, as in exceedance levels, so the two were swapped.`);
  }
  const sunniest = members.map(({ series }) => series).reduce((a, b) => (sumDni(b) > sumDni(a) ? b : a));
  const validationWarnings = formatDataWarnings(listWeatherWarnings([sunniest]), options).map(
    (warning) => `${file.name}: ${warning}`,
  );
  return { forecast: { kind, members }, warnings: [...validationWarnings, ...warnings], leading: leading.spec };
}
