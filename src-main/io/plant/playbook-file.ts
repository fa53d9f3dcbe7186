// Reads and writes a playbook as CSV: note rows, then the table. See docs/playbook.md.
import type { Card } from '../../analyses/outcomes/card';
import { listCardNotes, REQUIRED_DECISIONS, createPlaybookOrdersTable } from '../../analyses/outcomes/card-tables';
import { InputError } from '../../util/errors';
import { range } from '../../util/numbers';
import { formatColumnHeader } from '../../util/table';
import { formatTimeOfDay, formatDayAndTime, MONTH_NAMES } from '../../util/time';
import {
  WEATHER_STATES,
  WEATHER_STATE_LABELS,
  type Playbook,
  type PlaybookStep,
  type WeatherStateName,
} from '../../model/playbook';
import { quoteText, type InputFile } from '../files';
import { formatTableCsv } from '../table-csv';
import { iterateBodyRows, findColumn, toHeaderKey, type TableGrid, type GridRow } from '../tables/grid';
import { parseNumber } from '../tables/numbers';
import { openTable } from '../tables/open';
import {
  COLUMN_NAMES,
  DAY_MINUTES,
  PlaybookRowParser,
  normalizeCellText,
  parseWeatherState,
  type PlaybookColumn,
} from './playbook-row';

const REQUIRED_COLUMNS: PlaybookColumn[] = ['time', 'sky', 'dni', ...REQUIRED_DECISIONS, 'raise'];
const LAYOUT_HINT = `A playbook has the columns ${REQUIRED_COLUMNS.map((column) => COLUMN_NAMES[column]).join(', ')}. Export one to see how it is laid out.`;

export interface PlaybookFile {
  playbook: Playbook;
  /** From the notes. The defaults are the file name and no month. */
  name: string;
  month?: number;
  warnings: string[];
}

/** Formats `card` as CSV. `extraNotes` are additional note rows, such as the plant's name. */
export function formatPlaybookCsv(card: Card, extraNotes: [label: string, text: string][] = []): string {
  const [first, ...notes] = listCardNotes(card);
  const table = createPlaybookOrdersTable(card);
  return formatTableCsv({
    ...table,
    columns: first.map((label) => ({ label })),
    rows: [...extraNotes, ...notes, [], table.columns.map(formatColumnHeader), ...table.rows],
  });
}

const findNamedColumn = (header: GridRow, name: string): number | undefined =>
  findColumn(header, new RegExp(`^${toHeaderKey(name)}(wm2|mwe)?$`));

const findHeaderRow = ({ head }: TableGrid): GridRow | undefined =>
  head.find((row) => REQUIRED_DECISIONS.some((decision) => findNamedColumn(row, COLUMN_NAMES[decision]) !== undefined));

const openPlaybookTable = (file: InputFile): ReturnType<typeof openTable> =>
  openTable(file, {}, (grid) => !!findHeaderRow(grid));

export const isPlaybookFile = (file: InputFile): boolean => findHeaderRow(openPlaybookTable(file).grid) !== undefined;

function parsePlaybookStep({ clear, broken, overcast }: Record<WeatherStateName, PlaybookRowParser>): PlaybookStep {
  const [clearFromWM2, brokenFromWM2] = [clear.dniWM2, broken.dniWM2];
  if ((clearFromWM2 === null) !== (brokenFromWM2 === null))
    (clearFromWM2 === null ? clear : broken).refuse(
      'dni',
      'leaves the sky unknown. Give a DNI for both Clear and Broken cloud, or for neither.',
    );
  const skyLimits = clearFromWM2 === null || brokenFromWM2 === null ? null : { brokenFromWM2, clearFromWM2 };
  if (skyLimits && skyLimits.brokenFromWM2 > skyLimits.clearFromWM2)
    broken.refuse('dni', `is above the ${clearFromWM2} of Clear. Lower it.`);
  if (overcast.dniWM2)
    overcast.refuse('dni', 'is not where Overcast begins. Enter 0, or change the DNI of Broken cloud.');
  const { shared } = clear;
  for (const line of [broken, overcast]) {
    const other = line.shared;
    const column = (Object.keys(shared) as (keyof typeof shared)[]).find((key) => shared[key] !== other[key]);
    if (column)
      line.refuse(column, `differs from row ${clear.row.number}. Give all three skies of a time the same answer.`);
  }
  const { raise, reads, binds, ...numbers } = shared;
  return {
    ...{
      skyLimits,
      raisesLoad: raise,
      orders: { overcast: overcast.orders, broken: broken.orders, clear: clear.orders },
    },
    ...(binds && { offerBinds: true }),
    ...(!reads && { keepsLoad: true }),
    ...Object.fromEntries(Object.entries(numbers).filter(([, value]) => value !== undefined)),
  };
}

