<script lang="ts">
  import { untrack } from 'svelte';
  import { discardDrafts, reportInvalidField } from '../../app/drafts';
  import Dialog from '../../controls/Dialog.svelte';
  import Icon from '../../controls/Icon.svelte';
  import type { NowRequestModel } from '../now/entry.svelte';
  import LimitFields from './LimitFields.svelte';
  import { storeProjectLimits, listProjectLimits, createDefaultLimit, type LimitTimeBasis } from './limits';

  const { entry, usual, onclose }: { entry: NowRequestModel; usual: LimitTimeBasis; onclose: () => void } = $props();
  let limits = $state.raw(untrack(() => listProjectLimits(entry)));

  function removeLimit(index: number): void {
    discardDrafts();
    limits = limits.toSpliced(index, 1);
  }

  function submitLimits(): void {
    if (reportInvalidField()) return;
    void storeProjectLimits(entry, limits);
    onclose();
  }
</script>

<Dialog title="Operating limits" width={1080} {onclose}>
  <ul class="hint">
    <li><strong>On dates</strong> holds for Today, by the {entry.clock.label(entry.firstStepMs)}.</li>
    <li>
      <strong>Every day</strong> holds for Today, Playbooks, Back-test, Yield and What-if, in the site’s standard time.
    </li>
    <li><strong>In the study</strong> holds for each window of the Study, in hours from its first midnight.</li>
  </ul>
  {#each limits as limit, i (i)}
    <LimitFields
      {entry}
      {limit}
      number={i + 1}
      onchange={(changed) => (limits = limits.with(i, changed))}
      onremove={() => removeLimit(i)}
    />
  {:else}
    <p class="muted">None: both units are available throughout.</p>
  {/each}
  <div class="row">
    <button
      data-first
      onclick={() => (limits = [...limits, createDefaultLimit(entry, usual, { kind: 'cycleOutage', capMWe: 0 })])}
    >
      <Icon name="plus" />Add a limit
    </button>
  </div>
  {#snippet buttons()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={submitLimits}>Use these limits</button>
  {/snippet}
</Dialog>

<style>
  ul {
    padding-left: 18px;
  }
</style>
