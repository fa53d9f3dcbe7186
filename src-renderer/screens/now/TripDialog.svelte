<script lang="ts">
  import { untrack } from 'svelte';
  import type { NowRequest } from '../../../src-main/analyses/now/request';
  import { UNMEASURED_TEXTS } from '../../../src-main/analyses/now/planning-context';
  import { HOUR_MS, MINUTE_MS } from '../../../src-main/util/time';
  import { UNIT_NAMES, type Unit } from '../../../src-main/model/plan';
  import { reportInvalidField } from '../../app/drafts';
  import { navigation } from '../../app/navigation.svelte';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { startAnalysis } from '../../app/start-analysis';
  import Dialog from '../../controls/Dialog.svelte';
  import type { NowRequestModel } from './entry.svelte';
  import MomentFields from './MomentFields.svelte';
  import Readings from './Readings.svelte';

  const { entry, unit, onclose }: { entry: NowRequestModel; unit: Unit; onclose: () => void } = $props();
  const DEFAULT_OUTAGE_HOURS = 4;
  const { clock } = $derived(entry);
  const name = $derived(UNIT_NAMES[unit].toLowerCase());

  const openedMs = untrack(() => Math.floor(entry.presentMs() / MINUTE_MS) * MINUTE_MS);
  let tripMs = $state(openedMs);
  let untilMs = $state(openedMs + DEFAULT_OUTAGE_HOURS * HOUR_MS);
  let readings = $state.raw<Partial<NowRequest>>({});
  const request = $derived({ ...entry.tripped(unit, tripMs, untilMs), ...readings });

  /** A time at or before the trip on the same date is moved to the next day. */
  const resolveEndMs = (ms: number): number =>
    ms <= tripMs && clock.date(ms) === clock.date(tripMs) ? clock.instant(clock.date(ms), clock.hour(ms) + 24) : ms;

  async function submitTrip(): Promise<void> {
    if (reportInvalidField()) return;
    const pendingEdit = entry.edit(`the ${name}’s trip`, request);
    onclose();
    await pendingEdit;
    navigation.go('now', 'orders');
    await runWithErrorNotice(() => startAnalysis('now'));
  }
</script>

<Dialog title="The {name} has tripped" width={620} {onclose}>
  <p class="muted">It is off, and out until the time below. Times are the {clock.label(tripMs, untilMs)}.</p>
  <div class="times">
    <MomentFields
      {clock}
      labels={['Tripped on', 'Tripped at']}
      ms={tripMs}
      onchange={(ms) => ([tripMs, untilMs] = [ms, untilMs + ms - tripMs])}
    />
    <MomentFields
      {clock}
      labels={['Until date', 'Until time']}
      first
      ms={untilMs}
      rule={(ms) => (resolveEndMs(ms) > tripMs ? undefined : `It must end after the trip, at ${clock.brief(tripMs)}.`)}
      onchange={(ms) => (untilMs = resolveEndMs(ms))}
    />
  </div>
  <div class="times"><Readings {request} onchange={(_, change) => (readings = { ...readings, ...change })} /></div>
  {#if request.unmeasured}
    <p role="status">
      <span class="badge warning">not measured</span>
      <span class="hint">
        The tank level is {UNMEASURED_TEXTS[request.unmeasured]}. Enter its reading if you have one.
      </span>
    </p>
  {/if}
  {#snippet buttons()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={submitTrip}>Plan again</button>
  {/snippet}
</Dialog>

<style>
  .times {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    align-items: start;
    gap: 12px;
  }
</style>
