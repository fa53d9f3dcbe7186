import { MediaQuery, SvelteSet } from 'svelte/reactivity';
import type { Settings } from '../../src-main/analyses/inputs/settings';
import type {
  AppState,
  DocumentEdit,
  JobStatuses,
  AnalysisKind,
  ProjectDocument,
  ProjectView,
  RequestOf,
} from '../../src-main/app/contract';
import { callChannel } from './bridge';
import { shareUnchangedSubtrees } from './structural-sharing';
import { runWithErrorNotice } from './notices.svelte';

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

/**
 * The renderer's copy of the main process's state. Edits apply optimistically until the main process returns the new
 * state.
 */
class App {
  #state = $state.raw<AppState | null>(null);
  #pending = $state.raw<DocumentEdit[]>([]);
  #lastProject: ProjectView | undefined;
  #statuses = $state.raw<JobStatuses>({});
  #lastJobs: JobStatuses = {};
  /** The queries that fetch saved results. */
  readonly fetchers = new SvelteSet<{ kind: AnalysisKind; query: { loading: boolean } }>();

  /**
   * A finished job is reported as running until its result is fetched, so that an older or partial result is never
   * shown as final.
   */
  readonly jobs = $derived.by(() => {
    const jobs = { ...this.#statuses };
    for (const { kind, query } of this.fetchers) {
      const hasEnded = this.#lastJobs[kind]?.state === 'running' && jobs[kind] && jobs[kind].state !== 'running';
      if (hasEnded && query.loading) jobs[kind] = this.#lastJobs[kind];
    }
    return (this.#lastJobs = jobs);
  });

  readonly ready = $derived(this.#state !== null);
  readonly host = $derived(this.#state?.host);
  readonly theme = $derived(this.#state?.theme ?? 'system');
  readonly dark = $derived(this.theme === 'system' ? systemIsDark.current : this.theme === 'dark');
  readonly hasProject = $derived(Boolean(this.#state?.project));

  /**
   * Valid while `hasProject`. Retains its last value after the project closes, for components that are being destroyed.
   */
  readonly project = $derived.by(() => {
    const view = this.#state?.project;
    const edited = view && { ...view, document: Object.assign({}, view.document, ...this.#pending) };
    if (edited) this.#lastProject = shareUnchangedSubtrees(this.#lastProject, edited);
    return this.#lastProject as ProjectView;
  });

  get document(): ProjectDocument {
    return this.project.document;
  }

  accept(state: AppState): void {
    if (state.revision >= (this.#state?.revision ?? 0)) this.#state = state;
  }

  acceptJobs(statuses: JobStatuses): void {
    this.#statuses = statuses;
  }

  /** Replaces sections of the document. `label` completes “Undo …”. */
  async edit(label: string, edit: DocumentEdit): Promise<void> {
    this.#pending = [...this.#pending, edit];
    await runWithErrorNotice(async () => this.accept(await callChannel('edit.apply', { label, edit })));
    this.#pending = this.#pending.filter((other) => other !== edit);
  }

  editSettings(label: string, change: Partial<Settings>): Promise<void> {
    return this.edit(`the change to ${label}`, { settings: { ...this.document.settings, ...change } });
  }

  editRequest<K extends AnalysisKind>(kind: K, label: string, change: Partial<RequestOf<K>>): Promise<void> {
    const { requests } = this.document;
    return this.edit(`the change to ${label}`, { requests: { ...requests, [kind]: { ...requests[kind], ...change } } });
  }

  isRunning(kind: AnalysisKind): boolean {
    return this.jobs[kind]?.state === 'running';
  }
}

export const app = new App();
