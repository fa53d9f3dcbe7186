<script lang="ts">
  import { getReportTitle } from '../cover';
  import { estimateTextWidth, type PageProps } from './layout';
  import Separated from './Separated.svelte';

  const { report, cover }: PageProps = $props();
  const title = $derived(getReportTitle(report, cover));
</script>

<header>
  <p class="kind">
    <span>Helioplan · {report.kind}</span>{#if report.synthetic}<strong>Synthetic weather</strong>{/if}
  </p>
  <h1 dir="auto" class:long={estimateTextWidth(title) > 56}>{title}</h1>
  <p class="note">
    <Separated
      parts={[cover.plantName, cover.author, report.setting, !report.issue?.length && `run on ${cover.date}`]}
    />
  </p>
  {#if report.issue?.length}<p class="note"><strong><Separated parts={report.issue} /></strong></p>{/if}
</header>
{#each [...cover.resultWarnings, ...report.doubts] as text, index (index)}<p class="warning">{text}</p>{/each}
