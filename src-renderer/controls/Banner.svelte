<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  interface Props {
    tone?: 'info' | 'good' | 'warning' | 'error';
    action?: Snippet;
    children: Snippet;
  }

  const { tone = 'info', action, children }: Props = $props();
  const ICONS = { info: 'info', good: 'check', warning: 'alert', error: 'alert' } as const;
</script>

<div class="banner {tone}" role={tone === 'error' ? 'alert' : 'status'}>
  <span class="icon"><Icon name={ICONS[tone]} size={18} /></span>
  <div class="text">{@render children()}</div>
  {@render action?.()}
</div>

<style>
  .banner {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 12px;
    background: var(--wash);
    border: 1px solid color-mix(in srgb, var(--tone) 30%, transparent);
    border-radius: var(--radius);
    --tone: var(--accent);
    --wash: var(--accent-wash);
  }
  .good {
    --tone: var(--good);
    --wash: var(--good-wash);
  }
  .warning {
    --tone: var(--warning);
    --wash: var(--warning-wash);
  }
  .error {
    --tone: var(--error);
    --wash: var(--error-wash);
  }
  .icon {
    display: flex;
    color: var(--tone);
  }
  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
