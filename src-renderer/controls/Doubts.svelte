<script lang="ts">
  import type { AnalysisKind } from '../../src-main/app/contract';
  import { app } from '../app/state.svelte';
  import Warnings from './Warnings.svelte';

  /**
   * Shows validation warnings for the current inputs, and for the inputs of the result of kind `shows`. `pinned` makes
   * it sticky.
   */
  const { shows, pinned }: { shows?: AnalysisKind; pinned: boolean } = $props();
  const currentWarnings = $derived(app.project.doubts);
  const resultWarnings = $derived((shows && app.project.results[shows]?.doubts) || []);
  const warnings = $derived([
    ...currentWarnings,
    ...resultWarnings
      .filter((text) => !currentWarnings.includes(text))
      .map((text) => `When these results were made: ${text}`),
  ]);
</script>

{#if warnings.length > 0}
  <section class:pinned aria-label="Doubts about the inputs"><Warnings {warnings} /></section>
{/if}

<style>
  .pinned {
    position: sticky;
    top: 0;
    z-index: 3;
  }
  /* A field that gets the focus is scrolled clear of it. */
  :global(main):has(.pinned) {
    scroll-padding-top: 160px;
  }
</style>
