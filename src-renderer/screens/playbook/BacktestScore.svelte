<script lang="ts">
  import { formatConfidenceInterval } from '../../../src-main/analyses/outcomes/findings';
  import type { OwnPlan } from '../../../src-main/app/contract';
  import { formatCell, formatMoney, formatNumber, toPercentCell } from '../../../src-main/util/table';
  import { callChannel } from '../../app/bridge';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import Stats from '../../controls/Stats.svelte';
  import { getTrialPeriod } from '../plan/user-plan-actions';

  /** Previews the result of “Back-test it” for the playbook `own`. */
  const { own, inputsKey }: { own: OwnPlan; inputsKey: unknown } = $props();
  const score = createQuery(
    () => [inputsKey, own.playbook, getTrialPeriod(own), app.document.requests.backtest],
    () => callChannel('playbook.score', { ownId: own.id, ...getTrialPeriod(own) }),
  );
  const stats = $derived.by(() => {
    if (!score.value) return [];
    const { days, profit, forcedStops, lowTankStops, gain, gainShare } = score.value;
    const { currency } = app.document.tariff;
    const sign = gain.difference >= 0.5 ? '+' : '';
    const percentText = gainShare === null ? '' : ` (${sign}${formatCell(toPercentCell(gainShare))})`;
    return [
      { label: 'Profit', value: formatMoney(profit, currency), note: `over ${formatNumber(days)} days` },
      {
        label: 'Against Helioplan’s',
        value: `${sign}${formatMoney(gain.difference, currency)}${percentText}`,
        note: gain.clear ? formatConfidenceInterval(gain, currency) : 'no clear difference',
      },
      { label: 'Forced stops', value: formatNumber(forcedStops), note: 'on those days' },
      { label: 'Low-tank stops', value: formatNumber(lowTankStops), note: 'of the turbine, against the card' },
    ];
  });
</script>

{#if stats.length && !score.error}
  <div aria-live="polite" aria-busy={score.loading} data-figures><Stats {stats} /></div>
{:else}
  <p role="status" class={score.error ? 'problem' : 'muted'}>{score.error ?? 'Back-testing it…'}</p>
{/if}

<style>
  [aria-busy='true'] :global(.value) {
    color: var(--muted);
    font-style: italic;
  }
</style>
