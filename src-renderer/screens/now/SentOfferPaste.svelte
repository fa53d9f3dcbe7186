<script lang="ts">
  import { createSiteClock, formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
  import type { SubmittedOffer } from '../../../src-main/analyses/now/request';
  import { sum } from '../../../src-main/util/numbers';
  import { formatNumber } from '../../../src-main/util/table';
  import type { ImportSpec } from '../../../src-main/io/import-spec';
  import { checkNetPower } from '../../../src-main/model/net-limits';
  import { callChannel } from '../../app/bridge';
  import { reportInvalidField } from '../../app/drafts';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun } from '../../app/text';
  import Answers from '../../controls/Answers.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import NumberGrid from '../../controls/NumberGrid.svelte';
  import { toSelectOptions } from '../../controls/options';
  import PasteBox from '../../controls/PasteBox.svelte';
  import SelectField from '../../controls/SelectField.svelte';

  interface Props {
    date: string;
    onfix: (offers: SubmittedOffer[]) => void;
    onclose: () => void;
  }

  const { date, onfix, onclose }: Props = $props();
  const UNIT_OPTIONS = toSelectOptions({
    MW: 'MWe',
    MWh: 'MWh in each interval',
    kW: 'kW',
    kWh: 'kWh in each interval',
  });
  const clock = $derived(createSiteClock(app.document));
  const timeZoneOptions = $derived([
    { value: clock.timeZone, label: 'The wall clock' },
    { value: 'site', label: 'Standard time' },
  ]);

  let text = $state('');
  let corrections = $state.raw<ImportSpec>({});
  const applyCorrections = (change: ImportSpec): unknown => (corrections = { ...corrections, ...change });
  const parseQuery = createQuery(
    () => (text.trim() ? [text, corrections] : null),
    () => callChannel('prices.readOffer', { pasted: text, date, corrections }),
  );
  const response = $derived(parseQuery.error ? undefined : parseQuery.value);
  const parsed = $derived(response && 'offers' in response ? response : undefined);
  /** A cell edit overrides this value until the next paste. */
  let offers = $derived(parsed?.offers ?? []);
  const netMWh = $derived(sum(offers.map(({ netMWe, minutes }) => (netMWe * minutes) / 60)));

  function submitOffers(): void {
    if (reportInvalidField()) return;
    onfix(offers);
    onclose();
  }
</script>

<Dialog title="The offer that was sent for {formatWeekdayDate(date)}" width={620} {onclose}>
  <p class="muted">Paste the day’s offers, alone or with their times, headings and other columns.</p>
  <PasteBox
    label="Offers in net MWe"
    first
    rows={3}
    problem={parseQuery.error}
    oninput={() => (corrections = {})}
    bind:text
  />
  {#if response && 'question' in response}<Answers question={response.question} onanswer={applyCorrections} />{/if}
  <div class="row">
    {#if parsed?.assumed.offerUnit || corrections.offerUnit || parseQuery.error?.includes('unit')}
      <SelectField
        label="Their unit"
        options={UNIT_OPTIONS}
        value={corrections.offerUnit ?? 'MW'}
        onchange={(offerUnit) => applyCorrections({ offerUnit })}
      />
    {/if}
    {#if parsed?.assumed.clock || corrections.clock}
      <SelectField
        label="Their clock"
        options={timeZoneOptions}
        value={corrections.clock ?? clock.timeZone}
        onchange={(timeZone) => applyCorrections({ clock: timeZone })}
      />
    {/if}
  </div>
  {#each parsed?.notes ?? [] as note (note)}<p class="hint">{note}</p>{/each}
  {#if parsed}
    <NumberGrid
      label="Net MWe"
      rowLabels={offers.map(({ startMs }) => clock.time(startMs))}
      values={offers.map(({ netMWe }) => [netMWe])}
      check={(netMWe) => checkNetPower(app.document.plant, netMWe)}
      onchange={(values) => (offers = offers.map((offer, index) => ({ ...offer, netMWe: values[index][0] })))}
      onreplace={(pasted) => ([text, corrections] = [pasted, {}])}
    />
    <p class="hint" role="status">
      {formatCountWithNoun(offers.length, 'offer')}, {formatNumber(netMWh)} MWh net in all. Times are the {clock.label(
        offers[0].startMs,
      )}.
    </p>
  {/if}
  {#snippet buttons()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={!parsed || parseQuery.loading} onclick={submitOffers}> Fix it as sent </button>
  {/snippet}
</Dialog>
