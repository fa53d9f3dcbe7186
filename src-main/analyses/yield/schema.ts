import { z } from 'zod';
import { OPTIONAL_TOTAL_KEYS } from '../../model/totals';
import { recordedInputsSchema } from '../schemas';

/** Energies are in MWh, ordered from sunlight to the grid. */
export const YIELD_KEYS = [
  'sunMWh',
  'fieldMWh',
  'potentialMWh',
  'dumpedMWh',
  'turbineHeatMWh',
  'grossMWh',
  'netMWh',
  'revenue',
  'profit',
  ...OPTIONAL_TOTAL_KEYS,
] as const;

export const yieldResultSchema = z.object({
  inputs: recordedInputsSchema,
  typicalYear: z.boolean(),
  years: z
    .array(
      z.object({
        year: z.int(),
        /** Whether the year is in the playbooks' sampling set. */
        sampling: z.boolean(),
        /** Each missing day is imputed as the mean day of its month. */
        missingDays: z.int(),
        months: z.array(z.record(z.enum(YIELD_KEYS), z.number())).length(12),
      }),
    )
    .min(1),
  /** Years of the record that are not complete. */
  leftOut: z.array(z.int()),
  priceCap: z.number().nullable(),
  /** Why the plant never runs, if it does not. */
  idle: z.string().nullable(),
});
