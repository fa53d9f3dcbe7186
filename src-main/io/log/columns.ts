// Assigns a log's columns to signals, and finds their units.
import { ALL_SIGNAL_IDS, SIGNALS, type SignalId, type SignalWith } from '../../model/signals';
import { formatFlagHint, type ReadOptions } from '../import-spec';
import {
  askColumn,
  findSelectedColumn,
  createValueColumn,
  type RecognisedFile,
  type ValueColumn,
} from '../series/layout';
import { findMeasureColumns } from '../series/value-columns';
import { formatColumnLabel, toHeaderKey, listHeaderColumns, type GridRow } from '../tables/grid';
import { hasUnitField } from './spec-fields';
import { translateHeader, translateNameAndUnit } from './glossary';

/** `unit` is undefined if neither the header nor the spec states one. Only a weather column has a `measure`. */
export type SignalColumn = { signal: SignalId } & (
  ValueColumn | { column: number; unit?: string; measure?: undefined }
);

const isWeather = (id: SignalId): id is SignalWith<{ kind: 'weather' }> => SIGNALS[id].kind === 'weather';

/** Headers of metadata, set points and other quantities. */
const NOT_A_SIGNAL =
  /flag|\bqc\b|quality|status|\bunits?\b(?! \d)|\b(std|sd|min|max|sp)\b|set ?point|target|forecast|schedul|price|cost|revenue|[km]var|reactive|volt(?!aic)|freq|temp|press|flow|effic/;
/** A plant has many temperatures besides the air's. */
const AMBIENT = /air|amb|dry|outdoor|outside|t2m|^temp(eratur[ea])?( (deg ?)?[cfk])?$/;

const UNIT_PATTERNS = Object.entries({
  '10MWh': /wankwh|\b10 ?4 ?kwh/,
  '10MW': /wankw|\b10 ?4 ?kw/,
  MWh: /mwh(e|el|t|th)?\b/,
  kWh: /kwh(e|el|t|th)?\b/,
  GWh: /\bgwh(e|el|t|th)?\b/,
  MW: /mw(e|el|t|th)?\b/,
  kW: /k ?w(e|el|t|th)?\b/,
  GW: /\bgw(e|el|t|th)?\b/,
  'GJ/h': /\bgj (per )?h/,
  GJ: /\bgj\b/,
  W: /\bw(e|el|t|th)?$/,
});

export const isPercentHeader = (header: string): boolean => /[%％]|percent|pct|porcentaje/i.test(header);

/** Returns the columns whose headers match `signal`. */
function matchColumns(header: GridRow, signal: SignalId): number[] {
  const columns = listHeaderColumns(header);
  const words = columns.map((column) => translateHeader(header.cells[column]));
  const names = columns.map((column) => translateNameAndUnit(header.cells[column]).replace(/^direct radiation/, 'dni'));
  if (isWeather(signal))
    return findMeasureColumns({ ...header, cells: names }, signal).filter((column) =>
      signal === 'air' ? AMBIENT.test(words[column]) : !/horizontal|target|forecast/.test(words[column]),
    );
  const { exact, likely, excluded } = SIGNALS[signal].headers;
  const candidates = columns.filter((column) => !NOT_A_SIGNAL.test(words[column].replace(/\d+ ?min\b/, '')));
  const exactMatches = candidates.filter((column) => exact.test(toHeaderKey(names[column])));
  if (exactMatches.length) return exactMatches;
  const matches = candidates.filter((column) => likely.test(words[column]) && !excluded.test(words[column]));
  const netMatches = matches.filter((column) => signal === 'net' && /\bnet\b/.test(words[column]));
  return netMatches.length ? netMatches : matches;
}

/** Lists the signals that some cell of `cells` names. */
export function listNamedSignals(cells: string[]): SignalId[] {
  return ALL_SIGNAL_IDS.filter((signal) => matchColumns({ number: 0, cells }, signal).length > 0);
}

function describeColumn(file: RecognisedFile, options: ReadOptions, signal: SignalId, column: number): SignalColumn {
  const name = file.header.cells[column];
  if (isWeather(signal)) {
    const header = { ...file.header, cells: file.header.cells.with(column, translateNameAndUnit(name)) };
    return { signal, ...createValueColumn({ ...file, header }, options, signal, column) };
  }
  if (!hasUnitField(signal)) return { signal, column };
  const powerUnit = UNIT_PATTERNS.find(([, pattern]) => pattern.test(translateHeader(name)))?.[0];
  const levelUnit = isPercentHeader(name) ? '%' : powerUnit === 'MWh' ? 'MWh' : 'other';
  return {
    signal,
    column,
    unit: options[`${signal}Unit`] ?? (SIGNALS[signal].kind === 'level' ? levelUnit : powerUnit),
  };
}

/** Assigns at most one of `candidates` to each signal, and at most one signal to each. Appends to `warnings`. */
export function assignColumns(
  file: RecognisedFile,
  candidates: number[],
  options: ReadOptions,
  warnings: string[],
): SignalColumn[] {
  const { header, grid } = file;
  const selected = ALL_SIGNAL_IDS.map((signal) => findSelectedColumn(file, options, `${signal}Column`));
  const assigned = new Set(selected);
  const masked = { ...header, cells: header.cells.map((name, column) => (candidates.includes(column) ? name : '')) };
  return ALL_SIGNAL_IDS.flatMap((signal, index) => {
    const field = `${signal}Column` as const;
    const matches = options[field] ? [] : matchColumns(masked, signal).filter((column) => !assigned.has(column));
    const column = selected[index] ?? matches.at(0);
    if (column === undefined) return [];
    assigned.add(column);
    if (matches.length > 1) {
      const problem = `${matches.length} columns could hold the ${SIGNALS[signal].name}`;
      if (signal === 'net') throw askColumn(file, options, field, `${problem}. Which is it?`, matches);
      warnings.push(
        `${grid.name}: ${problem}, and ${formatColumnLabel(header, column)} was used. You can choose another${formatFlagHint(options, field)}.`,
      );
    }
    return describeColumn(file, options, signal, column);
  });
}

/** Returns `log.csv, column "Net"`, for a message. */
export const formatColumnLocation = (
  { grid, header }: Pick<RecognisedFile, 'grid' | 'header'>,
  column: number,
): string => `${grid.name}, column ${formatColumnLabel(header, column)}`;
