<script lang="ts">
  import { tariffSchema, type Rates } from '../../../src-main/model/market/tariff';
  import { convertAtRate, couldBeSameCurrency } from '../../../src-main/model/market/tariff-currency';
  import { convertGridsToRates } from '../../../src-main/model/market/tariff-grids';
  import { callChannel } from '../../app/bridge';
  import { discardDrafts, reportBlockingDraft } from '../../app/drafts';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun, formatConjunction, parseTypedNumber } from '../../app/text';
  import Banner from '../../controls/Banner.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { toSelectOptions } from '../../controls/options';
  import PasteBox from '../../controls/PasteBox.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import { listTariffLosses } from '../plant/replacement';
  import TariffGrid from './TariffGrid.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const CELL_TYPE_OPTIONS = toSelectOptions({
    'per-MWh': 'Prices per MWh',
    'per-kWh': 'Prices per kWh',
    'cents-per-kWh': 'Cents per kWh',
    'per-10MWh': 'Per 10,000 kWh',
    periods: 'Period numbers',
  });
  const FACTORS_TO_PER_MWH = { 'per-MWh': 1, 'per-kWh': 1000, 'cents-per-kWh': 10, 'per-10MWh': 0.1 };
  /** SAM's schedules have up to 9, and its utility rates up to 12. */
  const MAX_PERIOD = 12;
  const tariff = $derived(app.document.tariff);

  const texts = $state({ weekdays: '', weekends: '' });
  const queryGrids = (key: keyof typeof texts) =>
    createQuery(
      () => texts[key].trim() || null,
      () => callChannel('prices.readGrids', { pasted: texts[key] }),
    );
  const [weekdayQuery, weekendQuery] = [queryGrids('weekdays'), queryGrids('weekends')];
  const readings = $derived([weekdayQuery.value ?? [], weekendQuery.value ?? []].flat());
  const declaredUnits = $derived([...new Set(readings.flatMap(({ priceUnit }) => priceUnit ?? []))]);
  const otherCurrency = $derived(
    readings.find(({ currency }) => currency && !couldBeSameCurrency(currency, tariff.currency))?.currency,
  );
  const formatDayTypeError = (days: string, box: string): string =>
    `Its title says that this grid is for ${days}. Paste it under ${box}.`;
  const errors = $derived({
    weekdays:
      weekdayQuery.error ??
      (weekdayQuery.value?.days === 'weekends' ? formatDayTypeError('weekends', 'Weekends') : undefined),
    weekends:
      weekendQuery.error ??
      (weekendQuery.value?.days === 'weekdays' && texts.weekends !== texts.weekdays
        ? formatDayTypeError('weekdays', 'Weekdays')
        : declaredUnits.length > 1
          ? 'Its unit differs from that of the weekdays. Convert one of the grids.'
          : undefined),
  });
  /** Weekdays and weekends. An edited cell overrides it until the next paste. */
  let grids = $derived.by(() => {
    const [weekdays, weekends] = weekdayQuery.value?.grids ?? [];
    const isUsable = weekdays && !errors.weekdays && !errors.weekends && !weekdayQuery.loading && !weekendQuery.loading;
    return isUsable ? [weekdays, weekendQuery.value?.grids.at(-1) ?? weekends ?? weekdays] : undefined;
  });
  const notes = $derived([...new Set(readings.flatMap((reading) => reading.notes))]);
  const values = $derived([...new Set(grids?.flat(2))].sort((a, b) => a - b));
  let dayType = $state<keyof typeof texts>('weekdays');
  const gridIndex = $derived(dayType === 'weekdays' ? 0 : 1);
  /** Without edits, so that typing in a cell does not change the unit. */
  const pastedValues = $derived(readings.flatMap((reading) => reading.grids.flat(2)));
  const couldBePeriods = $derived(
    pastedValues.every((value) => Number.isInteger(value) && value >= 0 && value <= MAX_PERIOD),
  );

  let selectedCellType = $state<(typeof CELL_TYPE_OPTIONS)[number]['value']>();
  const cellTypeOptions = $derived(
    CELL_TYPE_OPTIONS.filter(({ value }) =>
      value === 'periods' ? couldBePeriods : value !== 'per-10MWh' || declaredUnits.includes(value),
    ),
  );
  const cellType = $derived(
    cellTypeOptions.find(({ value }) => value === (selectedCellType ?? declaredUnits[0]))?.value ??
      (couldBePeriods ? 'periods' : Math.max(...pastedValues) < 2 ? 'per-kWh' : 'per-MWh'),
  );
  const periodPriceTexts = $state<Record<number, string>>({});
  let side = $state<'sold' | 'bought'>('sold');

  const getPrice = (value: number): number =>
    cellType === 'periods'
      ? parseTypedNumber(periodPriceTexts[value] ?? '')
      : convertAtRate(value, FACTORS_TO_PER_MWH[cellType]);
  const rates = $derived.by((): Rates | undefined => {
    if (!grids || values.some((value) => !tariffSchema.shape.basePrice.safeParse(getPrice(value)).success)) return;
    const [weekdays, weekends] = grids.map((grid) => grid.map((row) => row.map(getPrice)));
    return convertGridsToRates(weekdays, weekends);
  });

  const nextTariff = $derived({
    ...tariff,
    ...(side === 'sold' ? rates : { buyTariff: rates, buySurcharge: undefined }),
  });
  const losses = $derived(rates ? listTariffLosses(tariff, nextTariff) : []);

  function applyTariff(): void {
    if (reportBlockingDraft() || !rates) return;
    discardDrafts();
    void app.edit('pasting the tariff', { tariff: nextTariff });
    onclose();
  }
