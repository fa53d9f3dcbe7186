<script lang="ts">
  import { untrack } from 'svelte';
  import { PLAYBOOK_STAGE } from '../../../src-main/analyses/now/result';
  import { navigation } from '../../app/navigation.svelte';
  import { app } from '../../app/state.svelte';
  import AnalysisScreen from '../../controls/AnalysisScreen.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Empty from '../../controls/Empty.svelte';
  import { toSelectOptions } from '../../controls/options';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import Yesterday from '../yesterday/Yesterday.svelte';
  import Declaration from './Declaration.svelte';
  import { NowRequestModel, savedPlan } from './entry.svelte';
  import Orders from './Orders.svelte';
  import Revisions from './Revisions.svelte';
  import Situation from './Situation.svelte';
  import TripButtons from './TripButtons.svelte';

  const TABS = toSelectOptions({
    situation: 'Situation',
    orders: 'Orders',
    declaration: 'Declaration',
    earlier: 'Earlier days',
  });

  const entry = new NowRequestModel();
  const result = $derived(savedPlan.value);
  /** True during the fixed-plan search, when the orders are already final. */
  const isSearching = $derived(
    app.isRunning('now') && (app.jobs.now?.parts[0].progress?.stage ?? PLAYBOOK_STAGE) !== PLAYBOOK_STAGE,
  );
  const tab = $derived(TABS.find(({ value }) => value === navigation.tab)?.value ?? 'situation');

  // Track `issuedMs` rather than the result: adding a fixed plan changes the result, and must not switch the tab.
  const issuedMs = $derived(result && (result.issue?.issuedMs ?? 0));
  $effect(() => {
    // If the plan is stale, the user is probably entering inputs for the next one.
    if (issuedMs !== undefined && untrack(() => app.project.results.now?.changed.length === 0))
      navigation.tab = 'orders';
  });
</script>

<AnalysisScreen
  kind="now"
  title="Today"
  lead="What to do now, and what to declare."
  runLabel="Make the plan"
  inBackground={isSearching}
  onrun={() => entry.edit('the start')}
>
  {#snippet more()}{#if app.project.weather}<TripButtons {entry} />{/if}{/snippet}
  <Tabs label="Today" options={TABS} bind:value={() => tab, (selected) => (navigation.tab = selected)}>
    {#if tab === 'situation'}
      <Situation {entry} last={result} />
    {:else if tab === 'earlier'}
      <Yesterday />
      {#if result}<Revisions {result} />{:else}<p class="muted">Each plan that you make is kept here.</p>{/if}
    {:else if result}
      {#if !isSearching}<StaleBanner kind="now" />{/if}
      {#if tab === 'declaration'}
        <Declaration {entry} {result} />
      {:else}
        {#if !result.playbook}
          <Banner>This plan was saved with a fixed plan alone. Choose Make the plan for orders and their card.</Banner>
        {/if}
        <Orders {entry} {result} searching={isSearching} />
      {/if}
    {:else if !app.project.results.now && !app.isRunning('now')}
      <Empty title="No plan yet" text="Enter the situation, then choose Make the plan." />
    {/if}
  </Tabs>
</AnalysisScreen>
