<script lang="ts">
  import type { PromptResponse, PromptRequest } from '../app/questions.svelte';
  import Dialog from '../controls/Dialog.svelte';

  const { question }: { question: PromptRequest & { settle: (submitChoice: PromptResponse | null) => void } } =
    $props();
  const id = $props.id();
  let text = $derived(question.field?.value ?? '');
  const isIncomplete = $derived(question.field !== undefined && text.trim() === '');

  function submitChoice(choice: string): void {
    if (!isIncomplete) question.settle({ choice, text: text.trim() });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    // Otherwise the same key press would activate the button that regains the focus.
    event.preventDefault();
    submitChoice(question.choices[0]);
  }
</script>

<Dialog title={question.title} onclose={() => question.settle(null)}>
  <p>{question.text}</p>
  {#if question.field}
    <div class="field">
      <label for={id}>{question.field.label}</label>
      <input
        {id}
        type="text"
        maxlength="100"
        data-first
        bind:value={text}
        onfocus={(event) => event.currentTarget.select()}
        {onkeydown}
      />
    </div>
  {/if}
  {#snippet buttons()}
    {#each question.choices as choice, i (choice)}
      <button
        class:primary={i === 0}
        data-first={i === 0 ? '' : undefined}
        disabled={isIncomplete}
        onclick={() => submitChoice(choice)}
      >
        {choice}
      </button>
    {/each}
    <button onclick={() => question.settle(null)}>{question.decline ?? 'Cancel'}</button>
  {/snippet}
</Dialog>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
