<script lang="ts">
  import { UNIT_NAMES, UNITS, type Unit } from '../../../src-main/model/plan';
  import type { NowRequestModel } from './entry.svelte';
  import TripDialog from './TripDialog.svelte';

  const { entry }: { entry: NowRequestModel } = $props();
  let trippedUnit = $state<Unit>();
</script>

{#each UNITS.toReversed() as unit (unit)}
  <button onclick={() => (trippedUnit = unit)}>{UNIT_NAMES[unit]} tripped until…</button>
{/each}
{#if trippedUnit}<TripDialog {entry} unit={trippedUnit} onclose={() => (trippedUnit = undefined)} />{/if}
