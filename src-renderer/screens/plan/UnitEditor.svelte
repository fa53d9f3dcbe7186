<script lang="ts">
  import { range } from '../../../src-main/util/numbers';
  import { formatDayAndTime } from '../../../src-main/util/time';
  import { listSetPointBlocks, getUnitSetPoints, UNIT_NAMES, type Plan, type Unit } from '../../../src-main/model/plan';
  import type { PlantModel } from '../../../src-main/model/plant-model';
  import { reportBlockingDraft } from '../../app/drafts';
  import Icon from '../../controls/Icon.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { validateSetPointInput, withSetPointPeriod } from './editing';

  const {
    plantModel,
    plan,
    unit,
    onchange,
  }: { plantModel: PlantModel; plan: Plan; unit: Unit; onchange: (plan: Plan) => void } = $props();
  const limits = $derived(plantModel.plant[unit]);
  const stepCount = $derived(plan.cycleMW.length);
  const blocks = $derived(listSetPointBlocks(getUnitSetPoints(plan, unit)));
  const formatStepTime = (step: number): string => formatDayAndTime(step * plantModel.stepHours);
  const listTimeOptions = (from: number, to: number) =>
    range(to - from).map((i) => ({ value: from + i, label: formatStepTime(from + i) }));
  const validateValue = (value: number) => validateSetPointInput(limits, value);

  let period = $state({ from: 0, to: 1, setPointMW: 0 });

  function setPeriod(): void {
    if (!reportBlockingDraft()) onchange(withSetPointPeriod(plan, unit, period.from, period.to, period.setPointMW));
  }

  /** Moves the boundary between block `index` and the previous block to `step`. */
  function moveStart(index: number, step: number): void {
    const [previousBlock, { from, setPointMW }] = [blocks[index - 1], blocks[index]];
    onchange(
      step < from
        ? withSetPointPeriod(plan, unit, step, from, setPointMW)
        : withSetPointPeriod(plan, unit, from, step, previousBlock.setPointMW),
    );
  }
</script>

<section class="stack tight" aria-label="{UNIT_NAMES[unit]} set-points">
  <div>
    <h2>{UNIT_NAMES[unit]}</h2>
    <p class="hint">0 is off; otherwise from {limits.minMW} to {limits.maxMW} MWt.</p>
  </div>
  <div class="line head" aria-hidden="true">
    <span>From</span><span>Until</span><span>{UNIT_NAMES[unit]} set-point</span>
  </div>
  {#each blocks as { from, to, setPointMW }, i (i)}
    <div class="line">
      {#if i === 0}
        <span class="fixed">{formatStepTime(0)}</span>
      {:else}
        <SelectField
          label="Start of block {i + 1}"
          bare
          options={listTimeOptions(blocks[i - 1].from, to + 1)}
          value={from}
          onchange={(step) => moveStart(i, step)}
        />
      {/if}
      <span class="fixed">{formatStepTime(to)}</span>
      <NumberField
        label="Set-point from {formatStepTime(from)}"
        layout="bare"
        unit="MWt"
        value={setPointMW}
        rule={validateValue}
        onchange={(value) => onchange(withSetPointPeriod(plan, unit, from, to, value))}
      />
    </div>
  {/each}
  <div class="line add" role="group" aria-label="Set any period">
    <SelectField
      label="New period from"
      options={listTimeOptions(0, stepCount)}
      value={period.from}
      onchange={(from) => (period = { ...period, from, to: Math.max(period.to, from + 1) })}
    />
    <SelectField
      label="Until"
      options={listTimeOptions(period.from + 1, stepCount + 1)}
      value={period.to}
      onchange={(to) => (period.to = to)}
    />
    <NumberField
      label="Set-point"
      unit="MWt"
      value={period.setPointMW}
      rule={validateValue}
      onchange={(value) => (period.setPointMW = value)}
    />
  </div>
  <div class="row">
    <button onclick={setPeriod}>
      <Icon name="plus" />Set this period
    </button>
  </div>
</section>

<style>
  section {
    gap: 4px;
  }
  .line {
    display: grid;
    grid-template-columns: 1fr 1fr 1fr;
    align-items: start;
    gap: 10px;
  }
  .head {
    margin-top: 4px;
    font-size: 13px;
    font-weight: 600;
  }
  .fixed {
    color: var(--muted);
    line-height: 32px;
  }
  .add {
    margin: 8px 0 4px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
</style>
