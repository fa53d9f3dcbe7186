import { z } from 'zod';
import type { FixedPlan, StudyResult } from '../study/result';
import { studyResultSchema } from '../study/schema';

export const riskRequestSchema = z.object({
  method: z.enum(['search', 'smilp']).default('search'),
  weights: z
    .array(z.number().min(0, 'use weights from 0 to 1.').max(1, 'use weights from 0 to 1.'))
    .min(1, 'give at least one weight.')
    .max(21, 'give at most 21 weights.')
    .default(() => [0, 0.2, 0.4, 0.5, 0.6, 0.7, 0.8, 1]),
});

export type RiskRequest = z.output<typeof riskRequestSchema>;

type FixedPlanStudy = Omit<StudyResult, 'plans'> & { plans: FixedPlan[] };

const MISMATCH = 'its plans and weights do not match.';

/** One method's plan at each risk weight. `study.plans` is in the order of `weights`, which ascend. */
export const riskResultSchema = z
  .object({
    method: riskRequestSchema.shape.method,
    weights: z.array(z.number()).min(1),
    study: studyResultSchema.refine(
      ({ plans }) => plans.every(({ plan }) => plan),
      MISMATCH,
    ) as z.ZodType<FixedPlanStudy>,
  })
  .refine(({ weights, study }) => weights.length === study.plans.length, MISMATCH);

export type RiskResult = z.output<typeof riskResultSchema>;
