import { InputError } from '../../util/errors';
import { parseClockHours } from '../../util/time';
import type { ReadOptions } from '../import-spec';
import { checkFileSize, LIMITS, type InputFile } from '../files';
import {
  iterateBodyRows,
  createCellError,
  checkRowWidth,
  findColumn,
  normalizeHeader,
  type TableGrid,
  type GridRow,
} from '../tables/grid';
import { isNumber, createNumberReader, type CellReader } from '../tables/numbers';
import { openTable } from '../tables/open';

const HOUR_KEY = /^(hours?|hrs?|h|time|timeh|clock|clocktime|timeofday|from|start|starttime)$/;
const DAY_AND_CLOCK = /^(?:day\s*(\d+)[\s,]+)?(\d+(?::\d.*|\s*[ap]\.?m\.?))$/i;
const MAX_ROWS = 20_000;

/** A thermal or plan file: a table whose rows are times since midnight of the first day. */
export interface StepTable {
  grid: TableGrid;
  header: GridRow;
  hourColumn: number;
  /** The column of day numbers, if there is one. */
  dayColumn?: number;
  rows: GridRow[];
  /** Each row's time in minutes, strictly ascending. */
  minutes: number[];
  /** True if all times are times of day without a day number. */
  clockOnly: boolean;
  numberAt: CellReader;
}

function findHeaderRow({ head }: TableGrid): GridRow | undefined {
  return head.find((row) => findColumn(row, HOUR_KEY) !== undefined && row.cells.filter(Boolean).length > 1);
}

/** Returns the factor that converts a column's values to MW, from the unit in `header`. */
export function getMegawattsPerUnit(header: string): number {
  const words = normalizeHeader(header);
  return /\bkw(t|th|e)?\b/.test(words) ? 1e-3 : /\bgw(t|th|e)?\b/.test(words) ? 1e3 : 1;
}

export type UntimedTable = Omit<StepTable, 'minutes' | 'clockOnly'>;

/**
 * `layoutHint` describes the expected file in errors. `isValueColumn` returns true if a column named "day" holds data.
 */
export function readStepTable(
  file: InputFile,
  options: ReadOptions,
  layoutHint: string,
  isValueColumn?: (table: UntimedTable, column: number) => boolean,
): StepTable {
  checkFileSize(file.name, file.bytes.length, LIMITS.plantFileBytes);
  const { grid } = openTable(file, options, (sheet) => findHeaderRow(sheet) !== undefined);
  const header = findHeaderRow(grid);
  if (!header) throw new InputError(`${file.name}: no header row has a column "hour". ${layoutHint}`);
  const hourColumn = findColumn(header, HOUR_KEY)!;
  const rows: GridRow[] = [];
  for (const row of iterateBodyRows(grid, header)) {
    if (rows.push(row) > MAX_ROWS) throw new InputError(`${file.name}: it has over ${MAX_ROWS} rows. ${layoutHint}`);
  }
  // Removes a unit row above the values, and notes or totals below them.
  const hasNoTime = ({ cells }: GridRow): boolean => !/^(day\s*)?[-+.,]?\d/i.test(cells[hourColumn] ?? '');
  if (rows.length && hasNoTime(rows[0]) && !rows[0].cells.some(isNumber)) {
    const units = rows.shift()!.cells;
    header.cells = header.cells.map((name, i) =>
      getMegawattsPerUnit(units[i] ?? '') === 1 ? name : `${name} (${units[i]})`,
    );
  }
  while (rows.length && hasNoTime(rows.at(-1)!)) rows.pop();
  if (!rows.length) throw new InputError(`${file.name}: there are no rows of values below the header. ${layoutHint}`);
  for (const row of rows) checkRowWidth(grid, header, row);
  const table: UntimedTable = { grid, header, hourColumn, rows, numberAt: createNumberReader(grid, header, options) };
  const dayColumn = findColumn(header, /^day$/);
  if (dayColumn !== undefined && !isValueColumn?.(table, dayColumn)) table.dayColumn = dayColumn;
  return { ...table, ...parseRowTimes(table) };
}

/** A time of day without a day number that is earlier than the previous row's belongs to the next day. */
function parseRowTimes(table: UntimedTable): Pick<StepTable, 'minutes' | 'clockOnly'> {
  const { grid, header, hourColumn, dayColumn, rows, numberAt } = table;
  const minutes: number[] = [];
  let clockOnly = true;
  let day = 1;
  for (const row of rows) {
    const createError = (problem: string): InputError => createCellError(grid, header, row, hourColumn, problem);
    const [, dayText, timeOfDay] = DAY_AND_CLOCK.exec(row.cells[hourColumn] ?? '') ?? [];
    const declaredDay = dayText ? Number(dayText) : dayColumn === undefined ? NaN : numberAt(row, dayColumn);
    const hours = timeOfDay ? parseClockHours(timeOfDay) : numberAt(row, hourColumn);
    const previous = minutes.at(-1) ?? -1;
    const getMinutes = (): number => Math.round(hours * 60) + (hours > 24 ? 0 : (day - 1) * 1440);
    if (!Number.isNaN(declaredDay)) day = declaredDay;
    else if (timeOfDay && getMinutes() < previous) day++;
    clockOnly &&= Boolean(timeOfDay) && Number.isNaN(declaredDay);
    if (!(getMinutes() >= 0))
      throw createError('is not a time. Write hours from midnight, such as 6.5, or a clock time, such as 06:30.');
    if (getMinutes() <= previous) throw createError('is not later than the row before. List each time once, in order.');
    minutes.push(getMinutes());
  }
  return { minutes, clockOnly };
}
