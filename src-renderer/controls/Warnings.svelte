<script lang="ts">
  import Banner from './Banner.svelte';

  const { warnings }: { warnings: readonly string[] } = $props();
  const visibleCount = $derived(warnings.length > 4 ? 3 : warnings.length);
</script>

{#snippet lines(texts: readonly string[])}
  {#each texts as text, i (i)}<p>{text}</p>{/each}
{/snippet}

{#if warnings.length > 0}
  <Banner tone="warning">
    {@render lines(warnings.slice(0, visibleCount))}
    {#if warnings.length > visibleCount}
      <details>
        <summary>{warnings.length - visibleCount} more</summary>{@render lines(warnings.slice(visibleCount))}
      </details>
    {/if}
  </Banner>
{/if}

<style>
  p + p,
  details {
    margin-top: 4px;
  }
</style>
