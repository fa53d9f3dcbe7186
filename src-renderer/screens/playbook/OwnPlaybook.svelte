<script lang="ts">
  import { createPlantCard } from '../../../src-main/analyses/outcomes/card-for-plant';
  import type { MonthPlaybook } from '../../../src-main/analyses/standing/result';

  import type { RecordedInputs } from '../../../src-main/analyses/inputs/inputs';
  import type { OwnPlan } from '../../../src-main/app/contract';
  import { MONTH_NAMES } from '../../../src-main/util/time';

  import type { Playbook } from '../../../src-main/model/playbook';
  import { formatDayTypes, WEEK } from '../../../src-main/model/market/tariff-days';

  import { app } from '../../app/state.svelte';
  import { toSelectOptions } from '../../controls/options';
  import PlaybookCard from '../../controls/PlaybookCard.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import { listBacktestYears } from '../backtest/testing-years';
  import { updateUserPlan, getTrialPeriod } from '../plan/user-plan-actions';
  import OwnButtons from '../plan/OwnButtons.svelte';

  import PlanHead from '../plan/PlanHead.svelte';
  import BacktestScore from './BacktestScore.svelte';
  import BandEditor from './BandEditor.svelte';
  import WindowScore from './WindowScore.svelte';

  interface Props {
    own: OwnPlan & { playbook: Playbook };
    inputs: RecordedInputs;
    /** The baseline: the optimised playbook for the month and days on which `own` is scored. */
    rival: MonthPlaybook;
    /** A cache key of all inputs that the windows depend on. */
    inputsKey: unknown;
  }

  const { own, inputs, rival, inputsKey }: Props = $props();
  const TABS = toSelectOptions({ edit: 'Edit the orders', card: 'The card' });
  let tab = $state<(typeof TABS)[number]['value']>('edit');

  const limits = $derived(app.document.requests.backtest.limits);
  const card = $derived(createPlantCard(inputs, limits, own));
  const daysNote = $derived(
    own.days && own.days.length < WEEK.length
      ? ` It applies on its own days (${formatDayTypes(own.days)}), and Helioplan’s playbook on the others.`
      : '',
  );
  const scoringPeriodText = $derived.by(() => {
    if (listBacktestYears(app.project).length === 0) return null;
    const { year, month } = getTrialPeriod(own);
    return month ? `every ${MONTH_NAMES[month - 1]} of the testing years` : `every day of ${year}`;
  });
</script>

<PlanHead
  note="{own.origin} {scoringPeriodText
    ? `Scored by the back-test, on ${scoringPeriodText}, against playbooks that were made without those years.${daysNote}`
    : `The weather is too short for a back-test, so it is scored on windows of ${MONTH_NAMES[rival.month - 1]} from a cold plant, which understates differences.`}"
  pinned={tab === 'edit'}
>
  {#snippet title()}{own.name}{/snippet}
  {#snippet buttons()}<OwnButtons {own} />{/snippet}
  {#if scoringPeriodText}<BacktestScore {own} {inputsKey} />{:else}<WindowScore
      playbook={own.playbook}
      {inputs}
      {rival}
      {inputsKey}
    />{/if}
</PlanHead>

<div class="card">
  <Tabs label="Views of the playbook" options={TABS} bind:value={tab}>
    {#if tab === 'edit'}
      <BandEditor {card} onchange={(playbook) => updateUserPlan('the change to the orders', own.id, { playbook })} />
    {:else}
      <PlaybookCard {card} />
    {/if}
  </Tabs>
</div>
