// Finds a forecast's issue time in a column, the preamble or the file name.
import { DAY_MS, HOUR_MS } from '../../util/time';
import { normalizeHeader, listHeaderColumns, type TableGrid, type GridRow } from '../tables/grid';
import { parseClock, createWallTimeConverter, type Clock } from './clock';
import { getPreamble } from './preamble';
import { toDateMs, createTimestampParser, type RawTimestamp } from './timestamps';
import { parseHeaderTimeZone } from './time-columns';

const PUBLICATION_WORDS = /issue|creat|publish|\bmade\b|\bas of\b|emision|emitido/;
const INITIALISATION_WORDS =
  /\binit|\b(model |forecast )?(run|cycle)\b|runtime|\b(base|ref|reference|analysis) ?(date|time)|\borigin\b/;

const isPublicationLabel = (text: string): boolean =>
  PUBLICATION_WORDS.test(normalizeHeader(text)) || text.includes('发布');

/** Whether a label names a weather model's initialisation time, which precedes the run's publication by hours. */
export const isInitialisationLabel = (text: string): boolean =>
  !isPublicationLabel(text) && (INITIALISATION_WORDS.test(normalizeHeader(text)) || text.includes('起报'));

const isIssueLabel = (text: string): boolean => isPublicationLabel(text) || isInitialisationLabel(text);

export function findIssueColumn({ head }: TableGrid, header: GridRow): number | undefined {
  const sample = head.filter(({ number }) => number > header.number).slice(0, 5);
  return listHeaderColumns(header).find(
    (column) => isIssueLabel(header.cells[column]) && sample.some(({ cells }) => parseIssueTime(cells[column] ?? '')),
  );
}

/** An issue time before its date order and time zone are resolved. */
export interface IssueTimestamp extends RawTimestamp {
  /** True if it has a date but no time of day. */
  dateOnly: boolean;
  /** True for a weather model's initialisation time. */
  isInitialisation?: boolean;
}

/** `2024071506`, `20240715_0600Z` or `2024-07-15T06-00`, as weather services and file names write times. */
const COMPACT_TIMESTAMP =
  /(?<!\d)((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?:[-_.T ]{0,2}(\d\d)(?:[-_.:h]?(\d\d)){0,2})?(?!\d)[-_ ]?(z(?![a-z])|utc|gmt)?/i;

function parseCompactTimestamp(text: string): IssueTimestamp | undefined {
  const [matchedText = '', year, month, day, hour, , zone] = COMPACT_TIMESTAMP.exec(text) ?? [];
  const dayMs = toDateMs(Number(year), Number(month), Number(day));
  if (Number.isNaN(dayMs) || Number(hour) > 24) return undefined;
  const minute = matchedText.replace(/\D/g, '').slice(10, 12);
  const hours = Number(hour ?? 0) + Number(minute) / 60;
  return { dayFirstMs: dayMs, monthFirstMs: dayMs, hours, offsetHours: zone ? 0 : NaN, dateOnly: hour === undefined };
}

export function parseIssueTime(cell: string): IssueTimestamp | undefined {
  if (/^(19|20)\d{6}(\d\d){0,3}z?$/i.test(cell)) return parseCompactTimestamp(cell);
  const timestamp = createTimestampParser()(cell);
  if (!timestamp) return undefined;
  const isSerial = /^[\d.,]+$/.test(cell) && !/\.\d+\./.test(cell);
  return { ...timestamp, dateOnly: timestamp.hours === 0 && !isSerial && !/\d:\d|T\d|\d ?z$/i.test(cell) };
}

/** A whole hour followed by `z`, as in `gfs_2024071506z.csv`, is the notation of a model's cycle. */
export function parseFileNameIssue(fileName: string): IssueTimestamp | undefined {
  const baseName = fileName.replace(/^.*[\\/]/, '');
  const timestamp = parseCompactTimestamp(baseName);
  return (
    timestamp && {
      ...timestamp,
      isInitialisation: Number.isInteger(timestamp.hours) && /z$/i.test(COMPACT_TIMESTAMP.exec(baseName)![0]),
    }
  );
}

/** Returns the issue time that the preamble declares, if any. */
export function findTitleIssue(grid: TableGrid, header: GridRow): IssueTimestamp | undefined {
  for (const line of getPreamble(grid, header)) {
    const [label] = line.split(/\d/);
    const timestamp = isIssueLabel(label) && parseIssueTime(line.slice(label.length).replace(/[\s,;]+$/, ''));
    if (timestamp) return { ...timestamp, isInitialisation: isInitialisationLabel(label) };
  }
  return undefined;
}

/**
 * Returns the time zone of issue times without an offset: the one in their column's `header`, or else `fileTimeZone`.
 */
export function getIssueTimeZone(
  header: string | undefined,
  fileTimeZone: { name: string; offsetHours: number },
): Clock {
  const declared = header && parseHeaderTimeZone(header);
  return (
    (declared ? parseClock(declared) : undefined) ??
    (fileTimeZone.name.includes('/') ? fileTimeZone.name : fileTimeZone.offsetHours)
  );
}

/**
 * Returns the issue time in epoch ms, or NaN if it is invalid. A date without a time counts as the end of that day, to
 * prevent look-ahead bias.
 */
export function toIssueMs(timestamp: IssueTimestamp, clock: Clock, dateOrder: 'dmy' | 'mdy' | undefined): number {
  const dayMs = dateOrder === 'mdy' ? timestamp.monthFirstMs : timestamp.dayFirstMs;
  const wallMs = dayMs + (timestamp.dateOnly ? DAY_MS : Math.round(timestamp.hours * 60) * (HOUR_MS / 60));
  const offsetHours = Number.isNaN(timestamp.offsetHours) ? clock : timestamp.offsetHours;
  return typeof offsetHours === 'string'
    ? createWallTimeConverter(offsetHours, false)(wallMs)
    : wallMs - offsetHours * HOUR_MS;
}
