<script lang="ts">
  import { getSetWindows, type StudyPlan, type StudyResult } from '../../../src-main/analyses/study/result';
  import { createSmallTraceChart, simulateTrace, type Trace } from '../../../src-main/analyses/study/trace';
  import { formatMoney } from '../../../src-main/util/table';
  import { sum } from '../../../src-main/util/numbers';
  import { UNIT_NAMES, type Unit } from '../../../src-main/model/plan';
  import { STOP_CAUSE_NAMES } from '../../../src-main/model/simulator';
  import { formatCountWithNoun, formatConjunction } from '../../app/text';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import { toSelectOptions } from '../../controls/options';
  import Segmented from '../../controls/Segmented.svelte';
  import Swatch from '../../controls/Swatch.svelte';

  const { result, entry, onopen }: { result: StudyResult; entry: StudyPlan; onopen: (label: string) => void } =
    $props();
  let unit = $state<Unit>('cycle');
  const traces = $derived(
    getSetWindows(result.windows, 'scenarios').map((window) => simulateTrace(result, entry, window)),
  );

  function describeStops(trace: Trace): string {
    const causes = trace.forcedStops.flatMap((stop) => (stop.unit === unit ? STOP_CAUSE_NAMES[stop.cause] : []));
    return causes.length
      ? `${formatCountWithNoun(causes.length, 'forced stop')}: ${formatConjunction([...new Set(causes)])}`
      : 'No forced stop';
  }
</script>

<div class="row apart">
  <Segmented
    label="Unit"
    bare
    options={toSelectOptions(UNIT_NAMES)}
    value={unit}
    onchange={(value) => (unit = value)}
  />
  <ul class="plain row hint key" aria-label="Key">
    <li><span class="stroke planned"></span>Planned</li>
    <li><Swatch colour="color-mix(in srgb, {traces[0].color} 55%, transparent)" />Actual</li>
    {#if unit === 'receiver'}<li>
        <Swatch colour="color-mix(in srgb, var(--sun) 30%, transparent)" />Potential heat
      </li>{/if}
    <li><span class="stroke"></span>Storage level (right axis)</li>
    <li><span class="stroke stop"></span>Forced stop</li>
  </ul>
</div>
<div class="multiples">
  {#each traces as trace, i (trace.scenario.label)}
    {@const title = `Scenario ${i + 1}, ${trace.scenario.label}`}
    <ChartFrame
      name="scenario-{i + 1}-{unit}"
      {title}
      key="{entry.name}, {UNIT_NAMES[
        unit
      ].toLowerCase()}. Dashed: planned. Filled: actual. Grey line: storage level (right axis). Red: a forced stop."
      height={128}
      chart={createSmallTraceChart(trace, unit)}
      onpick={() => onopen(trace.scenario.label)}
    >
      {#snippet heading()}
        <div>
          <div class="row apart">
            <button class="link" onclick={() => onopen(trace.scenario.label)}>{title}</button>
            <strong>{formatMoney(sum(trace.steps.map((step) => step.profit)), result.inputs.tariff.currency)}</strong>
          </div>
          <p class="hint">{describeStops(trace)}</p>
        </div>
      {/snippet}
    </ChartFrame>
  {/each}
</div>

<style>
  .multiples {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(290px, 1fr));
    gap: 16px 24px;
  }
  .key {
    gap: 4px 16px;
  }
  .stroke {
    display: inline-block;
    width: 16px;
    margin-right: 6px;
    border-top: 2px solid var(--muted);
    vertical-align: middle;
  }
  .planned {
    border-top: 2px dashed var(--text);
  }
  .stop {
    width: 0;
    height: 14px;
    border: 0;
    border-left: 2px dashed var(--error);
  }
</style>
