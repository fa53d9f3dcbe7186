<script lang="ts" generics="T">
  import type { Option } from '../../controls/options';

  interface Props {
    label: string;
    options: readonly Option<T>[];
    /** Undefined selects all options. At least one always stays selected. */
    value: T[] | undefined;
    onchange: (value: T[] | undefined) => void;
  }

  const { label, options, value, onchange }: Props = $props();
  const allValues = $derived(options.map((option) => option.value));
  const selectedValues = $derived(value ?? allValues);

  function toggleValue(toggled: T): void {
    const next = allValues.filter((other) => selectedValues.includes(other) !== (other === toggled));
    if (next.length > 0) onchange(next.length === allValues.length ? undefined : next);
  }
</script>

<div role="group" aria-label={label}>
  {#each options as option (option.value)}
    <button
      class="small"
      title={option.label}
      aria-pressed={selectedValues.includes(option.value)}
      onclick={() => toggleValue(option.value)}
    >
      {option.label.slice(0, 3)}
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(12, 1fr);
    gap: 3px;
  }
  button.small {
    padding: 0;
    border-color: var(--line);
    color: var(--muted);
    font-size: 12px;
    text-decoration: line-through;
  }
  button[aria-pressed='true'] {
    background: var(--accent-wash);
    border-color: transparent;
    color: var(--accent);
    text-decoration: none;
  }
</style>
