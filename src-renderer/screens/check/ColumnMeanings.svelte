<script lang="ts">
  import { group } from 'd3-array';
  import { getField } from '../../../src-main/app/contract';
  import type { FieldName } from '../../../src-main/io/import-spec';
  import type { LogFilePreview } from '../../../src-main/io/log/preview';
  import { ALL_SIGNAL_IDS, SIGNALS } from '../../../src-main/model/signals';
  import { capitaliseFirstLetter } from '../../app/text';
  import SelectField from '../../controls/SelectField.svelte';
  import type { ImportDraft } from '../import/draft.svelte';

  /** Assigns a log's columns to signals. Files with the same headers are edited together. */
  const { draft, files }: { draft: ImportDraft; files: LogFilePreview[] } = $props();
  type ColumnRole = LogFilePreview['dataColumns'][number]['use'];
  const ROLE_OPTIONS: { value: ColumnRole; label: string }[] = [
    { value: undefined, label: 'Not used' },
    ...ALL_SIGNAL_IDS.map((value) => ({ value, label: capitaliseFirstLetter(SIGNALS[value].name) })),
    { value: 'quality', label: 'Quality' },
  ];
  const layouts = $derived([
    ...group(files.keys(), (index) => files[index].dataColumns.map(({ value }) => value).join('\n')).values(),
  ]);

  function setField(indexes: number[], name: string, value?: unknown): void {
    for (const index of indexes) draft.set(name as FieldName, value, index);
  }

  function assignColumn(indexes: number[], column: string, previous: ColumnRole, use: ColumnRole): void {
    if (previous) setField(indexes, `${previous}Column`, 'none');
    if (!use) return;
    setField(indexes, `${use}Column`, column);
    setField(indexes, `${use}Unit`);
  }
</script>

{#each layouts as indexes (indexes[0])}
  {@const { name, dataColumns, usesSavedSpec } = files[indexes[0]]}
  {#if dataColumns.length > 0}
    <div class="meanings" role="group" aria-label="Columns of {name}">
      <h3>{layouts.length > 1 ? `Columns of ${name}` : 'What each column holds'}</h3>
      {#each dataColumns as { value: column, label, use: detectedRole, unit } (column)}
        {@const use = ALL_SIGNAL_IDS.find((id) => draft.get(`${id}Column`, indexes[0]) === column) ?? detectedRole}
        {@const units =
          use && use !== 'quality' && SIGNALS[use].kind !== 'field' && getField(`${use}Unit` as FieldName).choices}
        <span class="heading" class:muted={!use} title={label}>{label}</span>
        <SelectField
          bare
          label="Meaning of {label}"
          options={ROLE_OPTIONS}
          value={use}
          onchange={(selected) => assignColumn(indexes, column, use, selected)}
        />
        {#if units}
          <SelectField
            bare
            label="Unit of {label}"
            options={units}
            value={unit}
            onchange={(selected) => setField(indexes, `${use}Unit`, selected)}
          />
        {/if}
      {/each}
      <p class="muted">
        {usesSavedSpec
          ? 'These headings were read as you set them last time.'
          : 'What you set is kept for the next export with these headings.'}
      </p>
    </div>
  {/if}
{/each}

<style>
  .meanings {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 156px 96px;
    align-items: center;
    gap: 4px 6px;
  }
  h3,
  p {
    grid-column: 1 / -1;
  }
  .heading {
    grid-column: 1;
    overflow-wrap: anywhere;
    line-height: 1.2;
  }
</style>
