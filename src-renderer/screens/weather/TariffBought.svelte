<script lang="ts">
  import { tariffSchema, type Tariff } from '../../../src-main/model/market/tariff';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun } from '../../app/text';
  import Card from '../../controls/Card.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import Segmented from '../../controls/Segmented.svelte';
  import { confirmLosses } from '../plant/confirm-losses';
  import TariffRates from './TariffRates.svelte';

  const { onchange }: { onchange: (change: Partial<Tariff>) => void } = $props();
  const PRICING_OPTIONS = toSelectOptions({
    same: 'The selling price',
    surcharge: 'Plus a surcharge',
    tariff: 'Its own tariff',
  });
  const { buySurcharge, buyTariff, basePrice, currency } = $derived(app.document.tariff);
  const pricingMode = $derived(buyTariff ? 'tariff' : buySurcharge === undefined ? 'same' : 'surcharge');

  /** The radio buttons are recreated after a cancelled choice, which the browser has already checked. */
  let cancelCount = $state(0);

  async function selectPricingMode(selectedMode: typeof pricingMode): Promise<void> {
    const losses = buyTariff?.periods.length ? [`its ${formatCountWithNoun(buyTariff.periods.length, 'period')}`] : [];
    if (!(await confirmLosses('tariff of bought power', losses))) return void cancelCount++;
    onchange({
      buySurcharge: selectedMode === 'surcharge' ? 0 : undefined,
      buyTariff: selectedMode === 'tariff' ? { basePrice, periods: [] } : undefined,
    });
  }
</script>

<Card title="Bought power" note="What the pumps, the heliostats and the plant’s other loads draw.">
  {#key cancelCount}<Segmented
      label="It costs"
      options={PRICING_OPTIONS}
      value={pricingMode}
      onchange={selectPricingMode}
    />{/key}
  {#if buyTariff}
    <TariffRates rates={buyTariff} onchange={(buyTariff) => onchange({ buyTariff })} />
  {:else if buySurcharge !== undefined}
    <div class="fields">
      <NumberField
        label="Surcharge"
        unit="{currency}/MWh"
        help="On the tariff’s or the market’s price."
        value={buySurcharge}
        rule={tariffSchema.shape.buySurcharge}
        onchange={(buySurcharge) => onchange({ buySurcharge })}
      />
    </div>
  {/if}
</Card>
