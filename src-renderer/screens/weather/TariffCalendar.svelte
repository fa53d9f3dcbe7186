<script lang="ts">
  import { isTimeZone, formatUtcOffset, getSeasonalOffsets } from '../../../src-main/util/time';
  import type { Tariff } from '../../../src-main/model/market/tariff';
  import { formatHoliday, parseHoliday } from '../../../src-main/model/market/tariff-days';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';

  const { onchange }: { onchange: (change: Partial<Tariff>) => void } = $props();
  const { site, tariff } = $derived(app.document);
  const { timeZone, holidays = [] } = $derived(tariff);

  const TIME_ZONES = Intl.supportedValuesOf('timeZone');
  const options = $derived([
    { value: undefined, label: `The site’s standard time${site ? ` (${formatUtcOffset(site.utcOffsetHours)})` : ''}` },
    ...[...new Set([timeZone ?? [], TIME_ZONES].flat())]
      .sort()
      .map((value) => ({ value, label: value.replaceAll('_', ' ') })),
  ]);
  const seasons = $derived(
    timeZone && isTimeZone(timeZone) ? getSeasonalOffsets(timeZone, new Date().getFullYear()) : undefined,
  );
  const timeZoneHelp = $derived.by(() => {
    if (!seasons) return 'Choose a time zone if the hours move with daylight saving.';
    const [standard, summer] = [seasons.standardHours, seasons.summerHours].map(formatUtcOffset);
    return standard === summer ? `${standard} all year.` : `${standard}, and ${summer} during daylight saving.`;
  });

  /** Splits a list of dates. A comma before a year is not a delimiter, as in `November 26, 2026`. */
  const splitDates = (text: string): string[] =>
    text
      .split(/[;\t]|,(?! *\d{4} *(?:[,;]|$))|(?<=-\d\d) +(?=\d)/)
      .map((date) => date.trim())
      .filter(Boolean);

  function validateHolidays(text: string): string | undefined {
    const invalidDate = splitDates(text).find((date) => !parseHoliday(date));
    return invalidDate && `“${invalidDate}” is not a date such as 25 Dec or 26 Nov 2026.`;
  }

  function setHolidays(text: string): void {
    const dates = [...new Set(splitDates(text).flatMap((date) => parseHoliday(date) ?? []))];
    onchange({ holidays: dates.length ? dates : undefined });
  }
</script>

<Card title="Clock and holidays">
  <SelectField
    label="The tariff’s hours follow"
    help={timeZoneHelp}
    {options}
    value={timeZone}
    onchange={(timeZone) => onchange({ timeZone })}
  />
  {#if seasons && site && seasons.standardHours !== site.utcOffsetHours}
    <p class="hint">
      <span class="badge warning">check</span> The site’s standard time is {formatUtcOffset(site.utcOffsetHours)}, which
      is not this zone’s.
    </p>
  {/if}
  <TextField
    label="Holidays"
    placeholder="Such as 1 Jan, 25 Dec, 26 Nov 2026"
    help="A date without a year comes every year. Holidays are priced like Sundays until a period names them."
    value={holidays.map(formatHoliday).join(', ')}
    check={validateHolidays}
    onchange={setHolidays}
  />
</Card>
