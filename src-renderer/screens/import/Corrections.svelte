<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { FieldName } from '../../../src-main/io/import-spec';
  import type { ImportPreview } from '../../../src-main/io/series/preview';
  import { siteSchema } from '../../../src-main/model/sun';
  import NumberField from '../../controls/NumberField.svelte';
  import { toSelectOptions, type Option } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import { SITE_FIELDS } from '../weather/site-fields';
  import type { ImportDraft } from './draft.svelte';
  import SpecField from './SpecField.svelte';

  interface Props {
    draft: ImportDraft;
    preview: Pick<ImportPreview, 'files' | 'questions' | 'record'>;
    /** For a forecast or observations, which use the project's site: how many DNI series they contain. */
    sky?: 'one' | 'several';
    isForecast?: boolean;
    isLog?: boolean;
    needsSite?: boolean;
    /** Replaces the fields for columns and units. */
    columns?: Snippet;
    advanced?: Snippet;
  }

  /** The form that edits the `ImportSpec` of weather, prices, a forecast or a log. */
  const { draft, preview, sky, isForecast, isLog, needsSite, columns, advanced }: Props = $props();

  const NONE = { value: 'none', label: 'None' };
  const ALL = { value: 'all', label: 'All, as an ensemble' };
  const file = $derived(preview.files[draft.scope ?? 0]);
  const recordKind = $derived(sky || isLog ? undefined : draft.series);
  const measures = $derived(
    recordKind === 'weather' ? (['dni', 'air', 'wind', 'ghi', 'pv'] as const) : ([sky ? 'dni' : 'price'] as const),
  );
  const headers = $derived(file?.columnChoices ?? []);
  const dniHeaders = $derived(
    headers.map(({ value, label, notDni }) => ({ value, label: notDni ? `${label}: ${notDni}` : label })),
  );
  const hasOpenQuestion = (name: FieldName): boolean => preview.questions.some(({ correction }) => correction === name);
</script>

{#snippet field(name: FieldName, found?: string | number, options?: Option<string>[])}
  {@const origin = name === 'stamp' ? file?.clock?.stampOrigin : name === 'clock' && file?.clock?.origin}
  <SpecField {draft} {name} {found} {options} assumed={origin === 'assumed'} asked={hasOpenQuestion(name)} />
{/snippet}

{#snippet sharedField(name: FieldName, found?: number)}
  <SpecField {draft} {name} {found} asked={hasOpenQuestion(name)} scope={null} />
{/snippet}

<section class="stack" aria-label="Corrections">
  <div class="two head">
    <h2>Correct how it is read</h2>
    {#if draft.files.length > 1}
      <SelectField
        label="Files to correct"
        bare
        options={[
          { value: null, label: 'All files' },
          ...draft.files.map(({ name }, value) => ({ value, label: name })),
        ]}
        value={draft.scope}
        onchange={(scope) => (draft.scope = scope)}
      />
    {/if}
  </div>
  {#if recordKind === 'weather' || needsSite}
    <div class="three">
      {#each SITE_FIELDS as { key, ...siteField } (key)}
        {@const value = draft.get(key, null) ?? preview.record?.site[key] ?? null}
        <NumberField
          {...siteField}
          {value}
          rule={siteSchema.shape[key]}
          onchange={(enteredValue) => draft.set(key, enteredValue, null)}
        />
      {/each}
    </div>
  {/if}
  {#if recordKind === 'prices'}{@render sharedField('basePrice')}{/if}
  {#if !isLog}{@render field('format', file?.format)}{/if}
  {#if file?.sheets.length > 1}
    {@const sheets = file.sheets.map((value) => ({ value, label: value }))}
    {@render field('sheet', file.sheet, [...sheets, { value: 'all', label: 'All that begin alike' }])}
  {/if}
  {#if hasOpenQuestion('series') || draft.get('series')}{@render field('series')}{/if}
  {@render columns?.()}
  <div class="two">
    {@render field('clock', file?.clock?.name)}
    {@render field('stamp', file?.clock?.stamp)}
    {#each columns ? [] : measures as measure, index (measure)}
      {@const found = file?.summary && sky !== 'several' ? (file.columns?.[measure] ?? 'none') : undefined}
      {@const extraOptions = sky === 'several' ? [ALL] : index > 0 ? [NONE] : []}
      {@render field(`${measure}Column`, found, [...(measure === 'dni' ? dniHeaders : headers), ...extraOptions])}
      {@render field(`${measure}Unit`, file?.units?.[measure])}
    {/each}
    {@render field('stepMinutes', (file?.summary ?? file)?.stepMinutes)}
    {@render field('shiftMinutes')}
    {#if isForecast}{@render field('delayHours')}{/if}
  </div>
  <details>
    <summary>{recordKind ? 'Years, gaps' : 'Gaps'}, dates and numbers</summary>
    <div class="two">
      {#if recordKind}
        {@render sharedField('firstYear', preview.record?.years[0])}
        {@render sharedField('lastYear', preview.record?.years.at(-1))}
      {/if}
      {#if !isLog}{@render sharedField('maxGapMinutes')}{/if}
      {@render sharedField('overlap')}
      {#if recordKind === 'weather'}
        {@render sharedField('defaultAirC')}
        {@render sharedField('defaultWindMS')}
      {/if}
      {@render field('dateColumn', file?.columns?.date, [...headers, NONE])}
      {@render field('timeColumn', file?.columns?.time, headers)}
      {@render field('dateOrder', file?.dateOrder)}
      {@render field('decimalMark')}
      {#if recordKind}
        {@render field('typicalYear')}
        <SelectField
          label="The files hold"
          options={toSelectOptions({ weather: 'Weather', prices: 'Prices' })}
          value={draft.series}
          onchange={(series) => (draft.series = series)}
        />
      {/if}
      {@render advanced?.()}
    </div>
  </details>
</section>

<style>
  section {
    gap: 8px;
    padding: 12px 14px;
    background: var(--page);
    border-radius: var(--radius);
    font-size: 13px;
  }
  .two,
  .three {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 6px 12px;
  }
  .three {
    grid-template-columns: repeat(3, minmax(0, 1fr));
  }
  .head {
    align-items: center;
  }
  summary {
    padding: 3px 0;
    color: var(--accent);
  }
</style>
