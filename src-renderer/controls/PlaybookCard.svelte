<script lang="ts" module>
  /** The last lookup. It is module state, so that it persists when the month or a setting changes. */
  let lookup = $state.raw<{ key: string; entered: Partial<CardQuery> }>();
</script>

<script lang="ts">
  import { getCardClock, getStepStartHour, type Card } from '../../src-main/analyses/outcomes/card';
  import { mergeCardQuery, resolveCardQuery, type CardQuery } from '../../src-main/analyses/outcomes/card-lookup';
  import { listCardPages } from '../../src-main/analyses/outcomes/card-rows';
  import CardPage from '../../src-main/views/html/CardPage.svelte';
  import { app } from '../app/state.svelte';
  import '../report/card.css';
  import CardLookup from './CardLookup.svelte';
  import Segmented from './Segmented.svelte';

  /** Shows the printable card one page at a time, beside a lookup form. */
  const { card }: { card: Card } = $props();
  let requestedPageIndex = $state(0);

  const key = $derived(
    JSON.stringify([app.project.key, card.playbook.span, card.playbook.stepMinutes, card.now && card.facts]),
  );
  const entered = $derived(lookup?.key === key ? lookup.entered : undefined);
  const query = $derived(mergeCardQuery(card, entered ?? {}));
  const pages = $derived(listCardPages(card));
  const pageIndex = $derived(Math.min(requestedPageIndex, pages.length - 1));
  const options = $derived(
    pages.map(({ from }, value) => {
      const { day, time } = getCardClock(card).at(getStepStartHour(card.playbook, from));
      if (card.playbook.span === 'standing') return { value, label: `From ${time}` };
      return { value, label: time === '00:00' ? day : `${day}, from ${time}` };
    }),
  );

  function updateLookup(change: Partial<CardQuery>): void {
    lookup = { key, entered: { ...entered, ...change } };
    requestedPageIndex = pages.findIndex(({ to }) => query.step < to);
  }
</script>

<div class="beside" data-card={card.id}>
  <div class="stack tight paper">
    {#if pages.length > 1}
      <Segmented
        label="Page of the card"
        bare
        {options}
        value={pageIndex}
        onchange={(page) => (requestedPageIndex = page)}
      />
    {/if}
    <div class="page"><CardPage {card} {pageIndex} highlight={entered && resolveCardQuery(card, query)} /></div>
  </div>
  <CardLookup {card} {query} onchange={updateLookup} />
</div>

<style>
  .beside {
    display: flex;
    flex-wrap: wrap-reverse;
    align-items: flex-end;
    gap: 16px;
  }
  .paper {
    flex: 1000 1 min-content;
    max-width: 1000px;
  }
  .page {
    min-width: min-content;
    font-size: 12px;
  }
  /* A plant with most parts has so many columns. */
  .page:has(:global(.upright:nth-child(11))) {
    font-size: 11px;
  }
</style>
