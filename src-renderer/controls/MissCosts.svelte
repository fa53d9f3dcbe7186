<script lang="ts">
  import { SETTING_QUANTITIES } from '../../src-main/analyses/inputs/settings';
  import { roundTo } from '../../src-main/util/numbers';
  import { app } from '../app/state.svelte';
  import NumberField from './NumberField.svelte';

  // Two grid cells: the imbalance penalties for surplus and shortfall, as percentages of the price.
  const PENALTY_KEYS = ['surplusShare', 'shortfallShare'] as const;
</script>

{#each PENALTY_KEYS as key (key)}
  {@const { label, max } = SETTING_QUANTITIES[key]}
  <NumberField
    {label}
    unit="%"
    value={100 * app.document.settings[key]}
    rule={(percent) => (percent >= 0 && percent <= 100 * max ? undefined : `Enter 0 to ${100 * max}, without a sign.`)}
    onchange={(percent) => app.editSettings(label, { [key]: roundTo(percent / 100, 8) })}
  />
{/each}
