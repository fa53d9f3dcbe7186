<script lang="ts">
  interface Props {
    label: string;
    text: string;
    placeholder?: string;
    problem?: string;
    rows?: number;
    /** Receives the focus when its dialog opens. */
    first?: boolean;
    oninput?: () => void;
  }

  /** A text area for spreadsheet cells. A paste replaces its whole content. */
  let { label, text = $bindable(), placeholder, problem, rows = 4, first, oninput }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  <textarea
    {id}
    {rows}
    {placeholder}
    spellcheck="false"
    data-first={first}
    aria-invalid={problem !== undefined}
    aria-describedby="{id}-problem"
    bind:value={() => text, (typed) => ((text = typed), oninput?.())}
    onpaste={({ currentTarget }) => currentTarget.select()}></textarea>
  {#if problem}<p id="{id}-problem" class="problem" role="alert">{problem}</p>{/if}
</div>

<style>
  textarea {
    font-size: 12.5px;
    tab-size: 3;
  }
  textarea:not(:placeholder-shown) {
    white-space: pre;
  }
</style>
