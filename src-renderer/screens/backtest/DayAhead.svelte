<script lang="ts">
  import type { BacktestRequest } from '../../../src-main/analyses/backtest/request';
  import { range } from '../../../src-main/util/numbers';
  import { formatTimeOfDay } from '../../../src-main/util/time';
  import { app } from '../../app/state.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import MissCosts from '../../controls/MissCosts.svelte';
  import SelectField from '../../controls/SelectField.svelte';

  const HOUR_OPTIONS = range(24).map((value) => ({ value, label: formatTimeOfDay(value) }));
  const { knownPrices, booklet, declare, followOffers, dayAheadHour } = $derived(app.document.requests.backtest);
  const usesPriceHistory = $derived(app.project.prices !== null && app.document.settings.priceSource === 'history');
  const editRequest = (label: string, change: Partial<BacktestRequest>) => app.editRequest('backtest', label, change);
</script>

<Card title="Prices and declarations">
  {#if usesPriceHistory}
    <CheckField
      checked={knownPrices}
      help="Every policy then plans on them, uncapped."
      onchange={(knownPrices) => editRequest('Known prices', { knownPrices })}
    >
      Each day’s prices are published the day before
    </CheckField>
    <CheckField
      checked={booklet}
      help="Otherwise the playbook is made again each week, for the latest prices."
      onchange={(booklet) => editRequest('the booklet', { booklet })}
    >
      Follow the printed booklet
    </CheckField>
  {/if}
  <CheckField
    checked={declare}
    help="Settles the playbook’s imbalance, and compares with offering the mean or yesterday’s output."
    onchange={(declare) => editRequest('Declaring', { declare })}
  >
    Declare each day’s output the day before
  </CheckField>
  {#if declare || (usesPriceHistory && knownPrices)}
    <div class="fields">
      <SelectField
        label="At"
        help="Site’s standard time."
        options={HOUR_OPTIONS}
        value={dayAheadHour}
        onchange={(dayAheadHour) => editRequest('the hour', { dayAheadHour })}
      />
    </div>
    {#if declare}
      <div class="fields"><MissCosts /></div>
      <p class="hint">Both are shares of the price.</p>
      <CheckField
        checked={followOffers}
        help="As Today does with an offer that is fixed as sent. It takes several times as long."
        onchange={(followOffers) => editRequest('Following the offer', { followOffers })}
      >
        Make each day’s playbook again for its offer
      </CheckField>
      {#if followOffers && app.document.settings.surplusShare + app.document.settings.shortfallShare === 0}
        <Banner tone="warning">That needs a cost for a surplus or a shortfall. Enter one above.</Banner>
      {/if}
    {/if}
  {/if}
</Card>
