<script lang="ts">
  import {
    getSetWindows,
    type SetName,
    type StudyPlan,
    type StudyResult,
  } from '../../../src-main/analyses/study/result';
  import { listTraceBlocks, simulateTrace } from '../../../src-main/analyses/study/trace';
  import Blocks from '../../controls/Blocks.svelte';
  import { listWindowSetOptions } from '../../controls/options';
  import Segmented from '../../controls/Segmented.svelte';
  import Stepper from '../../controls/Stepper.svelte';

  let {
    result,
    entry,
    set = $bindable(),
    label = $bindable(),
  }: { result: StudyResult; entry: StudyPlan; set: SetName; label: string } = $props();
  const windows = $derived(getSetWindows(result.windows, set));
  const selectedWindow = $derived(
    windows.find((window) => window.label === label) ?? windows[windows.length >> 1] ?? result.windows.sampling[0],
  );
  const options = $derived(
    windows.map((window, i) => ({
      value: window.label,
      label: set === 'scenarios' ? `Scenario ${i + 1}, ${window.label}` : window.label,
    })),
  );
</script>

<div class="row apart">
  <Segmented
    label="Set of windows"
    bare
    options={listWindowSetOptions(result.windows)}
    value={set}
    onchange={(value) => (set = value)}
  />
  <Stepper noun="Window" {options} value={selectedWindow.label} onchange={(value) => (label = value)} />
</div>
<Blocks blocks={listTraceBlocks(result, simulateTrace(result, entry, selectedWindow))} nested />
