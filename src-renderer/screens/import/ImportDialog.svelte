<script lang="ts">
  import { untrack } from 'svelte';
  import { getErrorMessage } from '../../../src-main/util/errors';
  import type { Table } from '../../../src-main/util/table';
  import type { SeriesKind } from '../../../src-main/io/project/series-codec';
  import { reportBlockingDraft } from '../../app/drafts';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import { setSyntheticContext } from '../../app/synthetic';
  import { formatCountWithNoun } from '../../app/text';
  import Banner from '../../controls/Banner.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import LogCorrections from '../check/LogCorrections.svelte';
  import LogFindings from '../check/LogFindings.svelte';
  import { createImporter, type ImportBatch } from './importers';
  import Corrections from './Corrections.svelte';
  import Findings from './Findings.svelte';
  import Questions from './Questions.svelte';

  /**
   * Previews and configures an import of weather, prices, a forecast or a log. `onclose` receives the kind of record
   * that was extended, or null.
   */
  const { batch, onclose }: { batch: ImportBatch; onclose: (added: SeriesKind | null) => void } = $props();
  const DISPLAY_LIMITS = { problems: 3, rows: 3, columns: 30 };
  setSyntheticContext(() => false);
  const { draft, title, action, read } = untrack(() => createImporter(batch));
  const kind = untrack(() => batch.series);
  const isRecord = kind !== 'log' && kind !== 'sky';
  const reading = createQuery(() => draft.request, read);
  const { series, log, sky, accept } = $derived(reading.value ?? {});
  const preview = $derived(series ?? log);
  let isAdding = $state(false);
  /** The error from the last submission, and the request that caused it. */
  let submitError = $state.raw<{ request: string; text: string }>();

  const existing = $derived(isRecord ? app.project[draft.series] : undefined);
  const problems = $derived.by(() => {
    const submitErrorText = submitError?.request === JSON.stringify(draft.request) ? submitError.text : undefined;
    return [submitErrorText ?? reading.error ?? [], preview?.refusals ?? []].flat();
  });
  const sample: Table = $derived.by(() => {
    const file = preview?.files[draft.scope ?? 0];
    const columns = file?.columnChoices.slice(0, DISPLAY_LIMITS.columns).map(({ label }) => ({ label })) ?? [];
    const rows =
      file?.sampleRows.slice(0, DISPLAY_LIMITS.rows).map((cells) => columns.map((_, i) => cells[i] || null)) ?? [];
    return { id: log ? 'log-sample' : 'import-sample', title: `The first rows of ${file?.name}`, columns, rows };
  });

  async function submitImport(): Promise<void> {
    if (reportBlockingDraft()) return;
    isAdding = true;
    try {
      await accept?.();
      onclose(isRecord ? draft.series : null);
    } catch (error) {
      submitError = { request: JSON.stringify(draft.request), text: getErrorMessage(error) };
    }
    isAdding = false;
  }
</script>

<Dialog title={title()} width={1180} onclose={() => onclose(null)}>
  <div class="sides" aria-busy={reading.loading}>
    <div class="stack">
      {#each problems.slice(0, DISPLAY_LIMITS.problems) as problem, i (i)}<Banner tone="error">{problem}</Banner>{/each}
      {#if problems.length > DISPLAY_LIMITS.problems}
        <p class="problem">
          And {formatCountWithNoun(problems.length - DISPLAY_LIMITS.problems, 'more file')} like these.
        </p>
      {/if}
      {#if preview}<Questions {draft} {preview} busy={reading.loading} />{/if}
      {#if series}<Findings {draft} preview={series} stats={sky?.stats} />{/if}
      {#if log}<Warnings warnings={log.obstacles} />{/if}
      {#if log?.overview}<LogFindings overview={log.overview} />{/if}
      {#if sample.rows.length > 0 && sample.columns.length > 0}<DataTable table={sample} />{/if}
    </div>
    {#if series}<Corrections
        {draft}
        preview={series}
        sky={sky?.count}
        isForecast={batch.series === 'sky' && batch.noun === 'forecast'}
      />{/if}
    {#if log}<LogCorrections {draft} preview={log} />{/if}
  </div>
  {#snippet buttons()}
    <div class="aside">
      {#if existing?.synthetic}
        <span class="muted">This replaces the example’s synthetic weather and its site.</span>
      {:else if existing}
        <CheckField checked={draft.replace} onchange={(replace) => (draft.replace = replace)}>
          Replace the project’s {draft.series}, in place of merging
        </CheckField>
      {:else if kind === 'log' && !batch.use && app.document.logId}
        <span class="muted">This replaces the project’s log.</span>
      {/if}
    </div>
    <span class="muted" role="status">{isAdding ? 'Adding…' : reading.loading ? 'Reading…' : ''}</span>
    <button class="primary" disabled={!accept || reading.loading || isAdding} onclick={submitImport}>{action}</button>
    <button disabled={isAdding} onclick={() => onclose(null)}>Cancel</button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 420px;
    align-items: start;
    gap: 24px;
    min-height: min(640px, 100vh - 180px);
  }
  .stack {
    gap: 12px;
  }
  [aria-busy='true'] :global(canvas) {
    opacity: 0.4;
  }
  .aside {
    flex: 1;
  }
</style>
