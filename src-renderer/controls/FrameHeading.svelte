<script lang="ts">
  /** The title and note of a chart or table. */
  const { id, title, note }: { id: string; title: string; note?: string } = $props();
</script>

<div>
  <h2 {id}>{title}</h2>
  {#if note}<p class="hint">{note}</p>{/if}
</div>
