<script lang="ts">
  import { compareOutcomes, evaluateStrategy } from '../../../src-main/analyses/study/evaluation';
  import type { Recommendation } from '../../../src-main/analyses/study/recommendation';
  import { formatConfidenceInterval } from '../../../src-main/analyses/outcomes/findings';
  import type { StudyResult } from '../../../src-main/analyses/study/result';
  import { formatMoney, formatNumber } from '../../../src-main/util/table';
  import type { ImplementableStrategy } from '../../../src-main/optimization/strategy';
  import { countForcedStops } from '../../../src-main/model/totals';
  import Stats from '../../controls/Stats.svelte';

  /** `best` is the recommended plan to compare with, or null if there is no other. */
  const {
    result,
    strategy,
    best,
  }: {
    result: StudyResult;
    strategy: ImplementableStrategy;
    best: Pick<Recommendation, 'name' | 'set' | 'outcome'> | null;
  } = $props();
  const currency = $derived(result.inputs.tariff.currency);
  const formatAmount = (value: number): string => formatMoney(value, currency);

  const stats = $derived.by(() => {
    const { sampling, testing } = evaluateStrategy(result, strategy);
    const outcome = testing ?? sampling;
    const gain = best && compareOutcomes(result, best.set, outcome, best.outcome);
    return [
      ...(testing
        ? [
            {
              label: 'Mean profit, testing set',
              value: formatAmount(testing.profit.mean),
              note: `bad case ${formatAmount(testing.profit.badCase)}`,
            },
          ]
        : []),
      {
        label: 'Mean profit, sampling set',
        value: formatAmount(sampling.profit.mean),
        note: `bad case ${formatAmount(sampling.profit.badCase)}`,
      },
      {
        label: 'Forced stops per window',
        value: formatNumber(countForcedStops(outcome.mean), 2),
        note: `on the ${testing ? 'testing' : 'sampling'} set`,
      },
      ...(gain
        ? [
            {
              label: `Against ${best.name}`,
              value: `${gain.difference >= 0.5 ? '+' : ''}${formatAmount(gain.difference)}`,
              note: gain.clear ? formatConfidenceInterval(gain, currency) : 'no clear difference',
            },
          ]
        : []),
    ];
  });
</script>

<div aria-live="polite" data-figures><Stats {stats} /></div>
