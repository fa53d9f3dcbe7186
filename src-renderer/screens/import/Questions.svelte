<script lang="ts">
  import type { ImportPreview } from '../../../src-main/io/series/preview';
  import { formatConjunction } from '../../app/text';
  import Banner from '../../controls/Banner.svelte';
  import type { ImportDraft } from './draft.svelte';

  /** Shows the import's open questions. A free-text answer is entered in the settings form instead. */
  const {
    draft,
    preview,
    busy,
  }: { draft: ImportDraft; preview: Pick<ImportPreview, 'files' | 'questions'>; busy: boolean } = $props();
  const MAX_VISIBLE_CHOICES = 12;
  const shifts = $derived([...new Set(preview.files.flatMap((file) => file.suggestedShiftMinutes || []))]);
  const filesToShift = $derived(preview.files.filter((file) => file.suggestedShiftMinutes));
  const formatShift = (minutes: number): string => `${Math.abs(minutes) / 60} h ${minutes > 0 ? 'later' : 'earlier'}`;
</script>

{#each preview.questions as { correction, text, choices } (correction)}
  <Banner>
    <div class="stack tight">
      <p><strong>{text}</strong></p>
      {#if choices.length > 0}
        <div class="row">
          {#each choices.slice(0, MAX_VISIBLE_CHOICES) as { value, label } (value)}
            <button disabled={busy} onclick={() => draft.set(correction, value, null)}>{label}</button>
          {/each}
        </div>
      {/if}
    </div>
  </Banner>
{/each}
{#if shifts.length > 0}
  <Banner tone="warning">
    <strong>The clock does not fit the sun</strong>
    in {filesToShift.length > 3
      ? `${filesToShift.length} files`
      : formatConjunction(filesToShift.map(({ name }) => name))}. Check the site and the clock, or shift the times.
    {#snippet action()}
      <button disabled={busy} onclick={() => draft.shiftAsSuggested(preview.files)}>
        Shift {shifts.length === 1 ? formatShift(shifts[0]) : 'each to fit'}
      </button>
    {/snippet}
  </Banner>
{/if}
