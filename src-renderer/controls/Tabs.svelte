<script lang="ts" generics="T extends string">
  import type { Snippet } from 'svelte';
  import { reportBlockingDraft } from '../app/drafts';
  import type { Option } from './options';

  let {
    label,
    options,
    value = $bindable(),
    children,
  }: { label: string; options: readonly Option<T>[]; value: T; children: Snippet } = $props();
  const id = $props.id();

  function onkeydown(event: KeyboardEvent, index: number): void {
    const targetIndex = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (targetIndex === undefined) return;
    event.preventDefault();
    if (reportBlockingDraft()) return;
    value = options[(targetIndex + options.length) % options.length].value;
    document.getElementById(`${id}-${value}`)?.focus();
  }
</script>

<div class="stack">
  <div role="tablist" aria-label={label}>
    {#each options as option, index (option.value)}
      <button
        id="{id}-{option.value}"
        role="tab"
        aria-selected={option.value === value}
        aria-controls="{id}-panel"
        tabindex={option.value === value ? 0 : -1}
        onclick={() => reportBlockingDraft() || (value = option.value)}
        onkeydown={(event) => onkeydown(event, index)}
      >
        {option.label}
      </button>
    {/each}
  </div>
  <div id="{id}-panel" class="stack" role="tabpanel" aria-labelledby="{id}-{value}">{@render children()}</div>
</div>

<style>
  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    border-bottom: 1px solid var(--line);
  }
  button {
    min-height: 36px;
    margin-bottom: -1px;
    background: none;
    border: 0;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    color: var(--muted);
  }
  [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
    font-weight: 600;
  }
</style>
