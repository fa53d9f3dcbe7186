<script lang="ts">
  import { formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
  import type { PastHour } from '../../../src-main/analyses/yesterday/hours';
  import { MONTH_NAMES } from '../../../src-main/util/time';
  import { callChannel } from '../../app/bridge';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import SelectField from '../../controls/SelectField.svelte';

  /** `monthHours` receives the hours of the selected month, or undefined while the latest days are shown. */
  let { date, monthHours = $bindable() }: { date: string; monthHours?: PastHour[] } = $props();
  let month = $state<string | null>(null);
  const history = createQuery(
    () => [app.project.key, app.document.archivedHoursId, app.document.pastHours, month],
    () => callChannel('yesterday.hours', { month }),
  );
  const months = $derived(history.value?.months ?? []);
  $effect(() => {
    monthHours = history.value?.hours ?? undefined;
  });
  $effect(() => {
    if (!monthHours) month = null;
  });

  const formatMonth = (value: string): string => `${MONTH_NAMES[Number(value.slice(5)) - 1]} ${value.slice(0, 4)}`;
  const removeDay = () =>
    runWithErrorNotice(async () => app.accept(await callChannel('yesterday.removeDay', { date })));
  const removeAllDays = () => runWithErrorNotice(async () => app.accept(await callChannel('yesterday.forget', {})));
</script>

{#if months.length > 1}
  <SelectField
    bare
    label="Period"
    options={[
      { value: null, label: 'Latest days' },
      ...months.toReversed().map((value) => ({ value, label: formatMonth(value) })),
    ]}
    value={month}
    onchange={(value) => (month = value)}
  />
{/if}
<button onclick={removeDay}>Remove {formatWeekdayDate(date)}</button>
<button onclick={removeAllDays}>Remove all logged days</button>
