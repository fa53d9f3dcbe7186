<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A plan's name, buttons and metrics. `pinned` makes it sticky, so that the profit stays visible during editing. */
  const {
    title,
    note,
    pinned,
    buttons,
    children,
  }: { title: Snippet; note: string; pinned: boolean; buttons: Snippet; children: Snippet } = $props();
</script>

<section class="card stack" class:pinned aria-label="Figures of this plan">
  <div class="head">
    <div>
      <h2>{@render title()}</h2>
      <p class="hint">{note}</p>
    </div>
    {@render buttons()}
  </div>
  {@render children()}
</section>

<style>
  section {
    gap: 10px;
    padding-block: 12px;
  }
  .pinned {
    position: sticky;
    top: -1px;
    z-index: 2;
  }
  .head {
    display: flex;
    align-items: start;
    gap: 8px;
  }
  .head > div {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
