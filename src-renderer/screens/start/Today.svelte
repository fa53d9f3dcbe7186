<script lang="ts">
  import { formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
  import { getPlanDate } from '../../../src-main/analyses/now/result';
  import { navigation } from '../../app/navigation.svelte';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import Icon from '../../controls/Icon.svelte';
  import { NowRequestModel, savedPlan } from '../now/entry.svelte';
  import TripButtons from '../now/TripButtons.svelte';

  const entry = new NowRequestModel();
  const lastPlan = $derived(savedPlan.value);
  const today = $derived(entry.clock.date(Date.now()));
  const hasPlanForToday = $derived(lastPlan && getPlanDate(lastPlan) === today);
  const note = $derived.by(() => {
    if (!lastPlan) return 'Enter the plant’s readings and the coming prices, and get the orders and the declaration.';
    const from = `revision ${lastPlan.issue?.revision ?? 1}, from ${entry.clock.text(lastPlan.startMs)}`;
    return hasPlanForToday ? `Today’s plan stands at ${from}.` : `Today has no plan yet. The last was ${from}.`;
  });

  async function prepareTodayPlan(): Promise<void> {
    await entry.prepare(Date.now());
    navigation.go('now');
  }
</script>

<Card title="{app.document.report.plantName.trim() || app.project.name}, {formatWeekdayDate(today)}">
  {#snippet actions()}
    {#if hasPlanForToday}<TripButtons {entry} /><button class="primary" onclick={() => navigation.go('now')}>
        Open today’s plan
      </button>{/if}
    <button class:primary={!hasPlanForToday} onclick={prepareTodayPlan}>
      <Icon name="clock" />{hasPlanForToday ? 'Revise it from now' : 'Make today’s plan'}
    </button>
  {/snippet}
  <p class="muted">{note}</p>
</Card>
