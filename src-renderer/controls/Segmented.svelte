<script lang="ts" generics="T">
  import type { ChoiceProps } from './options';

  const { label, value, options, help, bare, onchange }: ChoiceProps<T> = $props();
  const name = $props.id();
</script>

<fieldset class="field">
  <legend class:unseen={bare}>{label}</legend>
  <div class="segments">
    {#each options as option (option.value)}
      <label class:chosen={option.value === value}>
        <input type="radio" {name} checked={option.value === value} onchange={() => onchange(option.value)} />
        {option.label}
      </label>
    {/each}
  </div>
  {#if help}<p class="hint">{help}</p>{/if}
</fieldset>

<style>
  fieldset {
    position: relative;
  }
  legend {
    margin-bottom: 3px;
  }
  .segments {
    display: flex;
    flex-wrap: wrap;
    align-self: start;
    padding: 2px;
    background: var(--sunken);
    border: 1px solid var(--line);
    border-radius: 7px;
  }
  label {
    position: relative;
    padding: 3px 11px;
    border-radius: 5px;
    color: var(--muted);
    white-space: nowrap;
  }
  label.chosen {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line-strong);
    color: var(--text);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
