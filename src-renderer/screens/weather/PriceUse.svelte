<script lang="ts">
  import { settingsSchema } from '../../../src-main/analyses/inputs/settings';
  import { app } from '../../app/state.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import Segmented from '../../controls/Segmented.svelte';
  import { createWindowsQuery } from '../scenarios/current-windows';

  /** Set `ownCap` for an analysis that derives its automatic price cap from other days than the study does. */
  const { ownCap }: { ownCap?: boolean } = $props();
  const DEFAULT_PRICE_CAP = 300;
  const { priceSource, priceCap } = $derived(app.document.settings);
  const unit = $derived(`${app.document.tariff.currency}/MWh`);
  const windows = createWindowsQuery();
  const automaticCap = $derived(
    priceCap === 'auto' && !ownCap && !windows.loading ? windows.value?.priceCap : undefined,
  );
  const setCap = (cap: typeof priceCap) => app.editSettings('Price cap', { priceCap: cap });
</script>

<div class="card">
  <Segmented
    label="Prices come from"
    help="With the history, past weather comes with the prices of the same days."
    options={toSelectOptions({ history: 'Price history', tariff: 'Tariff' })}
    value={priceSource}
    onchange={(value) => app.editSettings('the source of prices', { priceSource: value })}
  />
  {#if priceSource === 'history'}
    <Segmented
      label="Price cap for planning"
      help="So that one spike does not dictate the plan. Reported profit is never capped.{automaticCap
        ? ` The sampling years give ${automaticCap} ${unit}.`
        : ''}"
      options={toSelectOptions({ auto: 'Automatic', none: 'None', fixed: 'Fixed' })}
      value={typeof priceCap === 'number' ? ('fixed' as const) : priceCap}
      onchange={(choice) => setCap(choice === 'fixed' ? (automaticCap ?? DEFAULT_PRICE_CAP) : choice)}
    />
    {#if typeof priceCap === 'number'}<NumberField
        label="Cap"
        {unit}
        value={priceCap}
        rule={settingsSchema.shape.priceCap}
        onchange={setCap}
      />{/if}
  {/if}
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: 2fr 3fr 180px;
    gap: 24px;
  }
</style>
