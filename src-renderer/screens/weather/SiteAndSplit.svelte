<script lang="ts">
  import { SPLIT_NAMES } from '../../../src-main/analyses/inputs/settings';
  import type { RecordSummary } from '../../../src-main/app/contract';
  import { MONTH_NAMES } from '../../../src-main/util/time';
  import { siteSchema } from '../../../src-main/model/sun';
  import { listSplitYears } from '../../../src-main/weather/data-years';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { createWindowsQuery } from '../scenarios/current-windows';
  import { SITE_FIELDS } from './site-fields';

  const { weather }: { weather: RecordSummary } = $props();
  const { site, settings } = $derived(app.document);
  const windows = createWindowsQuery();

  const hasSeveralYears = $derived(weather.years.length > 1);
  const splitYears = $derived(settings.testFromYear === null ? listSplitYears(weather.years) : weather.years);
  const splitOptions = $derived(
    toSelectOptions(SPLIT_NAMES).filter(({ value }) => value !== 'years' || hasSeveralYears),
  );
  const split = $derived(settings.split === 'years' && splitYears.length < 2 ? 'alternateWeeks' : settings.split);
  const appliedSplit = $derived(windows.value?.split);
  const yearOptions = $derived([
    {
      value: null,
      label: `Automatic${settings.testFromYear === null && appliedSplit?.kind === 'years' ? ` (${appliedSplit.testFromYear})` : ''}`,
    },
    ...weather.years.slice(1).map(({ year }) => ({ value: year, label: String(year) })),
  ]);
  const warnings = $derived(
    hasSeveralYears
      ? []
      : [
          `The weather is ${weather.typicalYear ? 'a typical' : 'a single'} year, which is very little evidence. Add more years.`,
        ],
  );
  const splitSummary = $derived.by(() => {
    if (!windows.value) return '';
    const { sampling, testing } = windows.value;
    return appliedSplit?.kind === 'years'
      ? `Plans are made from the years before ${appliedSplit.testFromYear}, and judged on the rest.`
      : `${MONTH_NAMES[settings.month - 1]} has ${sampling.length} windows to plan on and ${testing.length} to test on.`;
  });
</script>

<Warnings {warnings} />
<div class="halves">
  <Card title="Site">
    <div class="columns">
      {#each site ? SITE_FIELDS : [] as { key, ...field } (key)}
        <NumberField
          {...field}
          value={site?.[key] ?? null}
          rule={siteSchema.shape[key]}
          onchange={(value) => site && app.edit('the change to the site', { site: { ...site, [key]: value } })}
        />
      {/each}
    </div>
  </Card>
  <Card title="Years to plan from, and years to test on">
    <div class="stack counted">
      <div class="columns">
        <SelectField
          label="Split"
          options={splitOptions}
          value={split}
          onchange={(value) => app.editSettings('Split', { split: value })}
        />
        {#if split === 'years'}
          <SelectField
            label="Test from"
            options={yearOptions}
            value={settings.testFromYear}
            onchange={(testFromYear) => app.editSettings('Split', { testFromYear })}
          />
        {/if}
      </div>
      <p class="hint">{splitSummary}</p>
    </div>
  </Card>
</div>

<style>
  .columns {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    gap: var(--gap);
  }
  .counted {
    gap: 3px;
  }
</style>
