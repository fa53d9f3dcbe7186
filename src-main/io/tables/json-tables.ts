import type { InputFile } from '../files';
import { assertJsonKind } from '../json-kind';
import { readJson } from '../text';
import { translateChineseTerms } from './chinese';
import type { TableGrid, GridRow } from './grid';
import { createSampledGrid } from './sampled-grid';

/** Close to the engine's maximum string length. */
export const JSON_LIMIT_BYTES = 400_000_000;
const MAX_DEPTH = 4;

type JsonObject = Record<string, unknown>;

interface JsonTable {
  names: string[];
  length: number;
  valueAt: (row: number, name: string) => unknown;
}

const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const formatCell = (value: unknown): string =>
  typeof value === 'object' ? (value ? JSON.stringify(value) : '') : String(value ?? '').trim();

/** Flattens one level of nested objects into dotted keys, such as `entryPerArea.SE3`. */
function flattenRecord(record: unknown): JsonObject {
  if (!isJsonObject(record)) return {};
  if (!Object.values(record).some(isJsonObject)) return record;
  const entries = Object.entries(record).flatMap(([name, value]): [string, unknown][] =>
    isJsonObject(value)
      ? Object.entries(value).map(([inner, member]) => [`${name}.${inner}`, member])
      : [[name, value]],
  );
  return Object.fromEntries(entries);
}

const findArrays = (fields: JsonObject): [string, unknown[]][] =>
  Object.entries(fields).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));

/** Converts an array of records, or parallel arrays that may be nested one level deep, to a table. */
function toTable(value: unknown): JsonTable | undefined {
  if (Array.isArray(value) && isJsonObject(value[0])) {
    const records = value.map(flattenRecord);
    const names = new Set<string>();
    for (const record of records) for (const name in record) names.add(name);
    return { names: [...names].slice(0, 300), length: value.length, valueAt: (row, name) => records[row]?.[name] };
  }
  if (!isJsonObject(value)) return undefined;
  const lists = new Map(findArrays(value));
  const length = [...lists.values()].reduce((max, list) => Math.max(max, list.length), 0);
  for (const [group, fields] of Object.entries(value))
    for (const [name, list] of isJsonObject(fields) ? findArrays(fields) : [])
      if (length > 1 && list.length === length) lists.set(lists.has(name) ? `${group}.${name}` : name, list);
  return { names: [...lists.keys()].slice(0, 300), length, valueAt: (row, name) => lists.get(name)![row] };
}

function isDated({ names, valueAt }: JsonTable): boolean {
  const hasDateParts = ['year', 'month', 'day', 'hour'].every((member) =>
    names.some((name) => name.toLowerCase() === member),
  );
  return (
    hasDateParts ||
    names.some(
      (name) =>
        /time|stamp|date|period|start|end|from|fecha|hora/i.test(translateChineseTerms(name)) &&
        /^(\d{8}|\d+[-/.年]\d+[-/.月]\d)/.test(formatCell(valueAt(0, name))),
    )
  );
}

/** Lists the scalars in `fields` and its nested objects as lines such as `latitude: 37.4`. */
function listScalars(fields: JsonObject, depth = 0): string[] {
  return Object.entries(fields).flatMap(([key, value]) => {
    // Objects nested in `meta` describe the fields, and hold no values.
    if (isJsonObject(value))
      return depth < 2 && !/units$/i.test(key) ? listScalars(value, /^meta$/i.test(key) ? 2 : depth + 1) : [];
    return typeof value === 'object' ? [] : [`${key.replaceAll('_', ' ')}: ${value}`];
  });
}

function createGrid(name: string, sheet: string, table: JsonTable, notes: string[], units: unknown): TableGrid {
  const formatUnitSuffix = (column: string): string =>
    isJsonObject(units) && units[column] ? ` (${formatCell(units[column])})` : '';
  const headRows = [
    ...notes.slice(0, 100).map((note) => [note]),
    table.names.map((column) => column.trim() + formatUnitSuffix(column)),
  ];
  function* generateRows(): Generator<GridRow> {
    // Numbered so that a row number in a message is the 1-based position in the array.
    yield* headRows.map((cells, i) => ({ number: i + 1 - headRows.length, cells }));
    for (let row = 0; row < table.length; row++)
      yield { number: row + 1, cells: table.names.map((column) => formatCell(table.valueAt(row, column))) };
  }
  return { ...createSampledGrid(name, generateRows, table.length), sheet, decimalMark: 'point' };
}

/** Returns one grid per dated table in a JSON file, longest first. The surrounding scalars form its preamble. */
export function readJsonGrids(file: InputFile): TableGrid[] {
  const grids: TableGrid[] = [];
  function visitNode(value: unknown, path: string[], notes: string[], units?: unknown): void {
    const table = toTable(value);
    const tableNotes =
      path.length && !/^\d+$/.test(path.at(-1)!) ? notes : isJsonObject(value) ? listScalars(value) : notes;
    if (table && isDated(table)) grids.push(createGrid(file.name, path.join('.') || 'data', table, tableNotes, units));
    else if (table && path.length < MAX_DEPTH)
      for (const [key, member] of Object.entries(value as JsonObject).slice(0, 100))
        visitNode(member, [...path, key], tableNotes, (value as JsonObject)[`${key}_units`]);
  }
  const json = readJson(file, JSON_LIMIT_BYTES);
  visitNode(json, [], []);
  if (grids.length === 0) assertJsonKind(file.name, json, 'series');
  return grids.sort((a, b) => b.maxRows - a.maxRows);
}
