// Helpers that transform, corrupt and parse a plant log as CSV text.
import { checkPlant } from '../../src-main/analyses/check/check-plant';
import { checkRequestSchema } from '../../src-main/analyses/check/request';
import { readLog } from '../../src-main/io/log/read-log';

/** `transform` receives each row keyed by header, and returns the row to write, or a falsy value to drop it. */
export function transformCsvRows(text, transform) {
  const [names, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rows = lines.flatMap(
    (cells, i) => transform(Object.fromEntries(names.map((name, c) => [name, cells[c]])), i) || [],
  );
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(',')).join('\n');
}

export const selectCsvColumns = (text, ...names) =>
  transformCsvRows(text, (row) => Object.fromEntries(['time', ...names].map((name) => [name, row[name]])));

export const filterCsvMonths = (text, isIncluded) =>
  transformCsvRows(text, (row) => isIncluded(Number(row.time.slice(5, 7))) && row);

/** Adds `hours` to each timestamp. `hours` may be a function of the timestamp's text. */
export function shiftTimestamps(text, hours) {
  const getShiftedMs = (time) =>
    Date.parse(`${time}Z`) + 3_600_000 * (typeof hours === 'function' ? hours(time) : hours);
  return transformCsvRows(text, (row) => ({
    ...row,
    time: new Date(getShiftedMs(row.time)).toISOString().slice(0, 16),
  }));
}

export function parseLogText(text, { plant, site }, corrections = {}) {
  const files = [{ name: 'log.csv', bytes: Buffer.from(text) }];
  return readLog({ files, plant, corrections: { utcOffsetHours: site.utcOffsetHours, ...corrections } });
}

export function checkLogText(text, inputs, { fit = false, corrections, ...request } = {}) {
  const log = parseLogText(text, inputs, corrections);
  return checkPlant({ inputs, log, request: checkRequestSchema.parse(request), fit });
}
