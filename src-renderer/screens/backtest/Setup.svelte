<script lang="ts">
  import { untrack } from 'svelte';
  import type { BacktestRequest } from '../../../src-main/analyses/backtest/request';
  import { REPLAN_HOURS } from '../../../src-main/analyses/now/request';
  import { formatNumber } from '../../../src-main/util/table';

  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import EffortField from '../../controls/EffortField.svelte';
  import Empty from '../../controls/Empty.svelte';
  import Fold from '../../controls/Fold.svelte';
  import { MONTH_OPTIONS } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import SettingField from '../../controls/SettingField.svelte';
  import LimitsLine from '../limits/LimitsLine.svelte';
  import PriceUse from '../weather/PriceUse.svelte';
  import DayAhead from './DayAhead.svelte';
  import Forecasts from './Forecasts.svelte';
  import Policies from './Policies.svelte';
  import { countMaxBacktestDays } from './testing-years';

  const { years }: { years: number[] } = $props();
  const TRIAL_DAY_COUNTS = [3, 7, 14];
  const { year, month, days, replanHours, policies, declare, knownPrices, booklet } = $derived(
    app.document.requests.backtest,
  );
  const editRequest = (label: string, change: Partial<BacktestRequest>) => app.editRequest('backtest', label, change);

  const yearOptions = $derived([
    { value: null, label: years.length > 1 ? `All, ${years[0]} to ${years.at(-1)}` : `All: ${years[0]}` },
    ...[...new Set([...years, year ?? years[0]])].map((value) => ({ value, label: String(value) })),
  ]);
  const dayOptions = $derived([
    { value: null, label: 'All' },
    ...[...new Set([...TRIAL_DAY_COUNTS, days ?? TRIAL_DAY_COUNTS[0]])].map((value) => ({
      value,
      label: `The first ${value}`,
    })),
  ]);
  const count = $derived(countMaxBacktestDays(app.document.requests.backtest, years));
</script>

{#if years.length === 0}
  <Empty
    title="No testing year"
    text="A back-test needs at least two real years of weather: one to plan from and one to walk through."
    link={{ screen: 'weather', label: 'Add weather' }}
  />
{:else}
  <Card
    title="Days and planning"
    note="Up to {formatNumber(count)} days.{count > 100 && policies.includes('scenarios')
      ? ' The fixed plan takes minutes over so many: leave it out, or try one month first.'
      : ''}"
  >
    <div class="fields">
      <SelectField
        label="Year"
        help="One of the testing years."
        options={yearOptions}
        value={year}
        onchange={(year) => editRequest('Year', { year })}
      />
      <SelectField
        label="Month"
        options={[{ value: null, label: 'All' }, ...MONTH_OPTIONS]}
        value={month}
        onchange={(month) => editRequest('Month', { month })}
      />
      <SelectField label="Days" options={dayOptions} value={days} onchange={(days) => editRequest('Days', { days })} />
      <SettingField name="steadiness" />
      {#if policies.includes('scenarios') || policies.includes('typical')}<SelectField
          label="Fix plans again"
          options={REPLAN_HOURS.map((value) => ({ value, label: `Every ${value} hours` }))}
          value={replanHours}
          onchange={(replanHours) => editRequest('Plan again', { replanHours })}
        />
        <SettingField name="riskWeight" />
        <EffortField />{/if}
    </div>
  </Card>
  <Policies />
  <Forecasts />
  <LimitsLine holds={['daily']} />
  <Fold
    title="Market"
    note="Published prices, the printed booklet, and declaring the output."
    open={untrack(() => declare || knownPrices || booklet)}
  >
    {#if app.project.prices}<PriceUse ownCap />{/if}
    <DayAhead />
  </Fold>
{/if}

<style>
  .fields {
    grid-template-columns: repeat(auto-fit, minmax(145px, 1fr));
  }
</style>
