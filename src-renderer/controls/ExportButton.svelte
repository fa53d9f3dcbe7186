<script lang="ts">
  import { formatShortcut } from '../app/commands.svelte';
  import { exportState, type ExportTarget } from '../app/exporting.svelte';
  import { app } from '../app/state.svelte';

  /** Hidden until the project has a result of `kind`. */
  const { kind, planId }: ExportTarget = $props();

  $effect(() => {
    exportState.onScreen = () => app.project.results[kind] && { kind, planId };
    return () => (exportState.onScreen = undefined);
  });
</script>

{#if app.project.results[kind]}
  <button
    title="Report, workbook or CSV ({formatShortcut('export')})"
    onclick={() => (exportState.exportRequest = { kind, planId })}
  >
    Export…
  </button>
{/if}
