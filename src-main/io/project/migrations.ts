// Converts the parts of a project file from each earlier format to the next. No other module knows an earlier format.
import { pickOptionalTotals } from '../../analyses/outcomes/component-metrics';
import type { AnalysisKind, ResultOf } from '../../analyses/registry';
import { getJobName } from '../../analyses/study/result';
import { listStudyJobs } from '../../analyses/study/study';
import { listSweptValues } from '../../analyses/what-if/what-if';
import { InputError } from '../../util/errors';
import { formatExact } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import { parsePlant, type Plant } from '../../model/plant';
import { withUnlimitedStart } from '../../model/plant-model';
import { addTotals, type Totals } from '../../model/totals';
import type { ProjectDocument } from './document';
import { tagLoggedWeather } from './format-4-weather';
import { decodeJsonPart, encodeJson, MANIFEST_PART, type ProjectParts } from './json-parts';
import { hashOwnPlaybooks } from './playbook-hashes';
import { ownPlanSchema } from './own-plans';
import type { DocumentSnapshot } from './project';
import { reportDetailsSchema } from './report-details';

/** Not yet validated, so any key that a later format added may be absent. */
interface Manifest {
  document: ProjectDocument;
  results: { [K in AnalysisKind]?: { id: string; basis: DocumentSnapshot; missing?: string[] } };
}

/** Changes `manifest` and `parts` in place. */
type Migration = (manifest: Manifest, parts: ProjectParts) => void;

const listResults = ({ results }: Manifest): [AnalysisKind, { basis: DocumentSnapshot }][] =>
  Object.entries(results) as never;

/** Returns the document, and the snapshot of it in each result's header. */
const listDocuments = (manifest: Manifest): DocumentSnapshot[] => [
  manifest.document,
  ...listResults(manifest).map(([, { basis }]) => basis),
];

/** Rewrites the part of the result of `kind`, if there is one, after `mutate` has changed it. */
function editResult<K extends AnalysisKind>(
  { results }: Manifest,
  parts: ProjectParts,
  kind: K,
  mutate: (result: ResultOf<K>) => void,
): void {
  const name = `${kind}-${results[kind]?.id}.json`;
  if (!parts[name]) return;
  const result = decodeJsonPart<ResultOf<K>>(parts, name);
  mutate(result);
  parts[name] = encodeJson(result);
}

const FORMAT_1_METHOD_COUNT = 6;

/**
 * Removes the receiver's start-up power limit from a result's inputs, because the result was calculated without it. If
 * the limit would bind, the result becomes stale.
 */
function removeStartLimit(inputs: { plant: Plant; settings: { stepMinutes: number } }): void {
  const plant = parsePlant(inputs.plant);
  const unlimited = withUnlimitedStart(plant, inputs.settings.stepMinutes);
  if (unlimited !== plant) inputs.plant = unlimited;
}

/** Format 2 has playbooks, and a limit on the power of the receiver's start. */
const migrateToFormat2: Migration = (manifest, parts) => {
  // A project that ran every method continues to do so, and its study does not become stale.
  for (const { settings } of listDocuments(manifest))
    if (settings.methods.length === FORMAT_1_METHOD_COUNT) settings.methods.push('playbook');
  // Format 1 had no choice of policies, and ran them all.
  const policies = ['playbook', 'scenarios', 'typical', 'rule', 'perfect'];
  for (const { requests } of listDocuments(manifest)) requests.backtest.policies ??= policies;
  editResult(manifest, parts, 'backtest', ({ request }) => (request.policies ??= policies));
  for (const [kind, { basis }] of listResults(manifest)) {
    removeStartLimit(basis);
    editResult(manifest, parts, kind, (result) => removeStartLimit(('study' in result ? result.study : result).inputs));
  }
};

/**
 * Format 3 only adds optional parts and keys. The version number makes earlier releases reject the file instead of
 * dropping them.
 */
const migrateToFormat3: Migration = () => {};

/** Format 4 stores a plan's `knownPrices` as an array of segments, not as one segment or null. */
const convertKnownPrices: Migration = (manifest, parts) => {
  const convertRequest = (request?: { knownPrices?: unknown }): void => {
    if (request) request.knownPrices = [request.knownPrices ?? []].flat();
  };
  for (const { requests } of listDocuments(manifest)) convertRequest(requests.now);
  editResult(manifest, parts, 'now', (result) => {
    for (const { request } of [result, ...(result.revisions ?? [])]) convertRequest(request);
  });
};

