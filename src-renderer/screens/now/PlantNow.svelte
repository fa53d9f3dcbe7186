<script lang="ts">
  import { getExpectedStateAt } from '../../../src-main/analyses/now/request-updates';
  import type { SimulatedPlan } from '../../../src-main/analyses/now/simulation';
  import { UNMEASURED_TEXTS } from '../../../src-main/analyses/now/planning-context';
  import { HOUR_MS, MINUTE_MS } from '../../../src-main/util/time';
  import Card from '../../controls/Card.svelte';
  import Icon from '../../controls/Icon.svelte';
  import type { NowRequestModel } from './entry.svelte';
  import MomentFields from './MomentFields.svelte';
  import Readings from './Readings.svelte';
  import UnitNow from './UnitNow.svelte';

  const { entry, last }: { entry: NowRequestModel; last: SimulatedPlan | undefined } = $props();
  const { clock, startMs, firstStepMs, request } = $derived(entry);
  const expectedState = $derived(getExpectedStateAt(last, entry.start));
  const isStartInPast = $derived(Date.now() > firstStepMs + entry.stepMinutes * MINUTE_MS + HOUR_MS);
</script>

<Card title="Where the plant stands" note="Times are the {clock.label(startMs)}.">
  {#snippet actions()}
    <button onclick={() => entry.prepare(Date.now(), true)}><Icon name="clock" />Take the present time</button>
  {/snippet}
  <div class="pairs">
    <MomentFields
      {clock}
      labels={['Date', 'Time of day']}
      help={isStartInPast
        ? 'This start is in the past.'
        : firstStepMs === startMs
          ? undefined
          : `The plan begins with its step, at ${clock.time(firstStepMs)}.`}
      ms={startMs}
      onchange={(ms) => entry.move(ms)}
    />
    <div class="readings"><Readings {request} onchange={(label, change) => entry.edit(label, change)} /></div>
    <UnitNow {entry} unit="receiver" />
    <UnitNow {entry} unit="cycle" />
  </div>
  {#if request.unmeasured}
    <p role="status">
      <span class="badge warning">not measured</span>
      <span class="hint">This is {UNMEASURED_TEXTS[request.unmeasured]}. Correct it from the plant’s readings.</span>
      <button class="link" onclick={() => entry.edit('the plant’s state', { unmeasured: null })}>It is right</button>
    </p>
  {/if}
  {#if expectedState && request.unmeasured !== 'expected'}
    <div class="row">
      <button class="link" onclick={() => entry.edit('the plant’s state', expectedState)}>
        Fill in what the last plan expected at this time
      </button>
    </div>
  {/if}
</Card>

<style>
  .pairs,
  .readings {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 12px var(--gap);
  }
  .readings {
    grid-column: 1 / -1;
    grid-template-columns: repeat(3, 1fr);
  }
</style>
