import { z } from 'zod';
import { createDefaultSettings, settingsSchema } from '../../analyses/inputs/settings';
import { requestsSchema } from '../../analyses/registry';
import { idSchema } from '../../analyses/schemas';
import { partialHourSchema, pastHourSchema } from '../../analyses/yesterday/hours';
import { createDefaultPlant, plantFieldsSchema } from '../../model/plant';
import { siteSchema } from '../../model/sun';
import { createDefaultTariff, tariffSchema } from '../../model/market/tariff';
import { ownPlanSchema } from './own-plans';
import { reportDetailsSchema } from './report-details';

/** The editable state of a project. Time series are referenced by id, which keeps it small and lets undo cover them. */
export const documentSchema = z.object({
  plant: plantFieldsSchema,
  tariff: tariffSchema,
  /** Amounts not yet converted: the plant's costs are in `currency`, as are the tariff's prices if `withPrices`, and the settings unless `excludesSettings`. */
  oldCurrency: z
    .object({ currency: z.string().max(8), withPrices: z.boolean(), excludesSettings: z.boolean().optional() })
    .nullish(),
  site: siteSchema.nullable(),
  settings: settingsSchema,
  weatherId: idSchema.nullable(),
  pricesId: idSchema.nullable(),
  logId: idSchema.nullable(),
  forecastsId: idSchema.nullable(),
  requests: requestsSchema,
  ownPlans: z.array(ownPlanSchema).max(100, 'a project holds at most 100 plans of your own. Delete one first.'),
  report: reportDetailsSchema,
  /** The latest month of logged hours. `archivedHoursId` names the part that holds all earlier ones. */
  pastHours: z.array(pastHourSchema),
  archivedHoursId: idSchema.optional(),
  /** The readings after the last whole logged hour, which the next log completes. */
  partialHour: partialHourSchema.optional(),
  /** The name of the log that `requests.now.observed` was last taken from. */
  observedLogName: z.string().optional(),
});

export type ProjectDocument = z.output<typeof documentSchema>;

/** The sections that an edit replaces. */
export const editSchema = documentSchema
  .pick({
    plant: true,
    tariff: true,
    oldCurrency: true,
    site: true,
    settings: true,
    requests: true,
    ownPlans: true,
    report: true,
  })
  .partial()
  .strict();
export type DocumentEdit = z.output<typeof editSchema>;

export function createDefaultDocument(): ProjectDocument {
  return {
    plant: createDefaultPlant(),
    tariff: createDefaultTariff(),
    site: null,
    settings: createDefaultSettings(),
    weatherId: null,
    pricesId: null,
    logId: null,
    forecastsId: null,
    requests: requestsSchema.parse({}),
    ownPlans: [],
    report: reportDetailsSchema.parse({}),
    pastHours: [],
  };
}
