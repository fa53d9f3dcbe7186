import { createHash } from 'node:crypto';
import { z } from 'zod';
import { LOG_COLUMNS, type PlantLog } from '../../analyses/check/log';
import { parseInput } from '../../util/errors';
import type { ForecastArchive } from '../../weather/forecast';
import {
  LOG_KINDS,
  OPTIONAL_WEATHER_COLUMNS,
  type DataRecord,
  type Fillable,
  type PriceRecord,
  type Spacing,
  type WeatherRecord,
} from '../../weather/series';
import { dataSourceSchema } from '../../analyses/schemas';

/** The columns of every segment, in storage order. The project file format depends on this order. */
const REQUIRED_COLUMNS = {
  weather: ['dniWM2', 'airC', 'windMS'],
  prices: ['pricePerMWh'],
  log: ['netMWe', 'grossMWe', 'receiverMW', 'cycleMW', 'cycleStartMW', 'tankLevel', 'dniWM2', 'airC', 'windMS'],
  forecasts: ['dniWM2'],
};
/** Optional columns, stored after the required ones. A segment's header lists those present in `extra`. */
const OPTIONAL_COLUMNS: Record<RecordKind, readonly string[]> = {
  weather: OPTIONAL_WEATHER_COLUMNS,
  prices: [],
  log: LOG_COLUMNS.filter((column) => !REQUIRED_COLUMNS.log.includes(column)),
  forecasts: [],
};
const BYTES_PER_VALUE = Float64Array.BYTES_PER_ELEMENT;

export type RecordKind = keyof typeof REQUIRED_COLUMNS;
export const RECORD_KINDS = Object.keys(REQUIRED_COLUMNS) as RecordKind[];
export type SeriesKind = Exclude<RecordKind, 'log' | 'forecasts'>;

export interface RecordsByKind {
  weather: WeatherRecord;
  prices: PriceRecord;
  log: PlantLog;
  forecasts: ForecastArchive;
}

/** A record with the content hash by which the document references it. */
export interface IdentifiedRecord<K extends RecordKind> {
  id: string;
  record: RecordsByKind[K];
}

const MAX_TIMESTAMP_MS = Date.UTC(2300, 0);

const headerSchema = z.object({
  segments: z
    .array(
      z.object({
        startMs: z.number().min(-MAX_TIMESTAMP_MS).max(MAX_TIMESTAMP_MS),
        stepMinutes: z.number().positive().max(1440),
        count: z.int().min(1),
        filled: z.array(z.int().min(0)).optional(),
        issuedMs: z.number().optional(),
        logKind: z.enum(LOG_KINDS).optional(),
        extra: z.array(z.string()).optional(),
      }),
    )
    .min(1),
  sources: z.array(dataSourceSchema),
  typicalYear: z.boolean(),
  synthetic: z.boolean().optional(),
  tankUnit: z.enum(['MWh', '%']).optional(),
});

export interface EncodedSeries {
  /** The metadata, as plain JSON. */
  header: unknown;
  /** Little-endian float64 values, ordered by segment and then by column. */
  values: Uint8Array;
}

export function encodeSeries(kind: RecordKind, record: DataRecord<Spacing & Fillable>): EncodedSeries {
  const columns: Float64Array[] = [];
  const segments = record.segments.map((segment) => {
    const values = segment as unknown as Record<string, Float64Array>;
    const extra = OPTIONAL_COLUMNS[kind].filter((column) => values[column]?.some((value) => !Number.isNaN(value)));
    columns.push(...[...REQUIRED_COLUMNS[kind], ...extra].map((column) => values[column]));
    return { ...segment, count: values[REQUIRED_COLUMNS[kind][0]].length, extra: extra.length ? extra : undefined };
  });
  return {
    // The schema also fixes the order of the keys, which is part of the id.
    header: parseInput(headerSchema, { ...record, segments }, `the ${kind}`),
    values: Buffer.concat(columns.map((column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength))),
  };
}

/** Decodes a record into a `SharedArrayBuffer`, so that passing it to a worker thread copies no values. */
export function decodeSeries<K extends RecordKind>(kind: K, { header, values }: EncodedSeries): RecordsByKind[K] {
  const { segments: segmentHeaders, ...rest } = parseInput(headerSchema, header, `the ${kind}`);
  const valueCount = segmentHeaders.reduce(
    (sum, { count, extra = [] }) => sum + count * (REQUIRED_COLUMNS[kind].length + extra.length),
    0,
  );
  if (valueCount * BYTES_PER_VALUE !== values.length) throw new Error(`the ${kind} has the wrong number of values.`);
  const memory = new SharedArrayBuffer(values.length);
  new Uint8Array(memory).set(values);
  let offset = 0;
  const segments = segmentHeaders.map(({ count, extra = [], ...spacing }) => {
    const columns = [...REQUIRED_COLUMNS[kind], ...extra].map((column) => {
      const columnValues = new Float64Array(memory, offset, count);
      offset += columnValues.byteLength;
      return [column, columnValues];
    });
    // A signal that is missing from a log is filled with NaN.
    const missingColumns = kind === 'log' ? OPTIONAL_COLUMNS.log.filter((column) => !extra.includes(column)) : [];
    const nanColumns = missingColumns.map((column) => [
      column,
      new Float64Array(new SharedArrayBuffer(count * BYTES_PER_VALUE)).fill(NaN),
    ]);
    return { ...spacing, ...Object.fromEntries([...columns, ...nanColumns]) };
  });
  return { ...rest, segments } as RecordsByKind[K];
}

/** Returns `record`, copied to shared memory, with a content hash as its id. Equal records have equal ids. */
export function assignRecordId<K extends RecordKind>(kind: K, record: RecordsByKind[K]): IdentifiedRecord<K> {
  const encoded = encodeSeries(kind, record);
  const hash = createHash('sha256').update(JSON.stringify(encoded.header)).update(encoded.values);
  return { id: hash.digest('hex').slice(0, 24), record: decodeSeries(kind, encoded) };
}
