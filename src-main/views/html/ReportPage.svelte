<script lang="ts">
  import { getReportTitle } from '../cover';
  import CardSections from './CardSections.svelte';
  import Head from './Head.svelte';
  import Header from './Header.svelte';
  import { fitsOnFrontPage, PAPERS, type PageProps } from './layout';
  import ReportBlocks from './ReportBlocks.svelte';

  const { report, cover }: PageProps = $props();
  const notes = $derived(cover.notes.trim());
</script>

<Head title={getReportTitle(report, cover)} {report} {cover} />
<section class="front" data-page-height={PAPERS[cover.paper].height}>
  <Header {report} {cover} />
  <ReportBlocks blocks={report.front} />
  {#if !fitsOnFrontPage(notes)}<p class="note">The author’s notes follow.</p>{:else if notes}<p class="notes">
      {notes}
    </p>{/if}
</section>
<!-- A day's report keeps to two pages: its card goes to the control room separately. -->
{#if !report.issue}<CardSections cards={report.cards?.slice(0, 1) ?? []} {report} {cover} />{/if}
{#if !fitsOnFrontPage(notes)}<section>
    <h2>Notes</h2>
    <p class="notes">{notes}</p>
  </section>{/if}
{#each report.sections as { title, blocks }, index (index)}
  <section>
    <h2>{title}</h2>
    <ReportBlocks {blocks} />
  </section>
{/each}
