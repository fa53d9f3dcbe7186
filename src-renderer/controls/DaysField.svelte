<script lang="ts">
  import { listWeekdayChoices } from '../../src-main/analyses/study/days';
  import { formatDayTypes, WEEKDAYS, WEEKEND, type DayType } from '../../src-main/model/market/tariff-days';
  import type { Settings } from '../../src-main/analyses/inputs/settings';
  import { app } from '../app/state.svelte';
  import SelectField from './SelectField.svelte';

  /** Selects the day types that a study plans for. Hidden unless prices differ by day type. */
  const { settings, tariff } = $derived(app.document);
  const choices = $derived.by((): DayType[][] => {
    const usesPriceHistory = app.project.prices && settings.priceSource === 'history';
    const defaultChoices = usesPriceHistory
      ? [WEEKDAYS, WEEKEND]
      : listWeekdayChoices(tariff, settings.month).map(({ days }) => days);
    return [...(defaultChoices.length > 1 ? defaultChoices : []), ...(settings.days ? [settings.days] : [])];
  });
  const labels = $derived([...new Set(choices.map(formatDayTypes))]);

  function selectDays(label: string): void {
    const days = (choices.find((choice) => formatDayTypes(choice) === label) ?? null) as Settings['days'];
    void app.editSettings('Days', { days });
  }
</script>

{#if labels.length > 0}
  <SelectField
    label="Days to plan for"
    help="Prices differ by the day on which the plan begins."
    options={[{ value: '', label: 'One plan for all days' }, ...labels.map((label) => ({ value: label, label }))]}
    value={settings.days ? formatDayTypes(settings.days) : ''}
    onchange={selectDays}
  />
{/if}
