<script lang="ts">
  import type { ImportSpec, ImportQuestion } from '../../src-main/io/import-spec';
  import Banner from './Banner.svelte';

  /** Asks the user to resolve an ambiguity in pasted text. `after` is appended to the question. */
  const {
    question,
    after = '',
    onanswer,
  }: { question: ImportQuestion; after?: string; onanswer: (answer: ImportSpec) => unknown } = $props();
</script>

<Banner tone="warning">
  <p>{question.text}{after}</p>
  <div class="row answers">
    {#each question.choices as { value, label } (value)}
      <button onclick={() => onanswer({ [question.correction]: value })}>{label}</button>
    {/each}
  </div>
</Banner>

<style>
  .answers {
    flex-wrap: wrap;
    margin-top: 8px;
  }
</style>