/** Groups the rows by time and weather state, whatever their order. */
function groupRowsByMinute(
  grid: TableGrid,
  header: GridRow,
): Map<number, Partial<Record<WeatherStateName, PlaybookRowParser>>> {
  const columns: Partial<Record<PlaybookColumn, number>> = {};
  for (const [column, name] of Object.entries(COLUMN_NAMES)) {
    if (
      (columns[column as PlaybookColumn] = findNamedColumn(header, name)) === undefined &&
      REQUIRED_COLUMNS.includes(column as PlaybookColumn)
    )
      throw new InputError(`${grid.name}, row ${header.number}: no column "${name}". ${LAYOUT_HINT}`);
  }
  const byMinute = new Map<number, Partial<Record<WeatherStateName, PlaybookRowParser>>>();
  const rows = [...iterateBodyRows(grid, header)];
  const hasRangeActions = rows.some(({ cells }) => /range/i.test(cells[columns.turbineOn!]));
  for (const row of rows) {
    const line = new PlaybookRowParser(grid, header, columns, row, hasRangeActions);
    const { minute, sky } = line;
    const duplicate = byMinute.get(minute)?.[sky];
    if (duplicate)
      line.refuse('time', `stands for this sky in row ${duplicate.row.number} too. Remove one of the two.`);
    byMinute.set(minute, { ...byMinute.get(minute), [sky]: line });
  }
  return byMinute;
}

function readPlaybookTable(grid: TableGrid, header: GridRow): Omit<Playbook, 'firstSky'> & { overruled: number[] } {
  const byMinute = groupRowsByMinute(grid, header);
  const minutes = [...byMinute.keys()].sort((a, b) => a - b);
  if (minutes.length < 2) throw new InputError(`${grid.name}: the table has fewer than two times. ${LAYOUT_HINT}`);
  const span = findNamedColumn(header, 'Day') === undefined ? 'standing' : 'dated';
  const spacings = minutes.slice(1).map((minute, i) => minute - minutes[i]);
  const stepMinutes = spacings.sort((a, b) => a - b)[spacings.length >> 1];
  if (60 % stepMinutes !== 0)
    throw new InputError(
      `${grid.name}: its times are ${stepMinutes} minutes apart. List every hour, or every half or quarter of one.`,
    );
  const offStepMinute = minutes.find((minute) => minute % stepMinutes !== 0);
  if (offStepMinute !== undefined)
    Object.values(byMinute.get(offStepMinute)!)[0].refuse(
      'time',
      `falls inside a ${stepMinutes}-minute step. Correct it.`,
    );
  const [first, end] = span === 'standing' ? [0, DAY_MINUTES] : [minutes[0], minutes[minutes.length - 1] + stepMinutes];
  const lines = range((end - first) / stepMinutes).map((k) => {
    const minute = first + k * stepMinutes;
    const missingState = WEATHER_STATES.findLast((sky) => !byMinute.get(minute)?.[sky]);
    if (!missingState) return byMinute.get(minute) as Record<WeatherStateName, PlaybookRowParser>;
    const time = (span === 'standing' ? formatTimeOfDay : formatDayAndTime)(minute / 60);
    throw new InputError(
      `${grid.name}: no row for ${WEATHER_STATE_LABELS[missingState]} at ${time}. Give every time a row for each sky.`,
    );
  });
  const steps = lines.map(parsePlaybookStep);
  steps.forEach(({ skyLimits }, k) => {
    const previousLimits = k > 0 && (first + k * stepMinutes) % 60 !== 0 ? steps[k - 1].skyLimits : skyLimits;
    if (JSON.stringify(previousLimits) === JSON.stringify(skyLimits)) return;
    const sky = previousLimits?.clearFromWM2 === skyLimits?.clearFromWM2 ? 'broken' : 'clear';
    lines[k][sky].refuse(
      'dni',
      `differs from row ${lines[k - 1][sky].row.number}. Keep one DNI all through a clock hour.`,
    );
  });
  const overruled = lines.flatMap((rowsByState) =>
    Object.values(rowsByState).flatMap((line) => (line.overruled ? line.row.number : [])),
  );
  return { span, stepMinutes, startHour: (first % DAY_MINUTES) / 60, steps, overruled };
}

