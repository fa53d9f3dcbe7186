<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { Evaluation } from '../../../src-main/analyses/study/evaluation';
  import type { SetName } from '../../../src-main/analyses/study/result';
  import { listComparisonBlocks, listSensitivityBlocks } from '../../../src-main/analyses/study/view';
  import Blocks from '../../controls/Blocks.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import { listWindowSetOptions } from '../../controls/options';
  import PlanName from '../../controls/PlanName.svelte';
  import Segmented from '../../controls/Segmented.svelte';

  const { evaluation }: { evaluation: Evaluation } = $props();

  const SET_HELP: Record<SetName, string> = {
    scenarios: 'The few windows that the stochastic MILP was made for.',
    sampling: 'The weather that the plans were made from, which flatters them.',
    testing: 'Weather that no plan was made for: the fair test.',
  };

  const hiddenIds = new SvelteSet<string>();
  let selectedSet = $state<SetName>('testing');

  const { result } = $derived(evaluation);
  const set = $derived(selectedSet === 'testing' && result.windows.testing.length === 0 ? 'sampling' : selectedSet);
  const visibleEvaluation = $derived({ result, entries: evaluation.entries.filter(({ id }) => !hiddenIds.has(id)) });
</script>

{#snippet selection()}
  <div class="row">
    <Segmented
      label="Set of windows"
      bare
      options={listWindowSetOptions(result.windows)}
      value={set}
      onchange={(value) => (selectedSet = value)}
    />
    <p class="hint">{SET_HELP[set]}</p>
  </div>
  <div class="row plans" role="group" aria-label="Plans shown">
    {#each evaluation.entries as { id, name } (id)}
      <CheckField
        checked={!hiddenIds.has(id)}
        disabled={!hiddenIds.has(id) && visibleEvaluation.entries.length === 1}
        onchange={(checked) => (checked ? hiddenIds.delete(id) : hiddenIds.add(id))}
      >
        <PlanName {id} {name} />
      </CheckField>
    {/each}
  </div>
{/snippet}

<Blocks blocks={listComparisonBlocks(visibleEvaluation, set)} slots={{ selection }} />
<Blocks blocks={listSensitivityBlocks(evaluation)} />
{#if !result.sensitivity}
  <p class="hint">To see how profit grows with more years of weather, tick Sensitivity under Run and run again.</p>
{/if}

<style>
  .plans {
    gap: 6px 20px;
    padding-bottom: 12px;
    border-bottom: 1px solid var(--line);
  }
</style>
