<script lang="ts">
  import type { Card } from '../../analyses/outcomes/card';
  import { listCardPages } from '../../analyses/outcomes/card-rows';
  import CardPage from './CardPage.svelte';
  import Head from './Head.svelte';
  import { PAPERS, type PageProps } from './layout';
  import Separated from './Separated.svelte';

  /** With a `title`, the cards are a document of their own. */
  const { cards, title, report, cover }: PageProps & { cards: readonly Card[]; title?: string } = $props();
  const byline = $derived([
    cover.plantName,
    cover.title,
    cover.author,
    report.setting,
    !report.issue?.length && `made on ${cover.date}`,
  ]);
</script>

{#if title}<Head {title} {report} {cover} />{/if}
<!-- Each page may be posted alone, so each repeats the byline and the warnings. -->
{#each cards as card (card)}
  {#each listCardPages(card).keys() as pageIndex (pageIndex)}
    <section class="card-page" data-card-height={PAPERS[cover.paper].height}>
      <p class="byline">
        <span><Separated parts={byline} /></span>{#if report.synthetic}<strong>Synthetic weather</strong>{/if}
      </p>
      {#each [...cover.resultWarnings, ...report.doubts] as text, index (index)}<p class="warning">{text}</p>{/each}
      <CardPage {card} {pageIndex} />
    </section>
  {/each}
{/each}
