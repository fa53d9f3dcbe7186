<script lang="ts">
  import { getErrorMessage } from '../../src-main/util/errors';
  import { formatNumber } from '../../src-main/util/table';
  import { DAY_MS, formatIsoDate, MINUTE_MS, formatUtcOffset } from '../../src-main/util/time';
  import type { ImportSpec, ImportQuestion } from '../../src-main/io/import-spec';
  import type { KnownPricesReading } from '../../src-main/io/known-prices';
  import { createSiteClock } from '../../src-main/analyses/now/site-clock';
  import { parseStartMs } from '../../src-main/analyses/now/start';
  import {
    getOverwriteWarnings,
    getSegmentEndMs,
    mergeSegment,
    selectSegments,
    type PriceSegment,
  } from '../../src-main/weather/price-segments';
  import { callChannel } from '../app/bridge';
  import { pickFiles } from '../app/files';
  import { runWithErrorNotice } from '../app/notices.svelte';
  import { app } from '../app/state.svelte';
  import { formatCountWithNoun } from '../app/text';
  import Answers from './Answers.svelte';
  import Banner from './Banner.svelte';
  import IconButton from './IconButton.svelte';
  import NumberGrid from './NumberGrid.svelte';
  import { toSelectOptions } from './options';
  import PasteBox from './PasteBox.svelte';
  import SelectField from './SelectField.svelte';
  import Warnings from './Warnings.svelte';

  interface Props {
    /** The plan's start in the site's standard time, such as `2024-07-15T06:00`. */
    start: string;
    value: PriceSegment[];
    onchange: (segments: PriceSegment[]) => unknown;
  }

  const { start, value, onchange }: Props = $props();
  const UNIT_OPTIONS = toSelectOptions({
    'per-MWh': 'Per MWh',
    'per-kWh': 'Per kWh',
    'cents-per-kWh': 'Cents per kWh',
    'per-10MWh': 'Per 10,000 kWh',
  });
  const DAY_FORMAT = new Intl.DateTimeFormat('en-GB', {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    timeZone: 'UTC',
  });
  const { site, tariff } = $derived(app.document);
  const siteOffset = $derived(site?.utcOffsetHours ?? 0);
  const clock = $derived(createSiteClock(app.document));

  let text = $state('');
  let daysAhead = $state(1);
  /** The last source and the result of parsing it. */
  let lastRead = $state.raw<
    {
      source: { fileId: string } | { pasted: string };
      corrections: ImportSpec;
      /** The date assigned to undated prices. */
      day: string;
      /** `value` before this source was merged. A correction merges into it again. */
      previous: PriceSegment[];
      error?: string;
      question?: ImportQuestion;
    } & Partial<KnownPricesReading>
  >();
  let lastRequestId = 0;

  const getDayMs = (dayOffset: number): number =>
    Date.parse(clock.date(parseStartMs(start, siteOffset))) + dayOffset * DAY_MS;
  const dayOptions = $derived(
    ['Today', 'Tomorrow', 'The day after'].map((name, dayOffset) => ({
      value: dayOffset,
      label: `${name}, ${DAY_FORMAT.format(getDayMs(dayOffset))}`,
    })),
  );
  const timeZoneOptions = $derived([
    { value: tariff.timeZone, label: `${tariff.timeZone?.split('/').at(-1)?.replaceAll('_', ' ')} clock time` },
    { value: 'site', label: 'Standard time' },
  ]);
  /** Undefined once an undo has removed the prices that were read. */
  const reading = $derived(
    value.some(
      ({ startMs, pricePerMWh }) =>
        startMs === lastRead?.known?.startMs && String(pricePerMWh) === String(lastRead.known.pricePerMWh),
    )
      ? lastRead
      : undefined,
  );
  const assumed = $derived(reading?.assumed);
  const selectedDay = $derived(formatIsoDate(getDayMs(daysAhead), 0));
  const upcoming = $derived(selectSegments(value, parseStartMs(start, siteOffset)));

  function formatSummary(segment: PriceSegment): string {
    const { startMs, stepMinutes, pricePerMWh } = segment;
    const formatTime = (ms: number): string => `${DAY_FORMAT.format(Date.parse(clock.date(ms)))} ${clock.time(ms)}`;
    const [low, high] = [Math.min(...pricePerMWh), Math.max(...pricePerMWh)].map((price) => formatNumber(price));
    const count = formatCountWithNoun(
      pricePerMWh.length,
      stepMinutes === 60 ? 'hourly price' : `${stepMinutes}-minute price`,
    );
    const timeZoneLabel = tariff.timeZone ? timeZoneOptions[0].label : formatUtcOffset(siteOffset);
    return `${count}, ${formatTime(startMs)} to ${formatTime(getSegmentEndMs(segment))} (${timeZoneLabel}), from ${low} to ${high} ${tariff.currency}/MWh`;
  }

  /** Returns the start of each interval, with the day of the month if `segment` is longer than one day. */
  function formatRowLabels(segment: PriceSegment): string[] {
    const { startMs, stepMinutes, pricePerMWh } = segment;
    const format = pricePerMWh.length * stepMinutes > 25 * 60 ? 'brief' : 'time';
    return pricePerMWh.map((_, index) => clock[format](startMs + index * stepMinutes * MINUTE_MS));
  }

  async function readPrices(
    source: NonNullable<typeof lastRead>['source'],
    corrections: ImportSpec = {},
    day = selectedDay,
  ): Promise<void> {
    const requestId = ++lastRequestId;
    const previous = source === lastRead?.source && (reading || !lastRead.known) ? lastRead.previous : value;
    const response = await callChannel('prices.readKnown', { source, start, day, corrections }).catch(
      (error: unknown) => ({
        error: getErrorMessage(error),
      }),
    );
    if (requestId !== lastRequestId) return;
    lastRead = { source, corrections, day, previous, ...response };
    if ('known' in response) await onchange(mergeSegment(previous, response.known));
  }

  const applyCorrections = (change: ImportSpec = {}, day = lastRead?.day): unknown =>
    lastRead && readPrices(lastRead.source, { ...lastRead.corrections, ...change }, day);

  /** The selection applies to the next paste, and to a paste that was refused. Stored prices move only on request. */
  function selectDay(dayOffset: number): void {
    daysAhead = dayOffset;
    if (lastRead && !lastRead.known) applyCorrections({}, selectedDay);
  }

  function clearPaste(): void {
    lastRequestId++;
    [text, lastRead] = ['', undefined];
  }

  async function pickFile(): Promise<void> {
    const [file] = await pickFiles('knownPrices');
    if (!file) return;
    text = '';
    await readPrices({ fileId: file.id });
  }
