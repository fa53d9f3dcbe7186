<script lang="ts">
  import { navigation } from '../app/navigation.svelte';

  /** An empty-state placeholder, with an optional link to the screen that creates the content. */
  const { title, text, link }: { title: string; text: string; link?: { screen: string; tab?: string; label: string } } =
    $props();
</script>

<div class="card stack tight">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if link}<button class="primary" onclick={() => navigation.go(link.screen, link.tab)}>{link.label}</button>{/if}
</div>

<style>
  .card {
    align-items: center;
    padding: 56px 24px;
    text-align: center;
  }
  p {
    max-width: 520px;
    margin-bottom: 8px;
  }
</style>
