import { randomUUID } from 'node:crypto';
import { formatValidationWarning, listInputWarnings } from '../analyses/inputs/plausibility';
import { ANALYSES, KIND_IDS, type AnalysisKind } from '../analyses/registry';
import { InputError } from '../util/errors';
import type { ProjectDocument } from '../io/project/document';
import { getProjectName } from '../io/project/file';
import { computeOldCurrency } from '../io/project/old-currency';
import { getRecordSpan } from '../io/project/overview';
import { listChangedInputs, type Project, type SavedResults, type SavedResult } from '../io/project/project';
import type { SaveOutcome } from '../io/project/save';
import type { IdentifiedRecord, RecordsByKind, SeriesKind } from '../io/project/series-codec';
import { listDataYears } from '../weather/data-years';
import { getPvSourceFractions } from '../weather/pv-data-source';
import type { ProjectView, RecordSummary } from './contract/state';

const UNDO_DEPTH = 200;

/** The state that undo and redo restore. Results are excluded: they only become stale or current. */
type EditableState = Omit<Project, 'results' | 'partialResults'>;

export interface ProjectOrigin {
  name: string;
  path?: string | null;
  unsaved?: boolean;
  fileChecksum?: string | null;
  /** The id of the autosave directory that the project was recovered from, and continues to use. */
  recoveryId?: string;
}

interface UndoEntry {
  label: string;
  to: EditableState;
}

function summarizeRecord(
  kind: SeriesKind,
  record: RecordsByKind[SeriesKind] | undefined,
  { site }: ProjectDocument,
): RecordSummary | null {
  if (!record) return null;
  const synthetic = 'synthetic' in record && record.synthetic;
  const pvMetadata = 'synthetic' in record && { pvBasis: getPvSourceFractions(record.segments) };
  const years = listDataYears(record, site?.utcOffsetHours ?? 0);
  return {
    years,
    sources: record.sources,
    typicalYear: record.typicalYear,
    synthetic,
    ...pvMetadata,
    ...getRecordSpan(kind, record),
  };
}

function joinResultIds({ results, partialResults = {} }: Project): string {
  return [results, partialResults].map((group) => KIND_IDS.map((kind) => group[kind]?.id)).join();
}

function omitResult(results: SavedResults, kind: AnalysisKind): SavedResults {
  const remaining = { ...results };
  delete remaining[kind];
  return remaining;
}

/** The open project, with its undo history and its unsaved-changes state. */
export class OpenProject {
  readonly key = randomUUID();
  name: string;
  path: string | null;
  /** SHA-256 of the file at `path` when it was last opened or saved; null if unknown. */
  fileChecksum: string | null;
  /** Resolves when the last requested save has ended. Never rejects. */
  pendingSave: Promise<unknown> = Promise.resolve();
  #current: EditableState;
  #results: SavedResults;
  #partialResults: SavedResults;
  /** Interim results of running jobs whose kind has a stored result. They are displayed and never saved. */
  #interimResults: SavedResults = {};
  /** The project as last saved or created. Null if it opened with unsaved changes. */
  #saved: Project | null;
  #undos: UndoEntry[] = [];
  #redos: UndoEntry[] = [];
  /** The analysis that started when the project opened, until its result is stored. */
  #openingJob: AnalysisKind | null = null;
  #cachedWarnings?: { inputs: EditableState; doubts: string[] };
  readonly #onChange: () => void;

  constructor(project: Project, origin: ProjectOrigin, onChange: () => void) {
    const { results, partialResults = {}, ...editable } = project;
    this.#partialResults = partialResults;
    this.#current = editable;
    this.#results = results;
    this.#saved = origin.unsaved ? null : project;
    this.name = origin.name;
    this.path = origin.path ?? null;
    this.fileChecksum = origin.fileChecksum ?? null;
    this.#onChange = onChange;
  }

