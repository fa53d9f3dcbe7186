<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    checked: boolean;
    help?: string;
    disabled?: boolean;
    onchange: (checked: boolean) => void;
    /** The label. */
    children: Snippet;
  }

  const { checked, help, disabled, onchange, children }: Props = $props();
  const id = $props.id();
</script>

<div class="check">
  <input
    {id}
    type="checkbox"
    {disabled}
    aria-describedby={help && `${id}-help`}
    bind:checked={() => checked, onchange}
  />
  <label for={id}>{@render children()}</label>
  {#if help}<p id="{id}-help" class="hint">{help}</p>{/if}
</div>

<style>
  .check {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0 8px;
    align-content: start;
  }
  input {
    margin-top: 2px;
  }
  p {
    grid-column: 2;
  }
</style>
