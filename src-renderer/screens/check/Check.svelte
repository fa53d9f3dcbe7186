<script lang="ts" module>
  import { onResult, createSavedResultQuery } from '../../app/results.svelte';

  const savedCheck = createSavedResultQuery('check');
</script>

<script lang="ts">
  import { MIN_FIT_DAYS } from '../../../src-main/analyses/check/fit';
  import { acceptProposals, hasAccepted } from '../../../src-main/analyses/check/proposals';
  import { buildCheckView } from '../../../src-main/analyses/check/view';
  import { listTabBlocks } from '../../../src-main/analyses/outcomes/view';
  import type { PickedFile } from '../../../src-main/app/contract';
  import { fileDrops } from '../../app/drops.svelte';
  import { pickFiles } from '../../app/files';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import AnalysisScreen from '../../controls/AnalysisScreen.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Empty from '../../controls/Empty.svelte';
  import { toSelectOptions } from '../../controls/options';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import ImportDialog from '../import/ImportDialog.svelte';
  import LogSetup from './LogSetup.svelte';

  const TABS = toSelectOptions({ log: 'The log', agreement: 'Agreement', fit: 'Better values', worth: 'Worth' });
  let tab = $state<(typeof TABS)[number]['value']>('log');
  let pendingFiles = $state.raw<PickedFile[]>([]);

  function openImportDialog(files: PickedFile[]): void {
    [pendingFiles, tab] = [files, 'log'];
  }

  fileDrops.accept(openImportDialog);
  onResult('check', () => {
    if (tab === 'log') tab = 'agreement';
  });

  const view = $derived(savedCheck.value && buildCheckView(savedCheck.value));
  const fit = $derived(savedCheck.value?.fit);
  const isFitAccepted = $derived(hasAccepted(app.document.plant, fit?.proposals ?? []));
  /** The fitted values are valid only with the other plant parameters at the time of the fit. */
  const isFitStale = $derived(app.project.results.check?.changed.includes('plant'));
  const acceptFit = (): Promise<void> =>
    app.edit('accepting the fitted values', { plant: acceptProposals(app.document.plant, fit!.proposals, fit!.days) });
</script>

{#snippet accept()}
  {#if !isFitAccepted}<button class="primary" disabled={isFitStale} onclick={acceptFit}>
      Accept these values
    </button>{/if}
{/snippet}

{#snippet status()}
  <p class="muted" role="status">
    {#if isFitAccepted}
      Accepted: they are in the plant, badged as fitted. Undo takes them out again.
    {:else if isFitStale}
      The plant has changed since these were fitted. Run the check again to get values that go with it.
    {:else}
      Accepting puts them into the plant, badged as fitted. One Undo takes them all out again.
    {/if}
  </p>
{/snippet}

<AnalysisScreen
  kind="check"
  title="Check against the log"
  lead="See whether the model matches your plant, correct it, and see what better dispatch would earn."
  runLabel="Run the check"
  disabled={!app.document.logId}
>
  <Tabs label="Check" options={TABS} bind:value={tab}>
    {#if tab === 'log'}
      <LogSetup onpick={() => runWithErrorNotice(async () => openImportDialog(await pickFiles('log')))} />
    {:else if savedCheck.value && view}
      {@const { worth, worthWithheld, request } = savedCheck.value}
      <StaleBanner kind="check" />
      <Blocks blocks={listTabBlocks(view, tab === 'agreement' ? undefined : tab)} slots={{ accept, status }} />
      {#if tab === 'fit' && !fit}
        <Empty
          title="The log is too short for a fit"
          text="A fit needs {MIN_FIT_DAYS} days of log, so that some can be kept to try it on. A year is much better."
        />
      {:else if tab === 'worth' && worthWithheld}
        <Empty title="This log cannot tell the worth" text={worthWithheld} />
      {:else if tab === 'worth' && !worth && !app.isRunning('check')}
        <Empty
          title="This run did not work out the worth"
          text={request.worth
            ? 'It needs whole days with log, weather and prices, and a run that is not stopped early.'
            : 'Tick “Work out what better dispatch is worth” under The log, and run the check again.'}
        />
      {/if}
    {:else if !app.project.results.check}
      <Empty title="No results yet" text="Add the plant’s log, and run the check." />
    {/if}
  </Tabs>
</AnalysisScreen>

{#if pendingFiles.length > 0}
  {#key pendingFiles}<ImportDialog
      batch={{ series: 'log', files: pendingFiles }}
      onclose={() => (pendingFiles = [])}
    />{/key}
{/if}
