<script lang="ts" module>
  import { createSavedResultQuery } from '../../app/results.svelte';

  const saved = createSavedResultQuery('yield');
</script>

<script lang="ts">
  import { listTabBlocks } from '../../../src-main/analyses/outcomes/view';
  import { buildYieldView } from '../../../src-main/analyses/yield/view';
  import { app } from '../../app/state.svelte';
  import AnalysisScreen from '../../controls/AnalysisScreen.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Empty from '../../controls/Empty.svelte';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import LimitsLine from '../limits/LimitsLine.svelte';
</script>

<AnalysisScreen
  kind="yield"
  title="Yield"
  lead="What the plant delivers and earns in a year, under the standing playbooks."
  runLabel="Work out the yield"
>
  {#if saved.value}
    <StaleBanner kind="yield" />
    <Blocks blocks={listTabBlocks(buildYieldView(saved.value))} />
  {:else if !app.project.results.yield && !app.isRunning('yield')}
    <Empty
      title="No yield yet"
      text="The playbooks are followed through every complete year of your weather. It takes a few seconds."
    />
  {/if}
  <LimitsLine holds={['daily']} />
</AnalysisScreen>
