<script lang="ts">
  import { performCommand, formatShortcut } from '../../app/commands.svelte';
  import { navigation } from '../../app/navigation.svelte';
  import { app } from '../../app/state.svelte';
  import Icon from '../../controls/Icon.svelte';
  import { toSelectOptions } from '../../controls/options';
  import Screen from '../../controls/Screen.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import Compare from '../compare/Compare.svelte';
  import PlanScreen from '../plan/PlanScreen.svelte';
  import Risk from '../risk/Risk.svelte';
  import Run from '../run/Run.svelte';
  import { createWindowsQuery } from '../scenarios/current-windows';
  import Scenarios from '../scenarios/Scenarios.svelte';

  const TABS = toSelectOptions({
    scenarios: 'Scenarios',
    run: 'Run',
    compare: 'Compare',
    plan: 'A plan',
    risk: 'Risk',
  });
  const TAB_COMPONENTS = { scenarios: Scenarios, run: Run, compare: Compare, plan: PlanScreen, risk: Risk };

  const initialTab = app.isRunning('study') ? 'run' : app.project.results.study ? 'compare' : 'scenarios';
  const tab = $derived(TABS.find(({ value }) => value === navigation.tab)?.value ?? initialTab);
  const Part = $derived(TAB_COMPONENTS[tab]);
  const windows = createWindowsQuery();
</script>

<Screen title="Study" lead="The paper’s study of one month: fixed plans and a playbook, on the same past weather.">
  {#snippet actions()}
    <button
      class:primary={tab !== 'risk' && app.project.results.study?.changed.length !== 0}
      title={formatShortcut('run')}
      disabled={app.isRunning('study') || !app.project.weather || windows.error !== undefined}
      onclick={() => performCommand('run')}
    >
      <Icon name="play" />Run the study
    </button>
  {/snippet}
  <Tabs label="Study" options={TABS} bind:value={() => tab, (selected) => navigation.go('study', selected)}>
    <Part />
  </Tabs>
</Screen>
