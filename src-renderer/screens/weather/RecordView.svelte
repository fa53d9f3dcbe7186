<script lang="ts">
  import type { Snippet } from 'svelte';
  import { toNumberCell, type Table } from '../../../src-main/util/table';
  import type { RecordSummary } from '../../../src-main/app/contract';
  import { formatIsoDate } from '../../../src-main/util/time';
  import type { SeriesKind } from '../../../src-main/io/project/series-codec';
  import { listSplitYears } from '../../../src-main/weather/data-years';
  import { callChannel } from '../../app/bridge';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun } from '../../app/text';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import { createYearChart } from './charts';
  import Banner from '../../controls/Banner.svelte';
  import Card from '../../controls/Card.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import Stepper from '../../controls/Stepper.svelte';
  import { createWindowsQuery } from '../scenarios/current-windows';
  import Coverage from './Coverage.svelte';

  const { series, record, children }: { series: SeriesKind; record: RecordSummary; children: Snippet } = $props();
  const isWeather = $derived(series === 'weather');
  const { site, tariff } = $derived(app.document);
  const priceUnit = $derived(`${tariff.currency}/MWh`);
  const key = $derived([series, app.document[`${series}Id`], site?.utcOffsetHours]);

  const dataYears = $derived(record.years.map(({ year }) => year));
  let selectedYear = $state(0);
  const year = $derived(dataYears.includes(selectedYear) ? selectedYear : listSplitYears(record.years).at(-1)!);
  const overview = createQuery(
    () => key,
    () => callChannel('data.overview', { series }),
  );
  const years = $derived(overview.value?.filter((entry) => dataYears.includes(entry.year)) ?? []);
  const hours = createQuery(
    () => [key, year],
    async () => ({ year, hours: await callChannel('data.year', { series, year }) }),
  );
  const windows = createWindowsQuery();

  const formatYear = (dataYear: number): string => (record.typicalYear ? 'Typical' : String(dataYear));

  function getYearRole(dataYear: number): string {
    const split = windows.value?.split;
    if (!split) return '–';
    if (split.kind === 'years')
      return record.typicalYear ? 'both' : dataYear >= split.testFromYear ? 'testing' : 'sampling';
    return split.kind === 'none' ? 'sampling' : 'both';
  }

  const warnings = $derived(record.sources.flatMap((source) => source.warnings));
  const sources: Table = $derived({
    id: `${series}-sources`,
    title: 'Sources',
    note: 'Short gaps are interpolated. Windows that touch a missing step are left out.',
    columns: [
      { label: 'File' },
      { label: 'Format' },
      { label: 'From' },
      { label: 'To' },
      { label: 'Step', unit: 'min' },
      { label: 'Rows' },
      { label: 'Interpolated steps' },
      { label: 'Missing steps' },
    ],
    rows: record.sources.map((source) => [
      source.name,
      source.format,
      ...(record.typicalYear
        ? ['Typical year', null]
        : [source.startMs, source.endMs - 1].map((ms) => formatIsoDate(ms, site?.utcOffsetHours ?? 0))),
      ...[source.stepMinutes, source.rows, source.interpolatedSteps, source.missingSteps].map((value) =>
        toNumberCell(value),
      ),
    ]),
  });
</script>

{#if record.synthetic}
  <Banner>
    This weather is synthetic: generated for the example, not measured. Weather files that you add replace it.
  </Banner>
{/if}
{@render children()}
<div class="card">
  <ChartFrame
    name="{series}-{year}"
    title="{isWeather ? (record.synthetic ? 'Synthetic DNI' : 'DNI') : 'Price'} by day and hour: {record.typicalYear
      ? 'a typical year'
      : year}"
    note="Hatched where there is no value."
    height={210}
    chart={createYearChart({
      ...(hours.value ?? { year, hours: Array(8760).fill(0) }),
      title: isWeather ? 'DNI (W/m²)' : `Price (${priceUnit})`,
      scale: isWeather ? [0, 1100] : undefined,
    })}
  >
    {#snippet controls()}
      {#if years.length > 1}<Stepper
          noun="Year"
          options={years.map((entry) => ({ value: entry.year, label: formatYear(entry.year) }))}
          value={year}
          onchange={(value) => (selectedYear = value)}
        />{/if}
    {/snippet}
  </ChartFrame>
</div>
<Card
  title="Coverage"
  note="{isWeather
    ? 'Mean daily DNI (kWh/m²)'
    : `Mean price (${priceUnit})`} of each month. A month with gaps is outlined, with the share of it that is covered."
>
  {#if overview.error}<Banner tone="error">{overview.error}</Banner>{/if}
  {#if years.length > 0}
    <Coverage
      {years}
      scale={isWeather ? 24 / 1000 : 1}
      decimals={isWeather ? 1 : 0}
      nameOf={formatYear}
      roleOf={getYearRole}
      selected={year}
      onselect={(value) => (selectedYear = value)}
    />
  {/if}
</Card>
<div class="card stack tight">
  <DataTable table={sources} />
  {#if warnings.length > 0}
    <details>
      <summary>{formatCountWithNoun(warnings.length, 'note')} from reading these files</summary>
      <ul class="hint">
        {#each warnings as warning, i (i)}<li>{warning}</li>{/each}
      </ul>
    </details>
  {/if}
  <div class="row">
    <button onclick={() => runWithErrorNotice(async () => app.accept(await callChannel('data.remove', { series })))}>
      Remove all {series}
    </button>
  </div>
</div>
