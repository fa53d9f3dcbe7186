<script lang="ts">
  import { untrack } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import { createWindowChart, createWindowsChart } from '../../../src-main/analyses/study/charts';
  import type { StudyWindows } from '../../../src-main/analyses/study/result';
  import { describeDroppedWindows } from '../../../src-main/analyses/study/tables';
  import type { ChartBlock } from '../../../src-main/util/blocks';
  import { formatNumber } from '../../../src-main/util/table';
  import { clamp } from '../../../src-main/util/numbers';
  import { HOUR_MS, formatIsoDate } from '../../../src-main/util/time';
  import { app } from '../../app/state.svelte';
  import { formatConjunction } from '../../app/text';
  import Blocks from '../../controls/Blocks.svelte';
  import Stepper from '../../controls/Stepper.svelte';

  const { windows }: { windows: StudyWindows } = $props();
  let selectedLabel = $state<string>();
  /** The charts fill the viewport height that remains below the settings. */
  const height = $derived(clamp((innerHeight.current ?? 0) - 560, 250, 540));

  // Snapshot the document when `windows` changes: newer settings belong to windows that are still loading.
  const { settings, site, tariff } = $derived(windows && untrack(() => app.document));
  const windowEntries = $derived(
    [
      ...windows.sampling.map((window, i) => {
        const scenario = windows.scenarioIndexes.indexOf(i) + 1;
        return { window, role: scenario ? `scenario ${scenario}` : 'sampling' };
      }),
      ...windows.testing.map((window) => ({ window, role: 'testing' })),
    ].sort((a, b) => a.window.startMs - b.window.startMs),
  );
  const middleScenario = $derived(windows.sampling[windows.scenarioIndexes[windows.scenarioIndexes.length >> 1]]);
  const selectedWindow = $derived(
    windowEntries.find(({ window }) => window.label === selectedLabel)?.window ?? middleScenario,
  );
  const lastDay = $derived(
    formatIsoDate(selectedWindow.startMs + settings.horizonHours * HOUR_MS - 1, site?.utcOffsetHours ?? 0),
  );
  const dropped = $derived(describeDroppedWindows(windows));

  const ecdf: ChartBlock = $derived({
    id: 'windows',
    title: 'ECDF of how sunny the windows are',
    note: 'The bands are equal strata of the sampling set; one scenario is drawn from each. Click a point to see its window.',
    height,
    chart: () => createWindowsChart(windows, selectedWindow.label),
    onPick: ({ tooltips }, index) => (selectedLabel = tooltips?.[index].split(':')[0]),
  });
  const detail: ChartBlock = $derived({
    id: `window-${selectedWindow.label}`,
    title: `${selectedWindow.label} to ${lastDay}`,
    note: `Potential heat ${formatNumber(selectedWindow.potentialMWh)} MWht, peaking at ${formatNumber(Math.max(...selectedWindow.thermalMW))} MWt.`,
    height,
    chart: () => createWindowChart(selectedWindow, settings.stepMinutes / 60, tariff.currency),
  });
</script>

<div class="halves">
  <div class="card stack tight">
    <Blocks blocks={[ecdf]} nested />
    <p class="hint">
      {dropped.length ? `Windows left out: ${formatConjunction(dropped)}.` : 'No window was left out.'}
    </p>
  </div>
  <div class="card stack tight">
    <Blocks blocks={[detail]} nested />
    <Stepper
      noun="Window"
      options={windowEntries.map(({ window, role }) => ({ value: window.label, label: `${window.label} (${role})` }))}
      value={selectedWindow.label}
      onchange={(label) => (selectedLabel = label)}
    />
  </div>
</div>
