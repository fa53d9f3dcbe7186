<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Blocks, ChoiceBlock } from '../../src-main/util/blocks';
  import Segmented from './Segmented.svelte';
  import SelectField from './SelectField.svelte';
  import Stepper from './Stepper.svelte';
  import Tabs from './Tabs.svelte';

  const {
    block,
    nested,
    children,
  }: { block: ChoiceBlock; nested: boolean; children: Snippet<[Blocks, inCard: boolean]> } = $props();

  /** By label, so that the selection survives a new result with other options. */
  let selectedLabel = $state('');
  const selected = $derived(
    block.options.find(({ label }) => label === selectedLabel) ?? block.options[block.initialIndex ?? 0],
  );
  const options = $derived(block.options.map(({ label }) => ({ value: label, label })));
  const onchange = (label: string): void => void (selectedLabel = label);
</script>

{#snippet content()}{@render children(selected.blocks(), true)}{/snippet}

<div class="stack" class:card={!nested}>
  {#if block.control === 'tabs'}
    <Tabs label={block.choice} {options} bind:value={() => selected.label, onchange} children={content} />
  {:else}
    {#if options.length > 1}
      <div class="row">
        {#if block.control === 'segments'}
          <Segmented label={block.choice} bare {options} value={selected.label} {onchange} />
        {:else if block.control === 'select'}
          <SelectField label={block.choice} {options} value={selected.label} {onchange} />
        {:else}
          <Stepper noun={block.choice} {options} value={selected.label} {onchange} />
        {/if}
        {#each Object.entries(block.shortcuts ?? {}) as [label, index] (label)}
          <button onclick={() => onchange(options[index].value)}>{label}</button>
        {/each}
      </div>
    {/if}
    {@render content()}
  {/if}
</div>
