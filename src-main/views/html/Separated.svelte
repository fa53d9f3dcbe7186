<script lang="ts">
  /** One line of the non-empty `parts`. Each is isolated, so that a right-to-left name does not reorder the others. */
  const { parts }: { parts: readonly (string | false)[] } = $props();
</script>

{#each parts.filter((part) => part && part.trim()) as part, index (index)}{index > 0 ? ' · ' : ''}<bdi>
    {part}
  </bdi>{/each}
