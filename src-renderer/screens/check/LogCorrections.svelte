<script lang="ts">
  import type { LogPreview } from '../../../src-main/io/log/preview';
  import { app } from '../../app/state.svelte';
  import Corrections from '../import/Corrections.svelte';
  import type { ImportDraft } from '../import/draft.svelte';
  import SpecField from '../import/SpecField.svelte';
  import ColumnMeanings from './ColumnMeanings.svelte';

  const { draft, preview }: { draft: ImportDraft; preview: LogPreview } = $props();
  const { columnChoices } = $derived(preview.files[draft.scope ?? 0]);
</script>

<Corrections {draft} {preview} isLog needsSite={!app.document.site}>
  {#snippet columns()}<ColumnMeanings {draft} files={preview.files} />{/snippet}
  {#snippet advanced()}
    <SpecField {draft} name="qualityColumn" options={[...columnChoices, { value: 'none', label: 'None' }]} />
    {#each ['goodQuality', 'sign', 'fill'] as const as name (name)}<SpecField {draft} {name} />{/each}
  {/snippet}
</Corrections>
