<script lang="ts">
  import {
    formatPartialWarning,
    HYBRID_RULES,
    HYBRID_RULES_WARNING,
    type AnalysisKind,
  } from '../../src-main/app/contract';

  import { callChannel } from '../app/bridge';
  import { navigation } from '../app/navigation.svelte';
  import { runWithErrorNotice } from '../app/notices.svelte';
  import { startAnalysis } from '../app/start-analysis';
  import { app } from '../app/state.svelte';
  import { formatConjunction, formatLocalDateTime } from '../app/text';
  import Banner from './Banner.svelte';

  /** Warns when the result of `kind` is stale or partial. */
  const { kind }: { kind: AnalysisKind } = $props();
  const result = $derived(app.project.results[kind]);

  const resolvePartial = (accept: boolean): unknown =>
    runWithErrorNotice(() => callChannel('result.resolvePartial', { kind, accept }));

  async function rerunAnalysis(): Promise<void> {
    if (kind === 'study') navigation.go('study', 'run');
    await runWithErrorNotice(() => startAnalysis(kind));
  }
</script>

{#if result?.missing.length && !app.isRunning(kind)}
  <Banner tone="warning">
    <strong>{formatPartialWarning(result.missing)}</strong>
    {#if result.earlierMadeAt}
      The project still holds the {result.title} of {formatLocalDateTime(result.earlierMadeAt)}. Choose which to keep.
    {/if}
    {#snippet action()}
      {#if result.earlierMadeAt}
        <button onclick={() => resolvePartial(false)}>Keep the earlier results</button>
        <button onclick={() => resolvePartial(true)}>Keep the partial results</button>
      {/if}
    {/snippet}
  </Banner>
{/if}
{#if result && app.isRunning(kind)}
  <Banner>The {result.title} is still running, so these results will change.</Banner>
{:else if result?.changed.length}
  <Banner tone="warning">
    <strong>These results are stale.</strong>
    {#if result.changed.includes(HYBRID_RULES)}
      {HYBRID_RULES_WARNING}
    {:else}
      You changed the {formatConjunction(result.changed)} after the {result.title} of
      {formatLocalDateTime(result.madeAt)}. They still show the inputs of that run.
    {/if}
    {#snippet action()}<button onclick={rerunAnalysis}>Run again</button>{/snippet}
  </Banner>
{/if}
