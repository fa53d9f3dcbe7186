<script lang="ts" module>
  /** The messages of the last import. They persist across tabs, and are shown while its `hours` key is current. */
  let lastImport = $state.raw<{ hours: string; notes: string[]; warnings: string[] }>();
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ChannelInput, PickedFile } from '../../../src-main/app/contract';
  import { callChannel } from '../../app/bridge';
  import { fileDrops } from '../../app/drops.svelte';
  import { pickFiles } from '../../app/files';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import ImportDialog from '../import/ImportDialog.svelte';

  /** `children` is rendered beside the button. */
  const { onadded, children }: { onadded: () => void; children: Snippet } = $props();
  let files = $state.raw<PickedFile[]>([]);
  const hours = $derived(JSON.stringify([app.project.key, app.document.pastHours.at(-1), app.document.weatherId]));
  fileDrops.accept((dropped) => (files = dropped));

  async function addLog(request: ChannelInput<'yesterday.add'>): Promise<void> {
    const { state, notes, warnings } = await callChannel('yesterday.add', request);
    app.accept(state);
    lastImport = { hours, notes, warnings };
    onadded();
  }
</script>

<div class="line">
  <div>
    {@render children()}
    {#if lastImport?.hours === hours}<p class="hint" role="status">{lastImport.notes.join(' ')}</p>{/if}
  </div>
  <button onclick={() => runWithErrorNotice(async () => (files = await pickFiles('log')))}>Add yesterday’s log…</button>
</div>
{#if lastImport?.hours === hours && lastImport.warnings.length > 0}
  <details>
    <summary>How the log was read</summary>
    <Warnings warnings={lastImport.warnings} />
  </details>
{/if}
{#if files.length > 0}{#key files}<ImportDialog
      batch={{ series: 'log', files, use: addLog }}
      onclose={() => (files = [])}
    />{/key}{/if}

<style>
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: 16px;
  }
</style>
