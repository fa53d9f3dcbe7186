<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, note, actions, children }: { title: string; note?: string; actions?: Snippet; children: Snippet } =
    $props();
</script>

<section class="card stack">
  <header>
    <div>
      <h2>{title}</h2>
      {#if note}<p class="hint">{note}</p>{/if}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</section>

<style>
  section {
    gap: 12px;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 8px 16px;
  }
  header > :first-child {
    flex: 1 1 220px;
  }
</style>
