<!-- One page of a playbook's card, for the screen and for paper. It needs no colour and no script. -->
<script lang="ts">
  import type { Card, CardPosition } from '../../analyses/outcomes/card';
  import { createWorkedExample } from '../../analyses/outcomes/card-example';
  import { listPageColumns, listCardPages, listCardRows } from '../../analyses/outcomes/card-rows';
  import {
    formatCardCoverage,
    listReadingInstructions,
    describeProtectionRules,
    listSegmentsWithoutRaise,
  } from '../../analyses/outcomes/card-text';
  import { splitIntoChunks } from '../../util/numbers';
  import CardTable from './CardTable.svelte';
  import Separated from './Separated.svelte';

  /** `highlight` is a line to shade in place of the worked example's. */
  const { card, pageIndex, highlight }: { card: Card; pageIndex: number; highlight?: CardPosition } = $props();
  const pages = $derived(listCardPages(card));
  const page = $derived(pages[pageIndex]);
  const rows = $derived(listCardRows(card, page));
  const example = $derived(createWorkedExample(card, page));
  const pageNumber = $derived(pages.length > 1 && `Page ${pageIndex + 1} of ${pages.length}`);
</script>

<div class="playbook-card">
  <div class="heading">
    <p class="name" dir="auto">{card.name}</p>
    <p><Separated parts={[formatCardCoverage(card, page), ...(card.facts ?? []), pageNumber]} /></p>
    {#if card.about}<p>{card.about}</p>{/if}
  </div>
  <div class="reading">
    {#each listReadingInstructions(card, page) as [name, text], index (index)}<p>
        <b>{index + 1}. {name}.</b>
        {text}
      </p>{/each}
  </div>
  <div class="levels">
    {#each splitIntoChunks(rows, Math.ceil(rows.length / 2)) as half, index (index)}
      <CardTable
        {card}
        rows={half}
        columns={listPageColumns(card, page)}
        highlight={highlight ?? example}
        marksNoRaise={!listSegmentsWithoutRaise(card, page)}
      />
    {/each}
  </div>
  {#if !highlight}<div class="example"><p><b>{example.label}.</b> {example.text}</p></div>{/if}
  <p><b>4. Standing orders, which come before the table</b></p>
  <div class="standing">
    {#each describeProtectionRules(card, page) as [name, text], index (index)}<p><b>{name}.</b> {text}</p>{/each}
  </div>
</div>
