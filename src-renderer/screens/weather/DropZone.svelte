<script lang="ts">
  import type { Snippet } from 'svelte';
  import { fileDrops } from '../../app/drops.svelte';
  import Icon from '../../controls/Icon.svelte';

  const { title, onpick, children }: { title: string; onpick: () => void; children: Snippet } = $props();
</script>

<div class="card stack tight" class:hovering={fileDrops.hovering}>
  <Icon name="upload" size={32} />
  <h2>{title}</h2>
  <p class="muted">{@render children()}</p>
  <button onclick={onpick}>Choose files…</button>
  <p class="hint">You see what was read, and can correct it, before anything is added.</p>
</div>

<style>
  .card {
    align-items: center;
    padding: 56px 24px;
    border: 1.5px dashed var(--line-strong);
    text-align: center;
  }
  .card.hovering {
    background: var(--accent-wash);
    border-color: var(--accent);
  }
  p {
    max-width: 560px;
    margin-bottom: 6px;
  }
</style>
