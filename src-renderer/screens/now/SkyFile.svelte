<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MINUTE_MS } from '../../../src-main/util/time';
  import type { PlanWeatherResult } from '../../../src-main/io/project/plan-weather-tasks';
  import { callChannel } from '../../app/bridge';
  import { pickFiles } from '../../app/files';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { ImportDraft } from '../import/draft.svelte';
  import { formatForecastKind } from '../import/forecast-kind';
  import ImportDialog from '../import/ImportDialog.svelte';
  import type { NowRequestModel } from './entry.svelte';

  /** Loads, shows and removes the request's forecast or observation file. `children` describes its purpose. */
  const { entry, use, children }: { entry: NowRequestModel; use: 'forecast' | 'observed'; children: Snippet } =
    $props();
  const noun = $derived(use === 'forecast' ? 'forecast' : 'observations');
  const storedSeries = $derived(entry.request[use]);

  let isReading = $state(false);
  /** The file in use, while it can still be re-read for a preview. */
  let lastImport = $state.raw<{ draft: ImportDraft; warnings: string[]; conflict?: string }>();
  /** The file that is open in the import dialog. */
  let dialogDraft = $state.raw<ImportDraft>();

  const summaryText = $derived.by(() => {
    if (!storedSeries) return '';
    const series = 'members' in storedSeries ? storedSeries.members : storedSeries.segments;
    const boundsMs = series.flatMap(({ startMs, stepMinutes, dniWM2 }) => [
      startMs,
      startMs + dniWM2.length * stepMinutes * MINUTE_MS,
    ]);
    const rangeText = boundsMs.length
      ? [Math.min(...boundsMs), Math.max(...boundsMs)].map((ms) => entry.clock.text(ms)).join(' to ')
      : 'Empty';
    return 'kind' in storedSeries ? `${formatForecastKind(storedSeries)}, ${rangeText}` : rangeText;
  });

  function readDraft({ files, request }: ImportDraft): Promise<PlanWeatherResult> {
    const corrections = { ...request.corrections, ...request.files[0].corrections };
    return callChannel('now.readSky', { use, fileId: files[0].id, start: entry.start, corrections, preview: true });
  }

  async function storeReading(draft: ImportDraft, skyReading?: PlanWeatherResult): Promise<void> {
    dialogDraft = undefined;
    if (!skyReading || !('change' in skyReading)) return;
    const replace = lastImport?.draft.files === draft.files && !lastImport.conflict;
    const { forecast } = skyReading.change;
    lastImport = { draft, warnings: skyReading.warnings };
    if (!forecast) return void (await entry.edit(`the ${noun}`, skyReading.change));
    const { state, conflict } = await callChannel('forecasts.use', { forecast, start: entry.start, replace });
    app.accept(state);
    if (conflict) lastImport = { draft, warnings: [conflict, ...skyReading.warnings], conflict };
  }

  /** Stores the file at once if it is unambiguous and needs no time shift. Otherwise opens the import dialog. */
  async function pickFile(): Promise<void> {
    const files = await pickFiles('sky');
    if (files.length === 0) return;
    const draft = new ImportDraft('weather', files);
    isReading = true;
    const skyReading = await readDraft(draft).finally(() => (isReading = false));
    if ('change' in skyReading && !skyReading.preview?.files[0].suggestedShiftMinutes)
      await storeReading(draft, skyReading);
    else dialogDraft = draft;
  }

  function removeSeries(): void {
    lastImport = undefined;
    void entry.edit(`the ${noun}`, { [use]: null });
  }
</script>

<div class="stack tight">
  <div class="line">
    {@render children()}
    <button disabled={isReading} onclick={() => runWithErrorNotice(pickFile)}>
      {isReading ? 'Reading…' : `Load ${noun}…`}
    </button>
  </div>
  {#if storedSeries}
    <div class="line kept">
      <div>
        <p>{storedSeries.name}</p>
        <p class="hint">{summaryText}</p>
      </div>
      <div class="row">
        {#if lastImport}<button
            aria-label="Preview the {noun}"
            onclick={() => (dialogDraft = lastImport?.draft.copy())}
          >
            Preview…
          </button>{/if}
        <IconButton icon="close" label="Remove the {noun}" onclick={removeSeries} />
      </div>
    </div>
    {#if lastImport}<Warnings warnings={lastImport.warnings} />{/if}
  {/if}
</div>
{#if dialogDraft}
  {@const draft = dialogDraft}
  <ImportDialog
    batch={{
      series: 'sky',
      draft,
      noun,
      read: () => readDraft(draft),
      use: (skyReading) => storeReading(draft, skyReading),
    }}
    onclose={() => (dialogDraft = undefined)}
  />
{/if}

<style>
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 12px;
  }
  .kept {
    padding: 4px 4px 4px 10px;
    background: var(--sunken);
    border-radius: 6px;
    overflow-wrap: anywhere;
  }
</style>
