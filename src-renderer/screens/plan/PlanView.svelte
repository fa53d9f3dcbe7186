<script lang="ts" module>
  const TABS = {
    card: 'The card',
    scenarios: 'All scenarios',
    window: 'One window',
    schedule: 'Operating schedule',
    edit: 'Edit set-points',
  };
  export type PlanTab = keyof typeof TABS;
</script>

<script lang="ts">
  import { createScheduleTable } from '../../../src-main/analyses/outcomes/schedule';
  import { createStudyCard } from '../../../src-main/analyses/outcomes/card-for-plant';
  import { createPlanChart } from '../../../src-main/analyses/study/charts';
  import {
    createStudyProblem,
    type SetName,
    type StudyPlan,
    type StudyResult,
  } from '../../../src-main/analyses/study/result';
  import { formatSolverReport } from '../../../src-main/analyses/study/tables';
  import { clampPlanToBounds } from '../../../src-main/model/limits';
  import { UNITS, type Plan } from '../../../src-main/model/plan';
  import { callChannel } from '../../app/bridge';
  import { receiveDelivery } from '../../app/files';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import { study } from '../../app/study.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import { toSelectOptions } from '../../controls/options';
  import PlanName from '../../controls/PlanName.svelte';
  import PlaybookCard from '../../controls/PlaybookCard.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import BandEditor from '../playbook/BandEditor.svelte';
  import OneWindow from './OneWindow.svelte';
  import { updateUserPlan } from './user-plan-actions';
  import OwnButtons from './OwnButtons.svelte';
  import PlanFigures from './PlanFigures.svelte';
  import PlanHead from './PlanHead.svelte';
  import SmallMultiples from './SmallMultiples.svelte';
  import UnitEditor from './UnitEditor.svelte';

  let { result, entry, tab = $bindable() }: { result: StudyResult; entry: StudyPlan; tab: PlanTab } = $props();
  let set = $state<SetName>('scenarios');
  let label = $state('');

  const userPlan = $derived(app.document.ownPlans.find(({ id }) => id === entry.id));
  const { plantModel, upperBounds } = $derived(createStudyProblem(result.inputs, result.windows.sampling.slice(0, 1)));
  const best = $derived(study.bestMethod && study.bestMethod.planId !== entry.id ? study.bestMethod : null);
  const card = $derived(entry.playbook && createStudyCard(result, entry));
  const availableTabs = $derived({ card, scenarios: true, window: true, schedule: entry.plan, edit: userPlan });
  const tabs = $derived(
    toSelectOptions({ ...TABS, edit: card ? 'Edit the orders' : TABS.edit }).filter(
      ({ value }) => availableTabs[value],
    ),
  );
  const activeTab = $derived(availableTabs[tab] ? tab : tabs[0].value);

  const saveCsv = (plan: Plan) =>
    runWithErrorNotice(async () =>
      receiveDelivery(
        await callChannel('plan.save', {
          name: entry.name,
          plan,
          stepMinutes: result.inputs.settings.stepMinutes,
        }),
      ),
    );
</script>

<PlanHead note="{entry.origin} {entry.solver ? formatSolverReport(entry.solver) : ''}" pinned={activeTab === 'edit'}>
  {#snippet title()}<PlanName id={entry.id} name={entry.name} />{/snippet}
  {#snippet buttons()}
    {#if userPlan}<OwnButtons own={userPlan} />{/if}
    {#if entry.plan}<button class="small" onclick={() => saveCsv(entry.plan)}>Save plan file…</button>{/if}
  {/snippet}
  <PlanFigures {result} strategy={entry} {best} />
</PlanHead>

<div class="card">
  <Tabs label="Views of the plan" options={tabs} bind:value={() => activeTab, (value) => (tab = value)}>
    {#if activeTab === 'scenarios'}
      <SmallMultiples
        {result}
        {entry}
        onopen={(windowLabel) => ([set, label, tab] = ['scenarios', windowLabel, 'window'])}
      />
    {:else if activeTab === 'window'}
      <OneWindow {result} {entry} bind:set bind:label />
    {:else if card}
      {#key entry.id}
        {#if activeTab === 'card'}
          <PlaybookCard {card} />
        {:else}
          <BandEditor
            {card}
            onchange={(playbook) => updateUserPlan('the change to the orders', entry.id, { playbook })}
          />
        {/if}
      {/key}
    {:else if entry.plan}
      {@const createChart = () => createPlanChart(result, entry)}
      <Blocks blocks={[{ id: 'plan', title: 'Set-points over price', height: 190, chart: createChart }]} nested />
      {#if activeTab === 'schedule'}
        <DataTable table={createScheduleTable(plantModel, clampPlanToBounds(entry.plan, upperBounds))} />
      {:else}
        <div class="halves editors">
          {#each UNITS as unit (unit + entry.id)}
            <UnitEditor
              {plantModel}
              plan={entry.plan}
              {unit}
              onchange={(plan) => updateUserPlan('the change to the set-points', entry.id, { plan })}
            />
          {/each}
        </div>
      {/if}
    {/if}
  </Tabs>
</div>

<style>
  .editors {
    gap: 16px 40px;
  }
  .editors :global(:is(input, select, button)) {
    scroll-margin-top: 170px;
  }
</style>
