<script lang="ts" module>
  import { onResult, createSavedResultQuery } from '../../app/results.svelte';

  const savedCheck = createSavedResultQuery('check');
</script>

<script lang="ts">
  import { buildBacktestView } from '../../../src-main/analyses/backtest/view';
  import { describeGainOverLog } from '../../../src-main/analyses/check/against-log';
  import { getPlanColor } from '../../../src-main/analyses/outcomes/colors';
  import { listTabBlocks } from '../../../src-main/analyses/outcomes/view';
  import { navigation } from '../../app/navigation.svelte';
  import { app } from '../../app/state.svelte';
  import { formatConjunction } from '../../app/text';
  import AnalysisScreen from '../../controls/AnalysisScreen.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Empty from '../../controls/Empty.svelte';
  import { toSelectOptions } from '../../controls/options';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import { savedBacktest as saved } from './saved';
  import Setup from './Setup.svelte';
  import { listBacktestYears } from './testing-years';

  const TABS = toSelectOptions({ setup: 'Set-up', results: 'Results', days: 'Day by day' });
  const years = $derived(listBacktestYears(app.project));
  let tab = $state<(typeof TABS)[number]['value']>('setup');
  onResult('backtest', () => (tab = 'results'));

  const upToDateCheck = $derived(app.project.results.check?.changed.length === 0 ? savedCheck.value : undefined);
  const logComparison = $derived(saved.value && describeGainOverLog(saved.value, upToDateCheck));
  const view = $derived(saved.value && buildBacktestView(saved.value, logComparison));
  const userPlaybooks = $derived(app.document.ownPlans.filter(({ playbook }) => playbook?.span === 'standing'));
  const hasUserBaseline = $derived(logComparison || userPlaybooks.some(({ id }) => saved.value?.policies[id]));
</script>

{#snippet openCheck()}<button onclick={() => navigation.go('check')}>See the check</button>{/snippet}

<AnalysisScreen
  kind="backtest"
  title="Back-test"
  lead="Is the playbook better than what you do? Each way of running the plant meets the same past days."
  runLabel="Run the back-test"
  disabled={years.length === 0}
  colourOf={getPlanColor}
>
  <Tabs label="Back-test" options={TABS} bind:value={tab}>
    {#if tab === 'setup'}
      <Setup {years} />
    {:else if view}
      <StaleBanner kind="backtest" />
      {#if tab === 'results' && !hasUserBaseline}
        {#if userPlaybooks.length > 0}
          <Banner>
            This back-test leaves out {formatConjunction(userPlaybooks.map(({ name }) => name))}. Tick your own practice
            under Set-up, and it becomes the baseline.
          </Banner>
        {:else if app.document.logId && !view.provenance.inputs.synthetic}
          <Banner>
            To compare with how the plant was really run, work out the playbook’s worth under Check against log.
          </Banner>
        {/if}
      {/if}
      <Blocks blocks={listTabBlocks(view, tab === 'days' ? tab : undefined)} slots={{ openCheck }} />
    {:else if !app.project.results.backtest}
      <Empty title="No results yet" text="They appear here when the back-test has walked through all its days." />
    {/if}
  </Tabs>
</AnalysisScreen>
