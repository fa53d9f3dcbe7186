<script lang="ts">
  import { extractFirstDayPlaybook } from '../../../src-main/analyses/standing/first-day';
  import type { OwnPlan } from '../../../src-main/app/contract';
  import { MONTH_NAMES } from '../../../src-main/util/time';
  import { app } from '../../app/state.svelte';
  import { backtestUserPlaybook, removeUserPlan, renameUserPlan } from './user-plan-actions';

  const { own }: { own: OwnPlan } = $props();
  const dailyPlaybook = $derived(own.playbook && extractFirstDayPlaybook(own.playbook));
</script>

{#if dailyPlaybook}
  <button
    class="small"
    title="Follow {own.playbook?.span === 'dated' ? 'its first day' : 'it'} on every day{own.month
      ? ` of ${MONTH_NAMES[own.month - 1]}`
      : ''} in the testing years"
    disabled={app.isRunning('backtest')}
    onclick={() => backtestUserPlaybook(own, dailyPlaybook)}
  >
    Back-test it
  </button>
{/if}
<button class="small" onclick={() => renameUserPlan(own)}>Rename…</button>
<button class="small" onclick={() => removeUserPlan(own)}>Delete</button>
