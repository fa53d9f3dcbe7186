import { z } from 'zod';
import type { PlantLog } from '../../analyses/check/log';
import { HYBRID_RULES } from '../../analyses/hybrid-rules';
import type { Inputs } from '../../analyses/inputs/inputs';
import { ANALYSES, type AnalysisKind, type ResultOf } from '../../analyses/registry';
import type { PastHour } from '../../analyses/yesterday/hours';
import { InputError } from '../../util/errors';
import { validateProjectPlant } from '../../model/checked-plant';
import type { ForecastArchive } from '../../weather/forecast';
import type { PriceRecord, WeatherRecord } from '../../weather/series';
import { documentSchema, type ProjectDocument } from './document';
import { hashOwnPlaybooks } from './playbook-hashes';

/** The snapshot of the document at the start of an analysis. */
export const documentSnapshotSchema = documentSchema
  .omit({ ownPlans: true, report: true, oldCurrency: true, pastHours: true, archivedHoursId: true, partialHour: true })
  .extend({ ownMarks: z.record(z.string(), z.string()).optional(), predatesMeritOrder: z.literal(true).optional() });
export type DocumentSnapshot = z.output<typeof documentSnapshotSchema>;

export interface SavedResult<K extends AnalysisKind = AnalysisKind> {
  /** Changes whenever the value does. */
  id: string;
  /** The creation time, in ISO 8601. */
  madeAt: string;
  basis: DocumentSnapshot;
  /** The requested parts that did not finish. Present only on a partial result. */
  missing?: string[];
  value: ResultOf<K>;
}

export type SavedResults = { [K in AnalysisKind]?: SavedResult<K> };

/** A project's document, records and results. Immutable. */
export interface Project {
  document: ProjectDocument;
  /** The records whose ids the document holds. */
  weather?: WeatherRecord;
  prices?: PriceRecord;
  log?: PlantLog;
  forecasts?: ForecastArchive;
  archivedHours?: PastHour[];
  results: SavedResults;
  /** Results of runs that ended early. Each replaces the entry of `results` only when the user accepts it. */
  partialResults?: SavedResults;
}

/**
 * Returns the inputs of the analyses. Throws an `InputError` if the weather is missing, or the plant is invalid at
 * `stepMinutes`.
 */
export function getProjectInputs(
  { document, weather, prices, forecasts, results }: Project,
  stepMinutes: number = document.settings.stepMinutes,
): Inputs {
  const { plant, tariff, site, settings } = document;
  if (!weather || !site) throw new InputError('The project has no weather yet. Add files under Weather and prices.');
  const { limits } = document.requests.backtest;
  return {
    ...{ plant: validateProjectPlant(plant, stepMinutes), tariff, site, settings, weather, prices, forecasts },
    outlooks: results.now?.value.outlooks,
    dailyLimits: limits.length ? limits : undefined,
  };
}

/** Returns the snapshot of `document` that a result stores. Parsing also normalises the order of its keys. */
export function createDocumentSnapshot(document: ProjectDocument): DocumentSnapshot {
  // `sentOffers` is omitted: it grows without limit, and makes no result stale.
  const requests = { ...document.requests, now: { ...document.requests.now, sentOffers: [] } };
  return documentSnapshotSchema.parse({ ...document, requests, ownMarks: hashOwnPlaybooks(document.ownPlans) });
}

/** Returns the display names of the inputs that a result read from `snapshot` and that differ in `document`. It is stale if there are any. */
export function listChangedInputs<K extends AnalysisKind>(
  kind: K,
  snapshot: DocumentSnapshot,
  document: ProjectDocument,
): string[] {
  const { title, selectInputs } = ANALYSES[kind];
  const { settingKeys } = selectInputs(snapshot.requests[kind], snapshot);
  const [before, after] = [snapshot, createDocumentSnapshot(document)].map((basis): Record<string, unknown> => {
    const { request, otherInputs } = selectInputs(basis.requests[kind], basis);
    return {
      [HYBRID_RULES]: basis.predatesMeritOrder ?? false,
      plant: basis.plant,
      site: basis.site,
      weather: basis.weatherId,
      tariff: basis.tariff,
      'price history': basis.settings.priceSource === 'history' ? basis.pricesId : null,
      ...otherInputs,
      settings: settingKeys.map((key) => basis.settings[key]),
      [`${title} settings`]: request,
    };
  });
  // An input that only one side has is skipped: it follows from a change to the request, which is already reported.
  return Object.keys(before).filter(
    (name) =>
      before[name] !== undefined &&
      after[name] !== undefined &&
      JSON.stringify(before[name]) !== JSON.stringify(after[name]),
  );
}

/** Returns the result of the check against the log, or undefined if it is missing or stale. */
export function findCurrentCheck({ document, results: { check } }: Project): ResultOf<'check'> | undefined {
  return check && listChangedInputs('check', check.basis, document).length === 0 ? check.value : undefined;
}
