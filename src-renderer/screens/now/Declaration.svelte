<script lang="ts">
  import { formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
  import {
    listOfferIntervalMinutes,
    groupScheduleByDay,
    getIntervalEndMs,
    isRevised,
    listOffersToSubmit,
    mergeSubmittedOffers,
  } from '../../../src-main/analyses/now/day-ahead-schedule';
  import type { NowRequest, SubmittedOffer } from '../../../src-main/analyses/now/request';
  import type { SimulatedPlan } from '../../../src-main/analyses/now/simulation';
  import { toOfferSeries } from '../../../src-main/analyses/now/planning-context';
  import { createDailyDayAheadTable } from '../../../src-main/analyses/now/tables';
  import { listDeclarationDayBlocks } from '../../../src-main/analyses/now/view';
  import { getPowerDecimals } from '../../../src-main/analyses/outcomes/power-text';
  import { markTableSynthetic, formatTableCsv } from '../../../src-main/app/contract';
  import { resample } from '../../../src-main/weather/series';
  import { saveFile } from '../../app/files';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import Icon from '../../controls/Icon.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import type { NowRequestModel } from './entry.svelte';
  import { copyOffers, listDaysToSubmit, getSelectedMinutes } from './offers.svelte';
  import SaveButton from './SaveButton.svelte';
  import SentOfferPaste from './SentOfferPaste.svelte';

  const { entry, result }: { entry: NowRequestModel; result: SimulatedPlan } = $props();
  const INTERVAL_LABELS: Record<number, string> = { 60: 'Hour', 30: 'Half hour', 15: 'Quarter hour' };
  const { plant, settings, synthetic } = $derived(result.inputs);
  const minutes = $derived(getSelectedMinutes(result));
  const days = $derived(groupScheduleByDay(result, result.declarations[minutes]));
  let date = $state('');
  const day = $derived(days.find((candidate) => candidate.date === date) ?? listDaysToSubmit(days)[0]);

  const { sentOffers } = $derived(entry.request);
  const [dayStartMs, dayEndMs] = $derived([0, 24].map((hour) => entry.clock.instant(day.date, hour)));
  const isOnDay = ({ startMs }: SubmittedOffer): boolean => startMs >= dayStartMs && startMs < dayEndMs;
  const submittedOffers = $derived(sentOffers.filter(isOnDay));
  const pendingOffers = $derived(listOffersToSubmit(plant, day.intervals));
  /**
   * True if every offer in the table matches a submitted one. A pasted offer appears in the table only after
   * replanning.
   */
  const isTableSubmitted = $derived.by(() => {
    const getTimeGrid = ({ startMs, minutes }: SubmittedOffer) => ({ startMs, stepMinutes: minutes });
    const getSubmittedMWe = (offer: SubmittedOffer) =>
      resample(toOfferSeries(submittedOffers), 'netMWe', getTimeGrid(offer), 1)[0];
    return pendingOffers.every(
      (offer) => Math.abs(getSubmittedMWe(offer) - offer.netMWe) < 10 ** -getPowerDecimals(plant),
    );
  });
  const hasRevisions = $derived(day.intervals.some(isRevised));
  let isPasting = $state(false);

  const markSubmitted = (offers: SubmittedOffer[]) =>
    entry.edit('the offer that was sent', { sentOffers: mergeSubmittedOffers(sentOffers, offers) });
  const releaseOffers = () =>
    entry.edit('the offer that was sent', { sentOffers: sentOffers.filter((offer) => !isOnDay(offer)) });

  const saveCsv = () =>
    runWithErrorNotice(() =>
      saveFile(
        `declaration-${day.date}.csv`,
        formatTableCsv(markTableSynthetic(createDailyDayAheadTable(result, day, minutes), synthetic)),
      ),
    );
</script>

{#snippet controls()}
  <div class="row choices">
    <Segmented
      label="Day"
      options={days.map(({ date }) => ({ value: date, label: formatWeekdayDate(date) }))}
      value={day.date}
      onchange={(selected) => (date = selected)}
    />
    <Segmented
      label="By the"
      options={listOfferIntervalMinutes(settings.stepMinutes).map((value) => ({
        value,
        label: INTERVAL_LABELS[value],
      }))}
      value={minutes}
      onchange={(selected) =>
        entry.edit('the declaration’s interval', { declarationMinutes: selected as NowRequest['declarationMinutes'] })}
    />
    {#if settings.stepMinutes !== 15}<p class="hint">Quarter hours need a 15-minute step, set under Situation.</p>{/if}
  </div>
  <div class="row">
    <button class="primary" onclick={() => copyOffers(result, day)}>
      Copy {hasRevisions ? 'the revised offer ' : ''}as one column
    </button>
    <button onclick={saveCsv}><Icon name="download" />Save as CSV</button>
    <SaveButton product="workbook" label="Save the workbook" />
    {#if !isTableSubmitted}<button onclick={() => markSubmitted(pendingOffers)}>
        Fix {hasRevisions ? 'the revised' : 'this'} offer as sent
      </button>{/if}

    <button onclick={() => (isPasting = true)}>Paste what was sent…</button>
  </div>
  {#if submittedOffers.length}
    <p class="hint" role="status">
      An offer is fixed from {entry.clock.brief(submittedOffers[0].startMs)} to {entry.clock.brief(
        getIntervalEndMs(submittedOffers[submittedOffers.length - 1]),
      )}: later plans weigh missing it.
      {#if !isTableSubmitted && !day.intervals.some(({ sent }) => sent)}Make the plan again to see it here.{/if}
      <button class="link" onclick={releaseOffers}>Release this offer</button>
    </p>
  {/if}
{/snippet}

<Blocks blocks={listDeclarationDayBlocks(result, minutes, day)} slots={{ controls }} />
{#if isPasting}<SentOfferPaste date={day.date} onfix={markSubmitted} onclose={() => (isPasting = false)} />{/if}

<style>
  .choices {
    align-items: end;
    gap: 8px 24px;
  }
  .choices p {
    padding-bottom: 6px;
  }
</style>
