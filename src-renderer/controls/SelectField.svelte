<script lang="ts" generics="T">
  import type { ChoiceProps } from './options';

  const { label, value, options, help, bare, onchange }: ChoiceProps<T> = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id} class:unseen={bare}>{label}</label>
  <select
    {id}
    aria-describedby={help && `${id}-help`}
    bind:value={
      () => options.findIndex((option) => option.value === value),
      (index) => index >= 0 && onchange(options[index].value)
    }
  >
    {#each options as option, index (index)}<option value={index}>{option.label}</option>{/each}
  </select>
  {#if help}<p id="{id}-help" class="hint">{help}</p>{/if}
</div>

<style>
  .field {
    position: relative;
  }
</style>
