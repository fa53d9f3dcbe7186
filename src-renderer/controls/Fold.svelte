<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A collapsible section, whose content is rendered only while it is open. `note` summarises the content. */
  let {
    title,
    note,
    open = $bindable(false),
    children,
  }: { title: string; note?: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary>
    <strong>{title}</strong>{#if note}<span class="hint">{note}</span>{/if}
  </summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  summary {
    padding: 8px 12px;
    background: var(--sunken);
    border-radius: var(--radius);
  }
  .hint {
    margin-left: 10px;
  }
  div {
    margin-top: 12px;
  }
</style>
