<script lang="ts">
  import { formatMethodName, isMethodId } from '../../../src-main/optimization/methods/catalogue';
  import type { Settings } from '../../../src-main/analyses/inputs/settings';
  import type { StudyPlan } from '../../../src-main/analyses/study/result';
  import { isCompatibleWithStudy, type PickedFile } from '../../../src-main/app/contract';
  import { pickStrategy } from '../../../src-main/optimization/strategy';
  import { callChannel } from '../../app/bridge';
  import { fileDrops } from '../../app/drops.svelte';
  import { pickFiles } from '../../app/files';
  import { runWithErrorNotice, notices } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import { study } from '../../app/study.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Empty from '../../controls/Empty.svelte';
  import ExportButton from '../../controls/ExportButton.svelte';
  import Screen from '../../controls/Screen.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import NoStudy from '../compare/NoStudy.svelte';
  import { addUserPlan, removeUserPlan } from './user-plan-actions';
  import PlanView, { type PlanTab } from './PlanView.svelte';

  let tab = $state<PlanTab>('card');
  const plans = $derived(study.result?.plans ?? []);
  const ownPlans = $derived(app.document.ownPlans);
  const entry = $derived(
    plans.find(({ id }) => id === study.planId) ?? plans.find(({ id }) => id === study.bestMethod?.planId) ?? plans[0],
  );
  const incompatiblePlans = $derived(
    ownPlans.filter(
      (userPlan) =>
        study.saved && userPlan.playbook?.span !== 'standing' && !isCompatibleWithStudy(userPlan, study.saved),
    ),
  );

  function duplicatePlan(original: StudyPlan, { stepMinutes, month, days }: Settings): void {
    const { id, name, playbook } = original;
    const userPlan = ownPlans.find((candidate) => candidate.id === id);
    study.planId = addUserPlan('duplicating the plan', {
      ...{ name: `Copy of ${name}`, origin: `Your edit of ${name}.`, stepMinutes },
      ...(playbook && {
        month: userPlan ? userPlan.month : month,
        days: userPlan ? userPlan.days : (days ?? undefined),
      }),
      ...pickStrategy(original),
    });
    tab = 'edit';
  }

  async function importSchedule([file]: PickedFile[]): Promise<void> {
    if (!file || !study.saved) return;
    const { warnings, ...imported } = await callChannel('plan.read', { fileId: file.id });
    study.planId = addUserPlan(`importing ${file.name}`, {
      name: file.name.replace(/\.\w+$/, ''),
      origin: `Imported from ${file.name}.`,
      stepMinutes: imported.playbook?.stepMinutes ?? study.saved.inputs.settings.stepMinutes,
      ...imported,
    });
    for (const warning of warnings) notices.show('warning', warning);
  }

  fileDrops.accept(importSchedule);
</script>

<Screen lead="What one plan asks for, and what the plant would really do.">
  {#snippet actions()}
    {#if entry && study.saved}
      {@const { settings } = study.saved.inputs}
      <SelectField
        label="Plan"
        bare
        options={plans.map(({ id, name }) => ({ value: id, label: isMethodId(id) ? formatMethodName(id) : name }))}
        value={entry.id}
        onchange={(id) => (study.planId = id)}
      />
      <button onclick={() => duplicatePlan(entry, settings)}>Duplicate and edit</button>
    {/if}
    {#if study.saved}
      <button
        title="A CSV or workbook with the columns hour, receiver_mw and cycle_mw; or a playbook’s CSV"
        onclick={() => runWithErrorNotice(async () => importSchedule(await pickFiles('plan')))}
      >
        Import a schedule…
      </button>
    {/if}
    <ExportButton kind="study" planId={entry?.id} />
  {/snippet}

  {#if study.result}
    <StaleBanner kind="study" />
    {#each incompatiblePlans as userPlan (userPlan.id)}
      <Banner>
        Your plan {userPlan.name} covers {((userPlan.plan?.cycleMW ?? userPlan.playbook?.steps ?? []).length *
          userPlan.stepMinutes) /
          60} hours in {userPlan.stepMinutes}-minute steps. It is kept, and returns with a study of that horizon and
        step.
        {#snippet action()}<button onclick={() => removeUserPlan(userPlan)}>Delete it</button>{/snippet}
      </Banner>
    {/each}
    {#if entry}
      <PlanView result={study.result} {entry} bind:tab />
    {:else}
      <Empty
        title="No plan to show"
        text="Perfect knowledge is only a ceiling. Run another method, or import the plant’s schedule."
        link={{ screen: 'study', tab: 'run', label: 'Go to Run' }}
      />
    {/if}
  {:else}
    <NoStudy />
  {/if}
</Screen>
