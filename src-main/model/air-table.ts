import { z } from 'zod';
import { interpolate } from '../util/numbers';

export const AIR_TABLE = {
  label: 'Output by air temperature',
  help: 'Gross output from the same heat, as a multiple of the rating. It is linear between rows, and level beyond the first and last.',
  airC: { min: -60, max: 70 },
  factor: { min: 0.3, max: 1.5 },
  maxRowCount: 20,
} as const;

function createRangeSchema({ min, max }: { min: number; max: number }, description: string): z.ZodNumber {
  const error = `enter ${description}, from ${min} to ${max}.`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

const LAYOUT_ERROR = `list 1 to ${AIR_TABLE.maxRowCount} pairs of air temperature in °C and multiple of rated output, such as [[10, 1.08], [42, 1]].`;

export const airTableSchema = z
  .array(
    z.tuple(
      [
        createRangeSchema(AIR_TABLE.airC, 'an air temperature in °C'),
        createRangeSchema(AIR_TABLE.factor, 'a multiple of rated output'),
      ],
      LAYOUT_ERROR,
    ),
    LAYOUT_ERROR,
  )
  .min(1, LAYOUT_ERROR)
  .max(AIR_TABLE.maxRowCount, LAYOUT_ERROR)
  .refine(
    (rows) => rows.every(([airC], i) => i === 0 || airC > rows[i - 1][0]),
    'list each temperature once, coldest first.',
  );

/** Rows of air temperature in °C and gross output as a multiple of the rating, sorted by temperature. */
export type AirTable = z.output<typeof airTableSchema>;

/** Returns the multiplier on rated gross output at `airC`, clamped to the table's ends. Returns 1 without a table. */
export function interpolateOutputFactor(table: AirTable | undefined, airC: number): number {
  return table ? interpolate(table, airC) : 1;
}

export function getMaxOutputFactor(table: AirTable | undefined): number {
  return table ? Math.max(...table.map(([, factor]) => factor)) : 1;
}
