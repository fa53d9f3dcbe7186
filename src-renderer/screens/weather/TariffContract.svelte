<script lang="ts">
  import { CONTRACT_QUANTITIES, hasFirmPower, type Tariff } from '../../../src-main/model/market/tariff';
  import { withFirmPower, withoutFirmPower } from '../../../src-main/model/market/contract';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import Icon from '../../controls/Icon.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import QuantityField from '../../controls/QuantityField.svelte';

  const { onchange }: { onchange: (change: Partial<Tariff>) => void } = $props();
  const { plant, tariff } = $derived(app.document);
  const firm = $derived(hasFirmPower(tariff));
</script>

{#snippet term(key: 'shortfallPerMWh' | 'pvPrice', label: string, remove: () => void)}
  <div class="term">
    <QuantityField
      quantity={CONTRACT_QUANTITIES[key]}
      value={tariff[key] ?? 0}
      onchange={(value) => onchange({ [key]: value })}
    />
    <span><IconButton icon="close" {label} onclick={remove} /></span>
  </div>
{/snippet}

<Card
  title="Contract"
  note={firm
    ? 'Each period of the tariff has its firm power. These terms hold beside a price history too.'
    : 'Terms that hold beside the tariff’s prices or a price history.'}
>
  {#if firm}{@render term('shortfallPerMWh', 'Remove firm power', () => onchange(withoutFirmPower(tariff)))}{/if}
  {#if tariff.pvPrice !== undefined}
    {@render term('pvPrice', 'Remove the price of PV', () => onchange({ pvPrice: undefined }))}
  {/if}
  {#if !firm || (plant.pv && tariff.pvPrice === undefined)}
    <div class="row">
      {#if !firm}
        <button onclick={() => onchange(withFirmPower(tariff, plant))}><Icon name="plus" />Add firm power</button>
      {/if}
      {#if plant.pv && tariff.pvPrice === undefined}
        <button onclick={() => onchange({ pvPrice: tariff.basePrice })}><Icon name="plus" />Add a price for PV</button>
      {/if}
    </div>
  {/if}
</Card>

<style>
  .term {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 6px;
  }
  span {
    margin-top: 22px;
  }
</style>