/**
 * Reads a playbook from CSV or a worksheet. The notes provide the name, the month, the initial weather state and the
 * full-load price threshold.
 */
export function readPlaybookFile(file: InputFile): PlaybookFile {
  const { grid, sheetsLeft = [] } = openPlaybookTable(file);
  const header = findHeaderRow(grid);
  if (!header) throw new InputError(`${file.name}: this is not a playbook. ${LAYOUT_HINT}`);
  const getNote = (key: string): string | undefined =>
    grid.head.find(({ number, cells }) => number < header.number && toHeaderKey(cells[0]) === key)?.cells[1] ||
    undefined;
  const { overruled, ...table } = readPlaybookTable(grid, header);
  const declaredStepCount = Number(getNote('steps') ?? 0);
  if (table.span === 'dated' && declaredStepCount > table.steps.length)
    throw new InputError(
      `${file.name}: the table has ${table.steps.length} of its ${declaredStepCount} steps. Add the rest, or correct the line "Steps".`,
    );
  const firstSky = parseWeatherState(getNote('firstsky') ?? 'clear');
  if (!firstSky)
    throw new InputError(
      `${file.name}: the first sky, ${quoteText(getNote('firstsky')!)}, is not one. Write ${Object.values(WEATHER_STATE_LABELS).join(', ')}.`,
    );
  const priceText = getNote('fullloadaboveprice');
  const price = priceText === undefined ? undefined : parseNumber(priceText, grid.decimalMark);
  if (Number.isNaN(price))
    throw new InputError(
      `${file.name}: "Full load above price" has ${quoteText(priceText!)}, which is no price. Enter one per MWh, or remove that line.`,
    );
  const month =
    MONTH_NAMES.findIndex((name) => normalizeCellText(name) === normalizeCellText(getNote('month') ?? '')) + 1;
  return {
    playbook: { ...table, firstSky, ...(price !== undefined && { fullLoadAbovePrice: price }) },
    name: getNote('playbook')?.replace(/^'(?=[=+\-@])/, '') ?? file.name.replace(/\.\w+$/, ''),
    ...(month > 0 && { month }),
    warnings: [
      sheetsLeft.length > 0 &&
        `${file.name}: it holds ${sheetsLeft.length + 1} playbooks, and the sheet ${quoteText(grid.sheet!)} was read. Save another sheet as CSV to import that.`,
      overruled.length > 0 &&
        `${file.name}, row ${Math.min(...overruled)}${overruled.length > 1 ? ` and ${overruled.length - 1} more` : ''}: "${COLUMN_NAMES.turbineOn}" disagrees with "${COLUMN_NAMES.least}" and "${COLUMN_NAMES.most}", and was followed. To order a range, write "range" there.`,
    ].flatMap((warning) => warning || []),
  };
}
