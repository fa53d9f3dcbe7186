<script lang="ts">
  import type { SimulatedPlan } from '../../../src-main/analyses/now/simulation';
  import { callChannel } from '../../app/bridge';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Card from '../../controls/Card.svelte';
  import Fold from '../../controls/Fold.svelte';
  import KnownPrices from '../../controls/KnownPrices.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import LimitsLine from '../limits/LimitsLine.svelte';
  import PriceUse from '../weather/PriceUse.svelte';
  import Yesterday from '../yesterday/Yesterday.svelte';
  import type { NowRequestModel } from './entry.svelte';
  import Offering from './Offering.svelte';

  import Planning from './Planning.svelte';
  import PlantNow from './PlantNow.svelte';
  import Sky from './Sky.svelte';

  const { entry, last }: { entry: NowRequestModel; last: SimulatedPlan | undefined } = $props();
  const preview = createQuery(
    () => {
      const { plant, tariff, site, weatherId, pricesId, forecastsId, settings } = app.document;
      const { useObserved, observed, outlook, forecast, dniWM2 } = entry.request;
      return [
        plant,
        tariff,
        site,
        weatherId,
        pricesId,
        forecastsId,
        settings,
        entry.start,
        useObserved,
        observed,
        outlook,
        forecast,
        dniWM2,
      ];
    },
    () => callChannel('now.preview', { start: entry.start }),
  );
</script>

<Yesterday brief />
<div class="halves">
  <PlantNow {entry} {last} />
  <Card
    title="Prices that are published"
    note="They are planned on as they are, uncapped. Without them the usual prices hold."
  >
    <KnownPrices
      start={entry.start}
      value={entry.request.knownPrices}
      onchange={(knownPrices) => entry.edit('the known prices', { knownPrices })}
    />
  </Card>
  <Sky {entry}>
    {#if preview.error}
      <Banner tone="error">{preview.error}</Banner>
    {:else}
      <Warnings warnings={preview.value?.warnings ?? []} />
      <p class="hint">{preview.loading ? 'Choosing scenarios…' : preview.value?.basis.join(' ')}</p>
    {/if}
  </Sky>
  <Offering {entry} />
</div>
<LimitsLine holds={['dated', 'daily']} />
<Fold title="Planning settings" note="Steadiness, horizon, step, the next plan and the value of heat left.">
  <Planning {entry} computeDefaultStorageValue={preview.value?.computeDefaultStorageValue} />
  {#if app.project.prices}<PriceUse ownCap />{/if}
</Fold>
