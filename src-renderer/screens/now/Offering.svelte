<script lang="ts">
  import { formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
  import { MAX_DETAIL_LENGTHS } from '../../../src-main/app/contract';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import MissCosts from '../../controls/MissCosts.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { NowRequestModel } from './entry.svelte';

  const { entry }: { entry: NowRequestModel } = $props();
  const { report } = $derived(app.document);
  const { sentOffers, offersBind } = $derived(entry.request);
  const dayStartMs = $derived(entry.clock.instant(entry.clock.date(entry.startMs)));
  const dates = $derived(
    new Set(sentOffers.filter(({ startMs }) => startMs >= dayStartMs).map(({ startMs }) => entry.clock.date(startMs))),
  );

  const releaseOffers = (date: string) =>
    entry.edit('the offer that was sent', {
      sentOffers: sentOffers.filter(({ startMs }) => startMs < dayStartMs || entry.clock.date(startMs) !== date),
    });
</script>

<Card
  title="Declaring to the grid"
  note="What missing an offer costs, as shares of the price. With neither, the median is offered."
>
  <div class="shares"><MissCosts /></div>
  {#each dates as date (date)}
    <div class="row apart">
      <p>The offer for {formatWeekdayDate(date)} is fixed as sent.</p>
      <button
        class="small"
        aria-label="Release the offer for {formatWeekdayDate(date)}"
        onclick={() => releaseOffers(date)}
      >
        Release
      </button>
    </div>
  {:else}
    <p class="hint">No offer is fixed. Once you have sent one, fix it on the Declaration tab.</p>
  {/each}
  {#if sentOffers.length > 0 || offersBind}
    <CheckField checked={offersBind} onchange={(offersBind) => entry.edit('the offer that was sent', { offersBind })}>
      It is a dispatcher’s schedule: keep to it, whatever the prices
    </CheckField>
  {/if}
  <TextField
    label="Plant’s name"
    help="It heads the card, the sheet and the report."
    placeholder={app.project.name}
    value={report.plantName}
    check={(text) =>
      text.length > MAX_DETAIL_LENGTHS.plantName
        ? `Use at most ${MAX_DETAIL_LENGTHS.plantName} characters.`
        : undefined}
    onchange={(plantName) => app.edit('the change to the plant’s name', { report: { ...report, plantName } })}
  />
</Card>

<style>
  .shares {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: var(--gap);
  }
</style>
