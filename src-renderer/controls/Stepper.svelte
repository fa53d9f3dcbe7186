<script lang="ts" generics="T">
  import IconButton from './IconButton.svelte';
  import type { Option } from './options';
  import SelectField from './SelectField.svelte';

  /** A select with previous and next buttons. `noun` names one option in their labels. */
  const {
    noun,
    value,
    options,
    onchange,
  }: { noun: string; value: T; options: readonly Option<T>[]; onchange: (value: T) => void } = $props();
  const index = $derived(options.findIndex((option) => option.value === value));
  const stepSelection = (offset: number): void =>
    onchange(options[(index + offset + options.length) % options.length].value);
</script>

<div class="stepper">
  <IconButton icon="left" label="Previous {noun.toLowerCase()}" onclick={() => stepSelection(-1)} />
  <SelectField label={noun} bare {value} {options} {onchange} />
  <IconButton icon="right" label="Next {noun.toLowerCase()}" onclick={() => stepSelection(1)} />
</div>

<style>
  .stepper {
    display: flex;
    gap: 2px;
  }
</style>
