<script lang="ts">
  import type { PickedFile } from '../../../src-main/app/contract';
  import type { SeriesKind } from '../../../src-main/io/project/series-codec';
  import { callChannel } from '../../app/bridge';
  import { fileDrops } from '../../app/drops.svelte';
  import { pickFiles } from '../../app/files';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import Icon from '../../controls/Icon.svelte';
  import { toSelectOptions } from '../../controls/options';
  import Screen from '../../controls/Screen.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import ImportDialog from '../import/ImportDialog.svelte';
  import DropZone from './DropZone.svelte';
  import PriceUse from './PriceUse.svelte';
  import RecordView from './RecordView.svelte';
  import SiteAndSplit from './SiteAndSplit.svelte';
  import Tariff from './Tariff.svelte';

  const TABS = toSelectOptions({ weather: 'Weather', tariff: 'Tariff', prices: 'Price history' });
  let tab = $state<(typeof TABS)[number]['value']>('weather');
  /** The import queue: weather and price files that are added together are previewed in turn. */
  let batches = $state.raw<{ series: SeriesKind; files: PickedFile[] }[]>([]);
  const { weather, prices } = $derived(app.project);

  async function queueFiles(files: PickedFile[]): Promise<void> {
    if (files.length === 0 || batches.length > 0) return;
    const kinds = await callChannel('import.kinds', { fileIds: files.map(({ id }) => id) });
    const defaultKind = tab === 'weather' ? 'weather' : 'prices';
    batches = (['weather', 'prices'] as const)
      .map((series) => ({ series, files: files.filter((_, i) => (kinds[i] ?? defaultKind) === series) }))
      .filter((batch) => batch.files.length > 0);
  }

  function finishBatch(added: SeriesKind | null): void {
    batches = batches.slice(1);
    if (added) tab = added;
  }

  const pickDataFiles = () => runWithErrorNotice(async () => queueFiles(await pickFiles('data')));
  fileDrops.accept(queueFiles);
</script>

<Screen
  title="Weather and prices"
  lead="Years of the site’s past weather, and what its power sells for. Drop files anywhere on this screen."
>
  {#snippet actions()}<button class:primary={!weather} onclick={pickDataFiles}>
      <Icon name="plus" />Add files…
    </button>{/snippet}

  <Tabs label="Weather and prices" options={TABS} bind:value={tab}>
    {#if tab === 'tariff'}
      {#if prices}<PriceUse />{/if}
      <Tariff />
    {:else if tab === 'weather' && weather}
      <RecordView series="weather" record={weather}><SiteAndSplit {weather} /></RecordView>
    {:else if tab === 'prices' && prices}
      <RecordView series="prices" record={prices}><PriceUse /></RecordView>
    {:else if tab === 'weather'}
      <DropZone title="Drop weather files here" onpick={pickDataFiles}>
        Solcast, NSRDB, SAM, TMY3, EPW, PVGIS, or any CSV or Excel table with time and DNI. The more years, the better
        the plan.
      </DropZone>
    {:else}
      <DropZone title="Drop price files here" onpick={pickDataFiles}>
        AEMO, ENTSO-E, a SAM price list, or any table with time and price. Each window then has the prices of its own
        days. Without them, the tariff holds.
      </DropZone>
    {/if}
  </Tabs>
</Screen>

{#if batches[0]}{#key batches[0]}<ImportDialog batch={batches[0]} onclose={finishBatch} />{/key}{/if}
