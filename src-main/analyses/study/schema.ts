import { z } from 'zod';
import { METHOD_IDS } from '../../optimization/methods/catalogue';
import { settingsSchema } from '../inputs/settings';
import { checkStorageFitsStep } from '../../model/plant-model';
import type { ScenarioWindow } from '../../weather/windows';
import { createStrategySchema, planSchema, recordedInputsSchema, scenarioSchema, solverReportSchema } from '../schemas';

const windowSchema: z.ZodType<ScenarioWindow> = scenarioSchema.extend({
  startMs: z.number(),
  fieldMWh: z.number(),
  potentialMWh: z.number(),
});

const fieldsSchema = z.object({
  inputs: recordedInputsSchema,
  windows: z.object({
    /** Both sets are in order of time. */
    sampling: z.array(windowSchema).min(1),
    testing: z.array(windowSchema),
    dropped: z.object({ missingWeather: z.int(), missingPrices: z.int(), spanning: z.int() }),
    /** The scenario set, as indices into `sampling`, in ascending order of potential heat. */
    scenarioIndexes: z.array(z.int().min(0)).min(1),
    /** The split and the cap that were used, with defaults resolved. */
    split: z.union([
      z.object({ kind: z.literal('years'), testFromYear: z.int() }),
      z.object({ kind: settingsSchema.shape.split.unwrap().exclude(['years']) }),
    ]),
    priceCap: z.number().nullable(),
    warnings: z.array(z.string()),
  }),
  plans: z.array(
    createStrategySchema({
      /** A `MethodId`, or any other text for a user's plan. */
      id: z.string(),
      name: z.string(),
      /** Wall time to make it; 0 for a user's plan. */
      seconds: z.number(),
      origin: z.string(),
      solver: solverReportSchema.optional(),
    }),
  ),
  /** Each window's own best plan, in the order of the windows. */
  perfect: z.object({ sampling: z.array(planSchema), testing: z.array(planSchema), seconds: z.number() }).optional(),
  /** The points of the paper's Figure 11. `windows` counts the latest sampling windows that were planned on. */
  sensitivity: z
    .array(
      z.object({
        method: z.enum(['h2', 'search']),
        windows: z.int(),
        testingProfit: z.number(),
        seconds: z.number(),
      }),
    )
    .optional(),
  /** The jobs that were requested and gave no result. */
  unfinished: z.array(
    z.object({
      job: z.enum([...METHOD_IDS, 'sensitivity']),
      reason: z.enum(['stopped', 'failed']),
      message: z.string(),
    }),
  ),
});

/** Returns whether the step is valid for the plant, and all plans, playbooks and windows have matching lengths. */
function isConsistent({ inputs, windows, plans, perfect }: z.output<typeof fieldsSchema>): boolean {
  const steps = windows.sampling[0]?.thermalMW.length;
  const allPlans = [
    ...plans.flatMap(({ plan }) => plan ?? []),
    ...(perfect?.sampling ?? []),
    ...(perfect?.testing ?? []),
  ];
  return (
    !checkStorageFitsStep(inputs.plant, inputs.settings.stepMinutes) &&
    [...windows.sampling, ...windows.testing].every((w) => w.thermalMW.length === steps && w.price.length === steps) &&
    allPlans.every((plan) => plan.cycleMW.length === steps) &&
    plans.every(({ playbook }) => !playbook || playbook.steps.length === steps) &&
    windows.scenarioIndexes.every((index) => index < windows.sampling.length) &&
    (!perfect ||
      (perfect.sampling.length === windows.sampling.length && perfect.testing.length === windows.testing.length))
  );
}

export const studyResultSchema = fieldsSchema.refine(isConsistent, 'its plans and windows do not match.');