</script>

<Dialog title="Paste a tariff’s grids" width={960} {onclose}>
  <p class="muted">Copy 12 months by 24 hours from SAM or a spreadsheet, with or without their headings.</p>
  <PasteBox label="Weekdays" first rows={2} problem={errors.weekdays} bind:text={texts.weekdays} />
  <PasteBox
    label="Weekends"
    rows={2}
    placeholder={weekdayQuery.value?.grids[1]
      ? 'Taken from the two grids above'
      : 'Leave it empty if they are like weekdays'}
    problem={errors.weekends}
    bind:text={texts.weekends}
  />
  {#if grids}
    {#if notes.length}<p class="hint">{notes.join(' ')}</p>{/if}
    {#if otherCurrency}
      <Banner tone="warning">
        The grid is in {otherCurrency}, but the project’s currency is {tariff.currency}. Its prices are not converted.
      </Banner>
    {/if}
    <div class="row apart">
      <Segmented
        label="Grid shown"
        options={toSelectOptions({ weekdays: 'Mon–Fri', weekends: 'Sat–Sun' })}
        value={dayType}
        onchange={(value) => reportBlockingDraft() || (dayType = value)}
      />
      <Segmented
        label="The cells hold"
        options={cellTypeOptions}
        value={cellType}
        onchange={(value) => (selectedCellType = value)}
      />
      <Segmented
        label="They are for"
        options={toSelectOptions({ sold: 'Sold power', bought: 'Bought power' })}
        value={side}
        onchange={(value) => (side = value)}
      />
    </div>
    {#if cellType === 'periods'}
      <div class="prices">
        {#each values as value (value)}
          <div class="field">
            <label for="period-price-{value}">Period {value} ({tariff.currency}/MWh)</label>
            <input
              id="period-price-{value}"
              type="text"
              inputmode="decimal"
              aria-invalid={Boolean(periodPriceTexts[value]) && Number.isNaN(getPrice(value))}
              bind:value={periodPriceTexts[value]}
            />
          </div>
        {/each}
      </div>
    {/if}
    {#if losses.length > 0}<Banner tone="warning">Using these prices removes {formatConjunction(losses)}.</Banner>{/if}
    <p class="hint" role="status">
      {rates
        ? `This gives a base price of ${rates.basePrice} ${tariff.currency}/MWh and ${formatCountWithNoun(rates.periods.length, 'period')}, in place of the present ones.`
        : 'Each period needs its price, as a number.'}
    </p>
    <TariffGrid
      title={dayType === 'weekdays' ? 'Monday to Friday' : 'Saturday and Sunday'}
      unit={CELL_TYPE_OPTIONS.find(({ value }) => value === cellType)!.label}
      grid={grids[gridIndex]}
      among={values}
      onchange={(grid) => (grids = grids!.with(gridIndex, grid))}
      onreplace={(text) => (texts[dayType] = text)}
    />
  {/if}
  {#snippet buttons()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={!rates} onclick={applyTariff}>Use these prices</button>
  {/snippet}
</Dialog>

<style>
  .prices {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 8px;
  }
</style>