/**
 * Results before format 4 were calculated without a hybrid's single meter and merit order. Affected results are marked
 * as stale: their plans are simulated again on opening, so their metrics can differ from the saved ones.
 */
const markHybridResults: Migration = (manifest) => {
  for (const [kind, { basis }] of listResults(manifest)) {
    const { plant, tariff, requests } = basis;
    const hasCommitment = tariff.periods.some(({ firmMWe }) => firmMWe) || (kind === 'now' && requests.now.offersBind);
    const isAffected = plant.heater?.fromGrid || (plant.pv && (tariff.pvPrice !== undefined || hasCommitment));
    // A check follows the plant's log, and makes no dispatch decisions.
    if (isAffected && kind !== 'check') basis.predatesMeritOrder = true;
  }
};

/** Format 4 requires keys that earlier formats could lack. A total that was not counted is 0. */
const addRequiredKeys: Migration = (manifest, parts) => {
  const { document, results } = manifest;
  document.pastHours ??= [];
  document.report ??= reportDetailsSchema.parse({});
  for (const snapshot of listDocuments(manifest)) {
    snapshot.logId ??= null;
    snapshot.forecastsId ??= null;
    if (snapshot.requests.whatIf) snapshot.requests.whatIf.study ??= true;
  }
  // A back-test without hashes is assumed to have followed the user's playbooks as they were saved with it.
  if (results.backtest && document.ownPlans.some(({ playbook }) => playbook))
    results.backtest.basis.ownMarks ??= hashOwnPlaybooks(ownPlanSchema.array().parse(document.ownPlans));
  const zeroTotals = addTotals([]);
  const completeTotals = (totals: Totals): Totals => ({ ...zeroTotals, ...totals });
  editResult(manifest, parts, 'backtest', (result) => {
    result.creditPerMWh ??= 0;
    for (const policy of Object.values(result.policies)) policy.daily = policy.daily.map(completeTotals);
  });
  editResult(manifest, parts, 'check', ({ worth }) => {
    for (const policy of Object.values(worth?.ways ?? {})) policy.totals = completeTotals(policy.totals);
  });
  editResult(manifest, parts, 'whatIf', (result) => {
    for (const { request } of [result, ...(result.earlier ?? [])]) request.study ??= true;
  });
  editResult(manifest, parts, 'yield', ({ years }) => {
    for (const year of years)
      year.months = year.months.map((month) => ({ ...pickOptionalTotals(zeroTotals), ...month }));
  });
};

/** Format 4 lists the unfinished parts of a result in `missing`. Earlier formats saved a partial result without them. */
const markPartialResults: Migration = (manifest, parts) => {
  const setMissing = (kind: AnalysisKind, missing: string[]): void => {
    if (missing.length > 0) manifest.results[kind]!.missing = missing;
  };
  editResult(manifest, parts, 'whatIf', ({ inputs, request, axis, cases }) => {
    const labels =
      request.kind === 'months'
        ? MONTH_NAMES
        : listSweptValues({ ...inputs, plant: parsePlant(inputs.plant) }, request).map((value) =>
            `${formatExact(value)} ${axis.unit}`.trim(),
          );
    setMissing('whatIf', labels.slice(cases.length));
  });
  editResult(manifest, parts, 'study', ({ inputs, plans, perfect, sensitivity }) => {
    const finishedJobs = [...plans.map(({ id }) => id), perfect && 'pk', sensitivity && 'sensitivity'];
    const missingJobs = listStudyJobs(inputs.settings).filter((job) => !finishedJobs.includes(job));
    setMissing('study', missingJobs.map(getJobName));
  });
};

/** Entry `i` holds the steps from format `i + 1` to the next. Adding an entry raises the version. */
const MIGRATIONS: Migration[][] = [
  [migrateToFormat2],
  [migrateToFormat3],
  [convertKnownPrices, tagLoggedWeather, markHybridResults, addRequiredKeys, markPartialResults],
];

export const FORMAT_VERSION = MIGRATIONS.length + 1;

/** Returns `parts`, which are in format `version`, in the current format. `fileName` names them in an error. */
export function migrate(parts: ProjectParts, version: number, fileName: string): ProjectParts {
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${fileName} was saved by a newer Helioplan (project format ${version}; this one reads up to ${FORMAT_VERSION}). Update Helioplan to open it.`,
    );
  }
  const [manifest, migrated] = [decodeJsonPart<Manifest>(parts, MANIFEST_PART), { ...parts }];
  for (const step of MIGRATIONS.slice(version - 1).flat()) step(manifest, migrated);
  return { ...migrated, [MANIFEST_PART]: encodeJson(manifest) };
}
