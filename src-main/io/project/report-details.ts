import { z } from 'zod';

export const PAPER_SIZES = ['A4', 'Letter'] as const;
export const MAX_DETAIL_LENGTHS = { plantName: 80, title: 200, author: 120, notes: 10_000 };

const createTextSchema = (maxLength: number): z.ZodDefault<z.ZodString> =>
  z.string().max(maxLength, `use at most ${maxLength} characters.`).default('');

/** User-entered metadata that is printed on every export. No result depends on it. */
export const reportDetailsSchema = z.object({
  plantName: createTextSchema(MAX_DETAIL_LENGTHS.plantName),
  title: createTextSchema(MAX_DETAIL_LENGTHS.title),
  author: createTextSchema(MAX_DETAIL_LENGTHS.author),
  notes: createTextSchema(MAX_DETAIL_LENGTHS.notes),
  paper: z.enum(PAPER_SIZES).default('A4'),
});

export type ReportDetails = z.output<typeof reportDetailsSchema>;
