<script lang="ts">
  import type { RecordedInputs } from '../../../src-main/analyses/inputs/inputs';
  import type { MonthPlaybook } from '../../../src-main/analyses/standing/result';
  import { evaluateStrategy } from '../../../src-main/analyses/study/evaluation';
  import { expandDailyLimits } from '../../../src-main/model/daily-limits';
  import type { Playbook } from '../../../src-main/model/playbook';
  import { callChannel } from '../../app/bridge';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import PlanFigures from '../plan/PlanFigures.svelte';

  /** Scores a playbook on weather windows, for a record that is too short for a back-test. */
  const {
    playbook,
    inputs,
    rival,
    inputsKey,
  }: { playbook: Playbook; inputs: RecordedInputs; rival: MonthPlaybook; inputsKey: unknown } = $props();
  const limits = $derived(app.document.requests.backtest.limits);
  const windowsRequest = $derived.by(() => {
    const days = rival.days.filter((day) => day !== 'Holiday');
    return { month: rival.month, days: days.length > 0 && days.length < 7 ? days : null };
  });
  const windows = createQuery(
    () => [inputsKey, windowsRequest],
    () => callChannel('playbook.windows', windowsRequest),
  );
  const result = $derived.by(() => {
    if (!windows.value || windows.loading) return undefined;
    const settings = { ...inputs.settings, limits: expandDailyLimits(limits, 0, inputs.settings.horizonHours) };
    return { inputs: { ...inputs, settings }, windows: windows.value, plans: [], unfinished: [] };
  });
  const baseline = $derived.by(() => {
    if (!result) return null;
    const { sampling, testing } = evaluateStrategy(result, { playbook: rival.playbook });
    return { name: 'Helioplan’s', set: testing ? 'testing' : 'sampling', outcome: testing ?? sampling } as const;
  });
</script>

{#if result}
  <PlanFigures {result} strategy={{ playbook }} best={baseline} />
{:else}
  <p role="status" class={windows.error ? 'problem' : 'muted'}>{windows.error ?? 'Working out its profit…'}</p>
{/if}
