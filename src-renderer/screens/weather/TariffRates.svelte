<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatTimeOfDay } from '../../../src-main/util/time';
  import {
    CONTRACT_QUANTITIES,
    parseHourOfDay,
    hasHolidayPeriod,
    tariffSchema,
    type Tariff,
    type TariffPeriod,
  } from '../../../src-main/model/market/tariff';
  import { DAY_NAMES, DAYS, WEEK, type DayType } from '../../../src-main/model/market/tariff-days';
  import { discardDrafts, type DraftGroup } from '../../app/drafts';
  import { app } from '../../app/state.svelte';
  import { capitaliseFirstLetter } from '../../app/text';
  import Icon from '../../controls/Icon.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { MONTH_OPTIONS } from '../../controls/options';
  import QuantityField from '../../controls/QuantityField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import TariffToggles from './TariffToggles.svelte';

  type Rates = Pick<Tariff, 'basePrice' | 'periods'>;

  interface Props {
    /** The base price and the periods of sold or of bought power. */
    rates: Rates;
    /** Shows a firm power field for each period. */
    firm?: boolean;
    onchange: (rates: Rates) => void;
    /** Fields rendered before the base price. */
    children?: Snippet;
  }

  const { rates, firm, onchange, children }: Props = $props();

  const TIME_FIELDS = [
    { key: 'fromHour', label: 'From' },
    { key: 'toHour', label: 'Until' },
  ] as const;
  /** Limits the initial list, since a pasted grid can create hundreds of periods. */
  const COLLAPSED_PERIOD_COUNT = 4;

  const { currency, holidays } = $derived(app.document.tariff);
  const unit = $derived(`${currency}/MWh`);
  const dayOptions = $derived(
    (holidays?.length || hasHolidayPeriod(rates) ? DAYS : WEEK).map((value) => ({
      value,
      label: capitaliseFirstLetter(DAY_NAMES[value]),
    })),
  );
  let isExpanded = $state(false);
  const visiblePeriods = $derived(isExpanded ? rates.periods : rates.periods.slice(0, COLLAPSED_PERIOD_COUNT));

  const mergeRates = (change: Partial<Rates>): Rates => ({
    basePrice: rates.basePrice,
    periods: rates.periods,
    ...change,
  });
  const validateChange = (change: Partial<Rates>) =>
    tariffSchema.safeParse(mergeRates(change)).error?.issues[0].message;
  const applyChange = (change: Partial<Rates>) => onchange(mergeRates(change));
  const createPeriodChange = (i: number, change: Partial<TariffPeriod>) => ({
    periods: rates.periods.with(i, { ...rates.periods[i], ...change }),
  });

  const createTimeGroup = (index: number): DraftGroup<TariffPeriod> => ({
    getValue: () => rates.periods[index],
    isValid: (period) => !validateChange(createPeriodChange(index, period)),
    store: (period) => applyChange(createPeriodChange(index, period)),
  });

  function removePeriod(index: number): void {
    discardDrafts();
    applyChange({ periods: rates.periods.toSpliced(index, 1) });
  }

  /** Returns a period's days, including `Holiday` where holidays are implicitly priced as its Sundays. */
  const getEffectiveDays = ({ days }: TariffPeriod): DayType[] | undefined =>
    days?.includes('Sun') && !hasHolidayPeriod(rates) ? [...days, 'Holiday'] : days;

  /**
   * Holidays follow Sundays until the user sets them separately. Every other period's holidays are then made explicit.
   */
  function setDays(i: number, days: DayType[] | undefined): void {
    const hadHolidays = getEffectiveDays(rates.periods[i])?.includes('Holiday') ?? true;
    const touchesHolidays = dayOptions.length > WEEK.length && hadHolidays !== (days?.includes('Holiday') ?? true);
    if (touchesHolidays || hasHolidayPeriod(rates))
      return applyChange({
        periods: rates.periods.map((period, k) => ({ ...period, days: k === i ? days : getEffectiveDays(period) })),
      });
    const week = days?.filter((day) => day !== 'Holiday');
    if (week?.length !== 0)
      applyChange(createPeriodChange(i, { days: week?.length === WEEK.length ? undefined : week }));
  }

  function addPeriod(): void {
    isExpanded = true;
    applyChange({ periods: [...rates.periods, { name: '', fromHour: 6, toHour: 9, price: rates.basePrice }] });
  }
</script>

<div class="fields">
  {@render children?.()}
  <NumberField
    label="Base price"
    {unit}
    help="Outside every period."
    value={rates.basePrice}
    rule={(basePrice) => validateChange({ basePrice })}
    onchange={(basePrice) => applyChange({ basePrice })}
  />
</div>
{#each visiblePeriods as period, i (i)}
  {@const group = createTimeGroup(i)}
  <div class="period" role="group" aria-label="Period {i + 1}">
    <TextField
      label="Period"
      placeholder="Name"
      value={period.name}
      check={(name) => validateChange(createPeriodChange(i, { name }))}
      onchange={(name) => applyChange(createPeriodChange(i, { name }))}
    />
    {#each TIME_FIELDS as { key, label } (key)}
      <TextField
        {label}
        member={{ group, applyText: (edited: TariffPeriod, text) => ({ ...edited, [key]: parseHourOfDay(text) }) }}
        value={period[key] === 24 ? '24:00' : formatTimeOfDay(period[key])}
        check={(text) => validateChange(createPeriodChange(i, { [key]: parseHourOfDay(text) }))}
        onchange={(text) => applyChange(createPeriodChange(i, { [key]: parseHourOfDay(text) }))}
      />
    {/each}
    <NumberField
      label="Price"
      {unit}
      value={period.price}
      rule={(price) => validateChange(createPeriodChange(i, { price }))}
      onchange={(price) => applyChange(createPeriodChange(i, { price }))}
    />
    <span class="remove">
      <IconButton icon="close" label="Remove period {i + 1}" onclick={() => removePeriod(i)} />
    </span>
    {#if firm}
      <div class="when">
        <QuantityField
          layout="row"
          quantity={CONTRACT_QUANTITIES.firmMWe}
          help="To be delivered throughout the period."
          value={period.firmMWe ?? 0}
          onchange={(firmMWe) => applyChange(createPeriodChange(i, { firmMWe }))}
        />
      </div>
    {/if}
    <div class="when">
      <TariffToggles
        label="Days on which it holds"
        options={dayOptions}
        value={getEffectiveDays(period)}
        onchange={(days) => setDays(i, days)}
      />
      <TariffToggles
        label="Months in which it holds"
        options={MONTH_OPTIONS}
        value={period.months}
        onchange={(months) => applyChange(createPeriodChange(i, { months }))}
      />
    </div>
  </div>
{/each}
<div class="row">
  <button onclick={addPeriod}><Icon name="plus" />Add a period</button>
  {#if visiblePeriods.length < rates.periods.length}
    <button class="link" onclick={() => (isExpanded = true)}>Show all {rates.periods.length} periods</button>
  {/if}
</div>

<style>
  .period {
    display: grid;
    grid-template-columns: minmax(70px, 1fr) 58px 58px 144px auto;
    align-items: start;
    gap: 3px 6px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
  /* The fields are too narrow for their errors, which therefore span the row. */
  .period > :global(.field) {
    display: contents;
  }
  .period > :global(.field > label) {
    grid-row: 1;
  }
  .period > :global(.field > .entry),
  .remove {
    grid-row: 2;
  }
  .period > :global(.field > .problem),
  .when {
    grid-column: 1 / -1;
  }
  .when {
    display: grid;
    gap: 3px;
    margin-top: 5px;
  }
</style>
