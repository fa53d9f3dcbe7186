<script lang="ts">
  import { createNowCard } from '../../../src-main/analyses/now/card';
  import { createSiteClock } from '../../../src-main/analyses/now/site-clock';
  import { groupScheduleByDay } from '../../../src-main/analyses/now/day-ahead-schedule';
  import { getReplanStep, describePastStart } from '../../../src-main/analyses/now/findings';
  import { getPlanStepStartMs, getPlanStepCount } from '../../../src-main/analyses/now/result';
  import type { SimulatedPlan } from '../../../src-main/analyses/now/simulation';
  import { buildNowView } from '../../../src-main/analyses/now/view';
  import { listTabBlocks } from '../../../src-main/analyses/outcomes/view';
  import { callChannel } from '../../app/bridge';
  import { navigation } from '../../app/navigation.svelte';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Icon from '../../controls/Icon.svelte';
  import PlaybookCard from '../../controls/PlaybookCard.svelte';
  import type { NowRequestModel } from './entry.svelte';
  import { formatCopyLabel, copyOffers, listDaysToSubmit, getSelectedMinutes } from './offers.svelte';
  import SaveButton from './SaveButton.svelte';

  const { entry, result, searching }: { entry: NowRequestModel; result: SimulatedPlan; searching: boolean } = $props();
  const minutes = $derived(getSelectedMinutes(result));
  const view = $derived(buildNowView(result, { minutes, searching }));
  const nextMs = $derived(getPlanStepStartMs(result, getReplanStep(result) ?? getPlanStepCount(result)));
  const isStale = $derived(app.project.results.now?.changed.length !== 0);

  function prepareNextPlan(): void {
    void entry.prepare(nextMs);
    navigation.tab = 'situation';
  }
</script>

{#snippet past()}<p><span class="badge warning">past</span> {describePastStart(result, Date.now())}</p>{/snippet}
{#snippet orderActions()}
  <div class="row">
    {#each listDaysToSubmit(groupScheduleByDay(result, result.declarations[minutes])) as day (day.date)}
      <button onclick={() => copyOffers(result, day)}>{formatCopyLabel(day)}</button>
    {/each}
    <SaveButton product="card" label="Save the card" />
    <button style:margin-left="auto" onclick={prepareNextPlan}>
      Prepare the plan of {createSiteClock(result.inputs).brief(nextMs)}<Icon name="right" />
    </button>
  </div>
{/snippet}
{#snippet changes()}
  <ul style:padding-left="18px">
    {#each result.issue?.changes?.sentences ?? [] as sentence (sentence)}<li>{sentence}</li>{/each}
  </ul>
{/snippet}
{#snippet card()}<div class="card"><PlaybookCard card={createNowCard(result, result.playbook!)} /></div>{/snippet}
{#snippet saveSheet()}<SaveButton product="sheet" label="Save the operator’s sheet" />{/snippet}
{#snippet makeFixedPlan()}
  {#if searching}
    <Banner>
      The search for the fixed plan is {Math.round(100 * (app.jobs.now?.parts[0].progress?.fraction ?? 0))}% done. The
      orders, the card and the declaration are final.
      {#snippet action()}
        <button onclick={() => runWithErrorNotice(() => callChannel('job.stop', { kind: 'now' }))}>
          Stop and keep the best so far
        </button>
      {/snippet}
    </Banner>
  {:else}
    <div class="card row apart">
      <p class="muted">
        {isStale
          ? 'Make the plan again first: a fixed plan is for the orders as they stand.'
          : 'It is searched for over the same scenarios, and the orders stay as they are.'}
      </p>
      <button
        disabled={isStale || app.isRunning('now')}
        onclick={() => runWithErrorNotice(() => callChannel('job.start', { kind: 'now', variant: 'fixedPlan' }))}
      >
        Make a fixed plan
      </button>
    </div>
  {/if}
{/snippet}

<Blocks blocks={listTabBlocks(view)} slots={{ past, orderActions, changes, card, saveSheet, makeFixedPlan }} />
