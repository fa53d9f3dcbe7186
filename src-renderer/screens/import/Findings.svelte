<script lang="ts">
  import { toNumberCell, formatNumber, type Table } from '../../../src-main/util/table';
  import type { ImportPreview, RecordPreview } from '../../../src-main/io/series/preview';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun } from '../../app/text';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import Stats, { type Stat } from '../../controls/Stats.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { computeAnnualDni } from './annual-dni';
  import type { ImportDraft } from './draft.svelte';
  import { createMeanDayChart } from './mean-day';

  const { draft, preview, stats }: { draft: ImportDraft; preview: ImportPreview; stats?: Stat[] } = $props();
  const { record, files } = $derived(preview);
  const file = $derived(files[draft.scope ?? 0]);
  const currency = $derived(file?.currency ?? app.document.tariff.currency);
  const formatTime = (iso: string | null | undefined): string | null => iso?.slice(0, 16).replace('T', ' ') ?? null;

  function createStats(summary: RecordPreview): Stat[] {
    const { years, stepMinutes, rows, dniKWhPerM2, meanPrice, gaps } = summary;
    const span = years.length > 1 ? `${years[0]} to ${years.at(-1)}` : String(years[0] ?? 'Typical year');
    return [
      {
        label: 'Years',
        value: span,
        note: years.length > 1 ? formatCountWithNoun(years.length, 'year') : 'one year is little evidence',
      },
      { label: 'Step', value: `${stepMinutes} min`, note: formatCountWithNoun(rows, 'row') },
      dniKWhPerM2 === undefined
        ? { label: 'Mean price', value: formatNumber(meanPrice ?? 0, 2), note: `${currency}/MWh` }
        : {
            label: 'Total DNI',
            value: formatNumber(dniKWhPerM2),
            note: `kWh/m²${years.length > 1 ? `, ${formatNumber(computeAnnualDni(summary))} a year` : ''}`,
          },
      {
        label: 'Gaps',
        value: gaps.missing ? `${formatNumber(gaps.missingHours)} h` : 'None',
        note: gaps.interpolated ? `${formatCountWithNoun(gaps.interpolated, 'short one')} filled` : undefined,
      },
    ];
  }

  const tables: Table[] = $derived(
    [
      {
        id: 'import-gaps',
        title: 'The longest gaps',
        columns: [{ label: 'From' }, { label: 'Length', unit: 'h' }],
        rows:
          record?.gaps.longest.slice(0, 5).map(({ start, hours }) => [formatTime(start), toNumberCell(hours, 1)]) ?? [],
      },
      {
        id: 'import-files',
        title: 'Files',
        columns: [
          { label: 'File' },
          { label: 'Format' },
          { label: 'From' },
          { label: 'Step', unit: 'min' },
          { label: 'Rows' },
        ],
        rows:
          files.length < 2
            ? []
            : files.map(({ name, formatName, summary }) => [
                name,
                formatName ?? 'Not recognised',
                formatTime(summary?.start),
                toNumberCell(summary?.stepMinutes),
                toNumberCell(summary?.rows),
              ]),
      },
    ].filter(({ rows }) => rows.length > 0),
  );
</script>

{#if record}
  <Stats stats={stats ?? createStats(record)} />
  <ChartFrame
    name="mean-day"
    title="The mean day"
    note={record.sun && 'With the right clock and site, the DNI sits evenly between sunrise and sunset.'}
    height={210}
    chart={createMeanDayChart(record, currency)}
  />
  <Warnings warnings={record.warnings} />
{/if}
{#each tables as table (table.id)}<DataTable {table} />{/each}
