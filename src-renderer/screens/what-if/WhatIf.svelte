<script lang="ts" module>
  import { createSavedResultQuery } from '../../app/results.svelte';

  const saved = createSavedResultQuery('whatIf');
</script>

<script lang="ts">
  import { listTabBlocks } from '../../../src-main/analyses/outcomes/view';
  import { buildWhatIfView } from '../../../src-main/analyses/what-if/view';
  import { app } from '../../app/state.svelte';
  import AnalysisScreen from '../../controls/AnalysisScreen.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Empty from '../../controls/Empty.svelte';
  import Fold from '../../controls/Fold.svelte';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import Question from './Question.svelte';
  import UseCase from './UseCase.svelte';

  const isRunning = $derived(app.isRunning('whatIf'));
  let isFormOpen = $state(!app.project.results.whatIf);
</script>

{#snippet useCase()}<UseCase result={saved.value!} />{/snippet}

<AnalysisScreen
  kind="whatIf"
  title="What-if"
  lead="See what a year earns across the values of one parameter, or study every month."
  runLabel="Run the cases"
>
  <!-- Hide the form during a run, so that the chart is visible together with the progress. -->
  {#if !isRunning}<Fold title="What to vary" bind:open={isFormOpen}><Question /></Fold>{/if}
  <StaleBanner kind="whatIf" />
  {#if saved.value}
    <Blocks blocks={listTabBlocks(buildWhatIfView(saved.value))} slots={{ useCase }} />
  {:else if !app.project.results.whatIf}
    <Empty title="No cases yet" text="Each case has its own playbooks. The chart grows as they end." />
  {/if}
</AnalysisScreen>
