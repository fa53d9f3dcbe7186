import { z } from 'zod';

export const WEATHER_ORIGINS = { log: 'The log’s own, where it has any', record: 'The project’s weather' };

export const checkRequestSchema = z.object({
  /** The source of the model's DNI, air temperature and wind speed. */
  weatherFrom: z.enum(['log', 'record']).default('log'),
  /** Continue even if the log's timestamps appear offset from the weather's. */
  trustClock: z.boolean().default(false),
  /** Also compute the dispatch gain of the playbook and of perfect knowledge over the logged operation. */
  worth: z.boolean().default(true),
  /** The user's column corrections for earlier exports. They affect only the import of a log. */
  headings: z
    .array(z.object({ headings: z.array(z.string()), corrections: z.record(z.string(), z.json()) }))
    .optional(),
});

export type CheckRequest = z.output<typeof checkRequestSchema>;
