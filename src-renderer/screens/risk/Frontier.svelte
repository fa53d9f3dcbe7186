<script lang="ts">
  import { listTabBlocks } from '../../../src-main/analyses/outcomes/view';
  import type { RiskResult } from '../../../src-main/analyses/risk/schema';
  import { buildRiskView } from '../../../src-main/analyses/risk/view';
  import { notices } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Stepper from '../../controls/Stepper.svelte';
  import { createUserPlan } from '../plan/editing';

  const { result }: { result: RiskResult } = $props();
  const { study, weights } = $derived(result);
  const { ownPlans, settings } = $derived(app.document);
  let pickedWeight = $state(app.document.settings.riskWeight);
  const onPick = (value: number): void => void (pickedWeight = value);
  const weight = $derived(weights.includes(pickedWeight) ? pickedWeight : weights[0]);
  const isInUse = $derived(settings.riskWeight === weight);
  const { name, origin, plan } = $derived(study.plans[weights.indexOf(weight)]);
  const isAdded = $derived(
    ownPlans.some((own) => own.name.startsWith(name) && JSON.stringify(own.plan) === JSON.stringify(plan)),
  );

  async function addToComparison(): Promise<void> {
    const own = createUserPlan(ownPlans, { name, origin, plan, stepMinutes: study.inputs.settings.stepMinutes });
    await app.edit(`adding ${own.name}`, { ownPlans: [...ownPlans, own] });
    const hint = app.project.results.study ? 'See it under Compare.' : 'It shows under Compare once the study has run.';
    if (isAdded) notices.show('good', `${own.name} is now a plan of your own. ${hint}`);
  }
</script>

{#snippet planActions()}
  {@const options = weights.map((value) => ({ value, label: `Risk weight ${value}` }))}
  <div class="row">
    <Stepper noun="Risk weight" value={weight} {options} onchange={onPick} />
    <button disabled={isInUse} onclick={() => app.editSettings('Risk weight', { riskWeight: weight })}>
      {isInUse ? 'In use' : 'Make it the project’s weight'}
    </button>
    <button disabled={isAdded} onclick={addToComparison}>
      {isAdded ? 'In the comparison' : 'Add to the comparison'}
    </button>
  </div>
{/snippet}

<Blocks blocks={listTabBlocks(buildRiskView(result, { weight, onPick }))} slots={{ planActions }} />
