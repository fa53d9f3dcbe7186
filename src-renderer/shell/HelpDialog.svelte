<script lang="ts">
  import { COMMANDS, type CommandId } from '../../src-main/app/contract';
  import { formatShortcut } from '../app/commands.svelte';
  import Dialog from '../controls/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const GLOSSARY = {
    Playbook: 'Orders for each time of day, sky and tank level. A standing one repeats every day of a month.',
    'Fixed plan':
      'A set-point for the receiver and one for the turbine in every step, fixed before the weather is known.',
    Window: 'The weather and prices of one stretch of past days, from midnight, as long as the plan.',
    'Sampling set': 'The windows that plans are made from.',
    'Testing set': 'Windows that are held back, to judge plans on weather that they never saw.',
    'Scenario set': 'A few sampling windows, drawn evenly from the dullest to the sunniest.',
    'Potential heat': 'What the receiver could collect from the sun, after its losses.',
    'Forced stop': 'A stop that the plan did not ask for: cloud, empty storage or full storage. Dusk is not one.',
    'Bad case': 'The mean profit of the worst 10% of windows.',
    'Risk weight': 'How much planners weigh the bad case against the mean profit, from 0 to 1.',
    Policy: 'A way of running the plant day after day. The back-test compares several.',
    'Simple rule':
      'Helioplan’s own yardstick: it watches the sky, the tank and the prices. It is no record of how your plant is run.',
    'P50, P90': 'Of a yield: the levels that a new year exceeds half the time, and nine times in ten.',
    '95% interval':
      'Where the true mean gain of one plan over another is likely to lie. If it includes zero, there is no clear difference.',
    'Bound and gap':
      'The most that any plan which never overfills storage could earn on the scenario set, and how far that lies above the plan found.',
    'MWt, MWe': 'Megawatts of heat, and of electricity.',
    'The paper':
      'Mohammadzadeh, Truong-Ba, Cholette, Steinberg and Manzolini, “A Stochastic-MILP dispatch optimization model for Concentrated Solar Thermal under uncertainty” (arXiv 2401.01133).',
  };

  const shortcuts = [
    ...(Object.keys(COMMANDS) as CommandId[])
      .map((id) => [formatShortcut(id), COMMANDS[id].label.replace('…', '')])
      .filter(([keys]) => keys),
    ['Alt+1, 2, …', 'Go to a screen'],
    ['Esc', 'Take back what you typed'],
  ];
</script>

{#snippet list(entries: string[][])}
  <dl>
    {#each entries as [term, definition] (term)}<dt>{term}</dt>
      <dd>{definition}</dd>{/each}
  </dl>
{/snippet}

<Dialog title="Terms and shortcuts" width={960} {onclose}>
  <div class="columns">
    {@render list(Object.entries(GLOSSARY))}
    {@render list(shortcuts)}
  </div>
  {#snippet buttons()}<button class="primary" data-first onclick={onclose}>Close</button>{/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: start;
    gap: 36px;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 7px 14px;
    font-size: 13px;
  }
  dt {
    font-weight: 600;
    white-space: nowrap;
  }
</style>
