import { untrack } from 'svelte';
import type { AnalysisKind, ResultOf } from '../../src-main/app/contract';
import { callChannel } from './bridge';
import { createQuery, type Query } from './query.svelte';
import { app } from './state.svelte';

/** Returns the open project's result of `kind`, refetched whenever it changes. Call once per kind, at module level. */
export function createSavedResultQuery<K extends AnalysisKind, Value = ResultOf<K>>(
  kind: K,
  fetchValue = async () => (await callChannel('result.get', { kind }))?.value as Value | null | undefined,
): { readonly value: Value | undefined } {
  let resultQuery!: Query<{ projectKey: string; value: unknown }>;
  $effect.root(() => {
    resultQuery = createQuery(
      () => (app.hasProject && app.project.results[kind] ? [app.project.key, app.project.results[kind].id] : null),
      async () => ({ projectKey: app.project.key, value: (await fetchValue()) ?? undefined }),
    );
  });
  app.fetchers.add({ kind, query: resultQuery });
  const value = $derived(
    resultQuery.value && resultQuery.value.projectKey === app.project.key ? resultQuery.value.value : undefined,
  );
  return {
    get value() {
      return value as Value | undefined;
    },
  };
}

/** Calls `callback` on mount if a result of `kind` exists, and again for each new result. */
export function onResult(kind: AnalysisKind, callback: () => void): void {
  const id = $derived(app.project.results[kind]?.id);
  $effect(() => {
    if (id) untrack(callback);
  });
}
