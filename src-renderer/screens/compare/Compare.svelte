<script lang="ts">
  import { buildStudyView } from '../../../src-main/analyses/study/view';
  import { callChannel } from '../../app/bridge';
  import { receiveDelivery } from '../../app/files';
  import { navigation } from '../../app/navigation.svelte';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import { study } from '../../app/study.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import ExportButton from '../../controls/ExportButton.svelte';
  import MenuButton from '../../controls/MenuButton.svelte';
  import Screen from '../../controls/Screen.svelte';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import NoStudy from './NoStudy.svelte';
  import SideBySide from './SideBySide.svelte';

  const EXPORTS = (['mps', 'lp'] as const).map((format) => ({
    label: `Stochastic MILP as ${format.toUpperCase()}, for another solver`,
    run: () => runWithErrorNotice(async () => receiveDelivery(await callChannel('study.exportModel', { format }))),
  }));

  function selectRecommendedPlan(): void {
    study.planId = study.recommendation?.planId;
    navigation.go('study', 'plan');
  }
</script>

{#snippet openPlan()}
  <button class="primary" onclick={selectRecommendedPlan}>
    {study.recommendation?.planId === 'playbook' ? 'Open the playbook' : 'Open this plan'}
  </button>
{/snippet}

<Screen lead="Every figure comes from simulating the plan, step by step, in each window.">
  {#snippet actions()}
    {#if study.saved}<MenuButton label="Solver model" items={EXPORTS} />{/if}
    <ExportButton kind="study" />
  {/snippet}

  {#if app.jobs.study?.state === 'failed'}<Banner tone="error">{app.jobs.study.message}</Banner>{/if}
  {#if study.evaluation}
    {@const { evaluation, recommendation } = study}
    <StaleBanner kind="study" />
    <Blocks blocks={buildStudyView(evaluation.result, evaluation, recommendation).front} slots={{ openPlan }} />
    <SideBySide {evaluation} />
  {:else}
    <NoStudy />
  {/if}
</Screen>