  get project(): Project {
    const hasPartialResults = Object.keys(this.#partialResults).length > 0;
    return {
      ...this.#current,
      results: this.#results,
      ...(hasPartialResults && { partialResults: this.#partialResults }),
    };
  }

  /** The newest result of each kind, which the screens and the exports show. */
  get displayedResults(): SavedResults {
    return { ...this.#results, ...this.#partialResults, ...this.#interimResults };
  }

  /** Returns the displayed result of `kind`, or throws if there is none. */
  getDisplayedResult<K extends AnalysisKind>(kind: K): SavedResult<K> {
    const result = this.displayedResults[kind];
    if (!result) throw new InputError(`The project has no ${ANALYSES[kind].title} yet. Run one first.`);
    return result;
  }

  get unsaved(): boolean {
    return (
      this.#saved?.document !== this.#current.document || joinResultIds(this.#saved) !== joinResultIds(this.project)
    );
  }

  /** Serialises saves, so that an older one never overwrites a newer one. Edits made during a save remain unsaved. */
  save(
    path: string,
    write: (project: Project, expectedChecksum: string | null) => Promise<SaveOutcome>,
  ): Promise<SaveOutcome> {
    const savePromise = this.pendingSave.then(async () => {
      const { project } = this;
      const outcome = await write(project, this.fileChecksum);
      if (outcome.status === 'conflict') return outcome;
      [this.#saved, this.name, this.path, this.fileChecksum] = [project, getProjectName(path), path, outcome.checksum];
      this.#onChange();
      return outcome;
    });
    this.pendingSave = savePromise.catch(() => {});
    return savePromise;
  }

  edit(label: string, sections: Partial<ProjectDocument>, records: Omit<EditableState, 'document'> = {}): void {
    const previousDocument = this.#current.document;
    const document = { ...previousDocument, ...sections };
    if (sections.oldCurrency === undefined) document.oldCurrency = computeOldCurrency(previousDocument, document);
    else document.oldCurrency ??= undefined;
    if (JSON.stringify(document) === JSON.stringify(previousDocument)) return;
    this.#undos = [...this.#undos.slice(1 - UNDO_DEPTH), { label, to: this.#current }];
    this.#redos = [];
    this.#current = { ...this.#current, ...records, document };
    this.#onChange();
  }

  /** Replaces the record of `kind` (or removes it if `to` is null) and applies `sections`, as one undo step. */
  setRecord<K extends SeriesKind>(
    label: string,
    kind: K,
    to: IdentifiedRecord<K> | null,
    sections: Partial<ProjectDocument> = {},
  ): void {
    this.edit(label, { ...sections, [`${kind}Id`]: to?.id ?? null }, { [kind]: to?.record });
  }

  undo(): void {
    this.#step(this.#undos, this.#redos);
  }

  redo(): void {
    this.#step(this.#redos, this.#undos);
  }

  #step(from: UndoEntry[], targetStack: UndoEntry[]): void {
    const change = from.pop();
    if (!change) return;
    targetStack.push({ label: change.label, to: this.#current });
    this.#current = change.to;
    this.#onChange();
  }

  /** Makes the next result of `kind` count as saved, so that it does not mark the project as unsaved. */
  expectOpeningResult(kind: AnalysisKind): void {
    this.#openingJob = kind;
  }

  /** Displays a running job's result. It is stored only if it replaces none from an earlier run. */
  setInterimResult<K extends AnalysisKind>(kind: K, result: SavedResult<K>, isFirstRun: boolean): void {
    if (isFirstRun) return this.setResult(kind, result);
    this.#interimResults = { ...this.#interimResults, [kind]: result };
    this.#onChange();
  }

  discardInterimResult(kind: AnalysisKind): void {
    this.#interimResults = omitResult(this.#interimResults, kind);
    this.#onChange();
  }

  /** Stores the result of a run that ended early beside the earlier result, until `resolvePartialResult`. */
  setPartialResult<K extends AnalysisKind>(kind: K, result: SavedResult<K>): void {
    this.#partialResults = { ...this.#partialResults, [kind]: result };
    this.discardInterimResult(kind);
  }

  /** With `accept`, the partial result replaces the earlier one; otherwise it is discarded. */
  resolvePartialResult(kind: AnalysisKind, accept: boolean): void {
    const result = this.#partialResults[kind];
    if (result && accept) return this.setResult(kind, result);
    this.#partialResults = omitResult(this.#partialResults, kind);
    this.#onChange();
  }

  /** Stores `result`, and discards the partial and interim results of `kind`. */
  setResult<K extends AnalysisKind>(kind: K, result: SavedResult<K>): void {
    this.#results = { ...this.#results, [kind]: result };
    this.#partialResults = omitResult(this.#partialResults, kind);
    this.#interimResults = omitResult(this.#interimResults, kind);
    if (kind === this.#openingJob) {
      this.#saved &&= { ...this.#saved, results: { ...this.#saved.results, [kind]: result } };
      this.#openingJob = null;
    }
    this.#onChange();
  }

  /** Returns the validation warnings, computed from a sample of the days and cached until the next edit. */
  #getWarnings(): string[] {
    if (this.#cachedWarnings?.inputs === this.#current) return this.#cachedWarnings.doubts;
    const { document, weather, prices } = this.#current;
    const activePrices = document.settings.priceSource === 'history' ? prices : undefined;
    const doubts = listInputWarnings({ ...document, weather, prices: activePrices }).map(formatValidationWarning);
    this.#cachedWarnings = { inputs: this.#current, doubts };
    return doubts;
  }

  view(): Omit<ProjectView, 'autosaveProblem'> {
    const { document, weather, prices } = this.#current;
    const results = Object.entries(this.displayedResults).map(([key, { id, madeAt, basis, value, missing = [] }]) => {
      const { synthetic, doubts = [] } = ('study' in value ? value.study : value).inputs;
      const kind = key as AnalysisKind;
      const earlierMadeAt = this.#partialResults[kind] ? this.#results[kind]?.madeAt : undefined;
      const changed = listChangedInputs(kind, basis, document);
      return [kind, { title: ANALYSES[kind].title, id, madeAt, changed, missing, earlierMadeAt, synthetic, doubts }];
    });
    return {
      key: this.key,
      name: this.name,
      path: this.path,
      unsaved: this.unsaved,
      undoLabel: this.#undos.at(-1)?.label ?? null,
      redoLabel: this.#redos.at(-1)?.label ?? null,
      document,
      weather: summarizeRecord('weather', weather, document),
      prices: summarizeRecord('prices', prices, document),
      doubts: this.#getWarnings(),
      openingJob: this.#openingJob,
      results: Object.fromEntries(results),
    };
  }
}
