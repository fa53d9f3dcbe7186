<script lang="ts">
  import type { Snippet } from 'svelte';

  /** The common header and layout of a screen. `lead` states its purpose. Omit `title` inside a tab. */
  const { title, lead, actions, children }: { title?: string; lead: string; actions?: Snippet; children: Snippet } =
    $props();
</script>

<header>
  <div>
    {#if title}<h1 tabindex="-1" {@attach (heading) => heading.focus({ preventScroll: true })}>{title}</h1>{/if}
    <p class="muted">{lead}</p>
  </div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</header>
{@render children()}

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px 24px;
  }
  header > :first-child {
    flex: 1 1 340px;
  }
</style>
