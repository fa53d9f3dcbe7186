<script lang="ts">
  import { getPlanColor } from '../../../src-main/analyses/outcomes/colors';
  import { createSummaryTable } from '../../../src-main/analyses/study/tables';
  import { mapPlanColors } from '../../../src-main/analyses/study/view';
  import { navigation } from '../../app/navigation.svelte';
  import { app } from '../../app/state.svelte';
  import { study } from '../../app/study.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Empty from '../../controls/Empty.svelte';
  import Finding from '../../controls/Finding.svelte';
  import Fold from '../../controls/Fold.svelte';
  import Icon from '../../controls/Icon.svelte';
  import JobProgress from '../../controls/JobProgress.svelte';
  import Screen from '../../controls/Screen.svelte';
  import SettingField from '../../controls/SettingField.svelte';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import LimitsLine from '../limits/LimitsLine.svelte';
  import MirrorBanner from '../plant/MirrorBanner.svelte';
  import { createWindowsQuery } from '../scenarios/current-windows';
  import Methods from './Methods.svelte';
  import Overview from './Overview.svelte';

  const OBJECTIVE_SETTINGS = ['riskWeight', 'storageValuePerMWh', 'discountPerHour', 'medoids', 'steadiness'] as const;
  const windows = createWindowsQuery();
  const isRunning = $derived(app.isRunning('study'));
  const isUpToDate = $derived(app.project.results.study?.changed.length === 0);
</script>

<Screen lead="Make a playbook and fixed plans, and simulate each in every window.">
  {#snippet actions()}
    {#if study.saved}
      <button class:primary={isUpToDate} onclick={() => navigation.go('study', 'compare')}>
        {isRunning ? 'Compare the plans so far' : 'See the recommendation'}<Icon name="right" />
      </button>
    {/if}
  {/snippet}

  {#if !app.project.weather}
    <Empty
      title="No weather yet"
      text="A study needs the site’s past weather: one year will do, and ten are much better."
      link={{ screen: 'weather', label: 'Add weather' }}
    />
  {:else}
    {#if windows.error}<Banner tone="error">{windows.error}</Banner>{/if}
    <MirrorBanner />
    <Warnings warnings={windows.value?.warnings ?? []} />
    {#if app.jobs.study && isUpToDate && study.recommendation}
      {@const { sentence, planId } = study.recommendation}
      <Finding {sentence} colour={getPlanColor(planId)} label={isRunning ? 'Best so far' : 'Finding'}>
        {#if isRunning}<p class="muted">The other methods are still at work.</p>{/if}
      </Finding>
    {/if}
    <JobProgress
      kind="study"
      stoppable
      note="Each best so far is a mean over the windows that its method plans on."
      colourOf={(id) => getPlanColor(id === 'sensitivity' ? 'pk' : id)}
    />
    {#if app.jobs.study && study.evaluation}
      {@const set = study.evaluation.result.windows.testing.length ? 'testing' : 'sampling'}
      {#if !isRunning}<StaleBanner kind="study" />{/if}
      {#if isUpToDate || !isRunning}
        <Blocks
          blocks={[{ table: createSummaryTable(study.evaluation, set), colors: mapPlanColors(study.evaluation) }]}
        />
      {/if}
    {/if}
    <Overview windows={windows.value} />
  {/if}
  <Methods />
  <Fold title="What planners aim for" note="As preset, the highest mean profit.">
    <div class="card fields">
      {#each OBJECTIVE_SETTINGS as name (name)}<SettingField {name} />{/each}
    </div>
  </Fold>
  <LimitsLine holds={['study']} />
</Screen>
