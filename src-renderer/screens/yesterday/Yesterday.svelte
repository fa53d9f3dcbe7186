<script lang="ts">
  import { createSiteClock, formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
  import { groupPastHoursByDay, findLastReviewableDay } from '../../../src-main/analyses/yesterday/days';
  import { formatDayReview } from '../../../src-main/analyses/yesterday/findings';
  import type { PastHour } from '../../../src-main/analyses/yesterday/hours';
  import { buildYesterdayView } from '../../../src-main/analyses/yesterday/view';
  import { app } from '../../app/state.svelte';
  import Blocks from '../../controls/Blocks.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import AddLog from './AddLog.svelte';
  import LoggedDayActions from './LoggedDayActions.svelte';

  /** `brief` shows only the button and a one-sentence summary. */
  const { brief = false }: { brief?: boolean } = $props();
  const EMPTY_STATE_TEXT =
    'Drop in the historian’s export. It shows how the day went, fills in the plant’s state, and adds its weather.';
  const clock = $derived(createSiteClock(app.document));
  const { currency } = $derived(app.document.tariff);
  let monthHours = $state.raw<PastHour[]>();
  const days = $derived(groupPastHoursByDay(monthHours ?? app.document.pastHours, clock));
  let selectedDate = $state<string>();
  const day = $derived(days.find(({ date }) => date === selectedDate) ?? findLastReviewableDay(days));
  const view = $derived(day && !brief ? buildYesterdayView(day, days, currency) : undefined);
</script>

{#snippet daySelector()}
  {#if days.length > 1}
    <div class="row">
      <SelectField
        bare
        label="Day"
        options={days.toReversed().map(({ date }) => ({ value: date, label: formatWeekdayDate(date) }))}
        value={day!.date}
        onchange={(date) => (selectedDate = date)}
      />
    </div>
  {/if}
{/snippet}
{#snippet actions()}<div class="row"><LoggedDayActions date={day!.date} bind:monthHours /></div>{/snippet}

<section class="card stack" aria-label="Yesterday">
  <AddLog onadded={() => (selectedDate = monthHours = undefined)}>
    <h2>{day && !brief ? formatDayReview(day, currency) : 'Yesterday'}</h2>
    {#if !day}
      <p class="hint">{EMPTY_STATE_TEXT}</p>
    {:else if brief}
      <p>{formatDayReview(day, currency)}</p>
    {/if}
  </AddLog>
  {#if view}<Blocks blocks={view.front} slots={{ daySelector }} nested />{/if}
</section>
{#if view}<Blocks blocks={view.sections[0].blocks} slots={{ actions }} />{/if}
