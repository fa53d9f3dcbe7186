<script lang="ts">
  import type { StudyWindows } from '../../../src-main/analyses/study/result';
  import { formatNumber } from '../../../src-main/util/table';
  import { MONTH_NAMES } from '../../../src-main/util/time';
  import { computePlantDesignMetrics } from '../../../src-main/model/plant';
  import { isDefaultTariff } from '../../../src-main/model/market/tariff';
  import { navigation } from '../../app/navigation.svelte';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun } from '../../app/text';
  import { formatRecordYears } from '../weather/years';

  const { windows }: { windows: StudyWindows | undefined } = $props();

  const summaryItems = $derived.by(() => {
    const { plant, settings, tariff } = app.document;
    const { weather, prices } = app.project;
    const usesPriceHistory = prices && settings.priceSource === 'history';
    return [
      {
        screen: 'plant',
        label: 'Plant',
        value: `${formatNumber(plant.cycle.maxGrossMWe)} MWe`,
        note: `${formatNumber(computePlantDesignMetrics(plant).storageHours, 1)} hours of storage${settings.limits.length ? `, ${formatCountWithNoun(settings.limits.length, 'operating limit')}` : ''}`,
      },
      {
        screen: 'weather',
        label: 'Weather and prices',
        value: weather ? `${formatRecordYears(weather)}${weather.synthetic ? ', synthetic' : ''}` : 'None',
        note: usesPriceHistory
          ? 'With the prices of the same days'
          : isDefaultTariff(tariff)
            ? 'At the preset tariff, which is inferred'
            : 'At your tariff',
      },
      {
        screen: 'study',
        tab: 'scenarios',
        label: 'Scenarios',
        value: `${MONTH_NAMES[settings.month - 1]}, ${settings.horizonHours} hours`,
        note: windows ? `${windows.sampling.length} windows to plan on, ${windows.testing.length} to test on` : '…',
      },
    ];
  });
</script>

<ul class="card plain" aria-label="What will be studied">
  {#each summaryItems as { screen, tab, label, value, note } (screen)}
    <li>
      <button class="link" onclick={() => navigation.go(screen, tab)}>{label}</button>
      <p class="value">{value}</p>
      <p class="hint">{note}</p>
    </li>
  {/each}
</ul>

<style>
  ul.card {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--gap);
    padding: 12px 18px;
  }
  .value {
    font-size: 17px;
    font-weight: 600;
  }
</style>
