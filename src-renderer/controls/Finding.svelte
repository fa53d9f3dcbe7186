<script lang="ts">
  import type { Snippet } from 'svelte';

  /** The headline conclusion of an analysis. */
  const {
    sentence,
    colour,
    action,
    children,
    label = 'Finding',
  }: { sentence: string; colour: string; action?: Snippet; children?: Snippet; label?: string } = $props();

  /** About two lines. Sentences that end beyond this length are not bold, unless it is the first. */
  const MAX_BOLD_LENGTH = 190;
  const boldEndIndex = $derived.by(() => {
    const sentenceEnds = [...sentence.matchAll(/\.(?= \p{Lu})|$/gu)].map(({ index }) => index + 1);
    return sentenceEnds.findLast((end) => end <= MAX_BOLD_LENGTH) ?? sentenceEnds[0];
  });
</script>

<section class="card stack tight" aria-label={label} style:border-left-color={colour}>
  <div>
    <h2>{sentence.slice(0, boldEndIndex)}<span>{sentence.slice(boldEndIndex)}</span></h2>
    {@render action?.()}
  </div>
  {@render children?.()}
</section>

<style>
  section {
    border-left-width: 4px;
  }
  section > :global(.stack) {
    margin-block: 6px;
  }
  div {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: 32px;
  }
  h2 {
    font-size: 17px;
    line-height: 1.4;
  }
  span {
    display: block;
    font-size: 15px;
    font-weight: 400;
  }
</style>
