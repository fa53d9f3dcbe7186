<script lang="ts">
  import { formatMoney } from '../../../src-main/util/table';
  import { plantFieldsSchema } from '../../../src-main/model/plant';
  import { tariffSchema } from '../../../src-main/model/market/tariff';
  import { convertAtRate } from '../../../src-main/model/market/tariff-currency';
  import { app } from '../../app/state.svelte';
  import { parseTypedNumber } from '../../app/text';
  import Banner from '../../controls/Banner.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import { convertProjectCurrency } from './currency-conversion';

  const id = $props.id();
  const { plant, tariff, oldCurrency } = $derived(app.document);
  const previousCurrency = $derived(oldCurrency?.currency ?? tariff.currency);

  let text = $state('');
  let withPrices = $derived(oldCurrency?.withPrices ?? false);
  const rate = $derived(parseTypedNumber(text));
  const edit = $derived.by(() => {
    if (!(rate > 0)) return undefined;
    const converted = convertProjectCurrency(app.document, rate, withPrices);
    return plantFieldsSchema.safeParse(converted.plant).success && tariffSchema.safeParse(converted.tariff).success
      ? converted
      : undefined;
  });

  function submitConversion(event: SubmitEvent): void {
    event.preventDefault();
    if (!edit) return;
    void app.edit(`the conversion to ${tariff.currency}`, { ...edit, oldCurrency: null });
    text = '';
  }
</script>

{#if oldCurrency}
  <Banner tone="warning">
    <form class="stack tight" onsubmit={submitConversion}>
      <p>
        <strong>The currency is now {tariff.currency}, but the plant’s costs are still in {previousCurrency}.</strong>
        {#if oldCurrency.withPrices}So are the tariff’s prices.{/if}
        A turbine start costs {formatMoney(plant.costs.cycleStart, previousCurrency)}{edit
          ? `, which becomes ${formatMoney(convertAtRate(plant.costs.cycleStart, rate), tariff.currency)}`
          : ''}.
        {#if app.project.prices}The price history is never converted.{/if}
        {#if app.document.requests.now.knownPrices.length}Prices pasted on Today are never converted.{/if}
      </p>
      <div class="row">
        <label for={id}>Rate: 1 {previousCurrency} =</label>
        <input
          {id}
          type="text"
          inputmode="decimal"
          autocomplete="off"
          aria-invalid={text !== '' && !edit}
          bind:value={text}
        />
        <span class="after">{tariff.currency}</span>
        <span class="after">
          <CheckField checked={withPrices} onchange={(checked) => (withPrices = checked)}>
            The tariff’s prices too
          </CheckField>
        </span>
        <button class="primary" disabled={!edit}>Convert the costs</button>
        <button type="button" onclick={() => app.edit('keeping the costs', { oldCurrency: null })}>
          Keep the numbers
        </button>
      </div>
      {#if text !== '' && !edit}<p class="problem" role="alert">
          {rate > 0
            ? 'At this rate an amount would pass its limit. Check the rate.'
            : 'Enter a rate above 0, such as 0.92.'}
        </p>{/if}
    </form>
  </Banner>
{/if}

<style>
  input[type='text'] {
    width: 100px;
  }
  .after {
    margin-right: 12px;
  }
</style>
