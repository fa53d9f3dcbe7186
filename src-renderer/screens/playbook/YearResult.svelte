<script lang="ts">
  import { formatBacktestBrief } from '../../../src-main/analyses/backtest/findings';
  import { mean } from '../../../src-main/util/numbers';
  import { navigation } from '../../app/navigation.svelte';
  import { app } from '../../app/state.svelte';
  import { getPlanColor } from '../../../src-main/analyses/outcomes/colors';
  import Finding from '../../controls/Finding.svelte';
  import { savedBacktest } from '../backtest/saved';

  /** Shows the playbooks' back-tested profit, or the progress of a running back-test. */
  const job = $derived(app.jobs.backtest);
  const fractionDone = $derived(
    mean((job?.parts ?? []).map(({ state, progress }) => (state === 'done' ? 1 : (progress?.fraction ?? 0)))),
  );
  const isUpToDate = $derived(app.project.results.backtest?.changed.length === 0);
  const result = $derived(isUpToDate ? savedBacktest.value : undefined);
</script>

{#if app.isRunning('backtest') || (isUpToDate && !result)}
  <label class="card row">
    Working out what these playbooks earn…
    {#if fractionDone > 0}<progress value={fractionDone}></progress>{:else}<progress></progress>{/if}
  </label>
{:else if result?.policies.playbook}
  <Finding label="What they earn" sentence={formatBacktestBrief(result)} colour={getPlanColor('playbook')}>
    {#snippet action()}<button onclick={() => navigation.go('backtest')}>See the back-test</button>{/snippet}
    {#if !result.policies.playbook.moves}<p class="muted">
        That was back-tested with an earlier version’s playbooks. Run it again for these.
      </p>{/if}
  </Finding>
{/if}
