<!-- The operator's sheet. A schedule too long for the densest layout continues on a second page: no line is omitted. -->
<script lang="ts">
  import { groups } from 'd3-array';
  import { formatLimitRows, type OperatorSheet } from '../../analyses/outcomes/operator-sheet';
  import { createSheetStopsBlock, createSheetStorageBlock } from '../../analyses/outcomes/sheet-charts';
  import { formatCell } from '../../util/table';
  import { getReportTitle } from '../cover';
  import Head from './Head.svelte';
  import Header from './Header.svelte';
  import { fitsOnFrontPage, PAPERS, type PageProps } from './layout';
  import ReportBlocks from './ReportBlocks.svelte';

  /** The page's script finds the layout that fits. With scripts off, a longer schedule is set densely. */
  const MAX_PLAIN_LINES = 40;

  const { sheet, report, cover }: PageProps & { sheet: OperatorSheet } = $props();
  const { rows, note } = $derived(sheet.schedule);
  const limits = $derived(formatLimitRows(sheet.limits).join(' '));
  const notes = $derived(cover.notes.trim());
  const stops = $derived({ table: { ...sheet.stops, title: sheet.risk, note: undefined } });

  /** Adds the weekday to a date. `Day 2` stays as it is. */
  function formatDay(day: string): string {
    const date = new Date(`${day}T00:00Z`);
    return /^\d/.test(day) ? `${date.toLocaleDateString('en-US', { weekday: 'long', timeZone: 'UTC' })} ${day}` : day;
  }
</script>

<Head title="{report.kind}: {getReportTitle(report, cover)}" {report} {cover} />
<section
  class="sheet"
  data-layout={rows.length > MAX_PLAIN_LINES ? 'dense' : 'plain'}
  data-page-height={PAPERS[cover.paper].height}
>
  <Header {report} {cover} />
  <p><strong><bdi>{sheet.name}</bdi>: {sheet.times[0]} to {sheet.times.at(-1)}.</strong> {sheet.start}</p>
  {#if limits}<p class="warning"><strong>Operating limits.</strong> {limits}</p>{/if}
  <h3>Set-points</h3>
  <p class="note">{note}</p>
  <div class="days" data-table="schedule">
    {#each groups(rows, ([time]) => formatCell(time).slice(0, -6)) as [day, dayRows] (day)}
      <table>
        <thead>
          <tr>
            <th colspan="2">{formatDay(day)}</th><th class="number">MWt</th><th class="number gross">MWe</th><th
              class="number"
            >
              Storage
            </th>
          </tr>
        </thead>
        <tbody>
          {#each dayRows as row (row)}
            {@const [time, unit, action, setPoint, gross, low, high] = row.map(formatCell)}
            <tr class={unit.toLowerCase()}>
              <td>{time.slice(-5)}</td>
              <td>{action.replace('Run at', 'Run')} {unit.toLowerCase()}</td>
              <td class="number">{action === 'Stop' ? '' : setPoint}</td>
              <td class="number gross">{action !== 'Stop' && row[4] ? gross : ''}</td>
              <td class="number">{low === high ? high : `${low.slice(0, -1)}–${high}`}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}
      <p>Both units stay off.</p>
    {/each}
  </div>
  <ReportBlocks blocks={[createSheetStorageBlock(sheet, 160), createSheetStopsBlock(sheet, 145), stops]} />
  {#if !fitsOnFrontPage(notes)}<p class="note">The author’s notes are in the report.</p>{:else if notes}<p
      class="notes"
    >
      {notes}
    </p>{/if}
</section>