</script>

<div class="stack tight">
  <PasteBox
    label="Coming prices"
    placeholder="Paste a column or a row of prices, with or without their times"
    rows={2}
    bind:text
    oninput={() => (text.trim() ? readPrices({ pasted: text }) : clearPaste())}
  />
  <div class="choices">
    <SelectField label="Prices without dates are for" options={dayOptions} value={daysAhead} onchange={selectDay} />
    {#if assumed?.priceUnit}
      <SelectField
        label="Their unit"
        options={UNIT_OPTIONS}
        value={assumed.priceUnit as ImportSpec['priceUnit']}
        onchange={(priceUnit) => applyCorrections({ priceUnit })}
      />
    {/if}
    {#if tariff.timeZone && (assumed?.clock || lastRead?.error)}
      <SelectField
        label="Their clock"
        options={timeZoneOptions}
        value={assumed?.clock ?? lastRead?.corrections.clock ?? tariff.timeZone}
        onchange={(name) => applyCorrections({ clock: name })}
      />
    {/if}
    <button onclick={() => runWithErrorNotice(pickFile)}>Load prices…</button>
  </div>
  {#if assumed?.day && assumed.day !== selectedDay}
    <p class="hint">
      The last prices stay on {DAY_FORMAT.format(Date.parse(assumed.day))}. Paste those of {DAY_FORMAT.format(
        getDayMs(daysAhead),
      )}, or
      <button class="link" onclick={() => applyCorrections({}, selectedDay)}>move the last prices to that day</button>.
    </p>
  {/if}
  {#if lastRead?.error}<Banner tone="error">
      {lastRead.error}{upcoming.length ? ' Until then, the prices below hold.' : ''}
    </Banner>{/if}
  {#if lastRead?.question}
    <Answers
      question={lastRead.question}
      after={upcoming.length ? ' Until you say, the prices below hold.' : ''}
      onanswer={applyCorrections}
    />
  {/if}
  {#each upcoming as segment (segment.startMs)}
    <div class="summary">
      <p class="hint" role="status"><strong>{segment.name}:</strong> {formatSummary(segment)}</p>
      <IconButton
        icon="close"
        label="Clear these prices"
        onclick={() => (clearPaste(), onchange(value.filter(({ startMs }) => startMs !== segment.startMs)))}
      />
    </div>
    <NumberGrid
      label="{tariff.currency}/MWh on {clock.date(segment.startMs)}"
      rowLabels={formatRowLabels(segment)}
      values={segment.pricePerMWh.map((price) => [price])}
      onchange={(prices) => onchange(mergeSegment(value, { ...segment, pricePerMWh: prices.flat() }))}
      onreplace={(pasted) => ((text = pasted), readPrices({ pasted }, {}, clock.date(segment.startMs)))}
    />
  {:else}
    {#if value.length}<p class="hint">The project has prices only for earlier days. Paste new ones.</p>{/if}
  {/each}
  {#if reading?.known}
    <Warnings warnings={[...getOverwriteWarnings(reading.previous, reading.known), ...(reading.warnings ?? [])]} />
  {/if}
</div>

<style>
  .choices {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 8px;
  }
  .choices > button {
    margin-left: auto;
  }
  .summary {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    overflow-wrap: anywhere;
  }
</style>
