<script lang="ts">
  import {
    convertLoad,
    tracksTurbineHours,
    enteredStateSchema,
    getHoursAfterModeChange,
    describeTurbineTiming,
    LOAD_UNITS,
    validateTurbineLoad,
    MAX_MODE_MINUTES,
  } from '../../../src-main/analyses/now/plant-state';
  import type { NowRequest } from '../../../src-main/analyses/now/request';
  import { roundTo } from '../../../src-main/util/numbers';
  import { isTimedMode, listModeKinds, getModeLabel, UNIT_MODES } from '../../../src-main/model/modes';
  import { UNIT_NAMES, type Unit } from '../../../src-main/model/plan';
  import { createPlantModel, checkStorageFitsStep } from '../../../src-main/model/plant-model';
  import { app } from '../../app/state.svelte';
  import { parseTypedNumber } from '../../app/text';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { NowRequestModel } from './entry.svelte';

  /** Two grid cells: a unit's mode, and the duration or load that this mode needs, if any. */
  const { entry, unit }: { entry: NowRequestModel; unit: Unit } = $props();
  const name = $derived(UNIT_NAMES[unit]);

  const { mode, startedMinutesAgo } = $derived(entry.request[unit]);
  const { loadMW, grossMWe, forHours } = $derived(entry.request.cycle);
  const { plant } = $derived(app.document);
  // Use a one-minute step, so that a start-up shorter than the plan's step can also be entered.
  const kinds = $derived(checkStorageFitsStep(plant, 1) ? UNIT_MODES : listModeKinds(createPlantModel(plant, 1), unit));
  const modeOptions = $derived(
    [...new Set([...kinds, mode])].map((value) => ({ value, label: getModeLabel(unit, value) })),
  );
  const parseHours = (text: string): number | undefined => (text.trim() === '' ? undefined : parseTypedNumber(text));
  /** If the stored load is out of range, the fields are left empty. */
  const loadError = $derived(validateTurbineLoad(plant, loadMW, 'MWt'));

  const updateUnitState = (changes: Partial<Omit<NowRequest['cycle'], 'mode'>> & { mode?: string }) =>
    entry.edit(`the ${name.toLowerCase()}’s state`, { [unit]: { ...entry.request[unit], ...changes } });
</script>

<SelectField
  label="{name} state"
  options={modeOptions}
  value={mode}
  onchange={(mode) =>
    updateUnitState({
      mode,
      ...(unit === 'cycle' && { forHours: getHoursAfterModeChange(entry.request.cycle, mode) }),
    })}
/>
{#if isTimedMode(mode)}
  <NumberField
    label="{name} {getModeLabel(unit, mode).toLowerCase()} for"
    unit="min"
    value={startedMinutesAgo}
    rule={(minutes) =>
      minutes >= 0 && minutes <= MAX_MODE_MINUTES ? undefined : `Enter 0 to ${MAX_MODE_MINUTES} minutes.`}
    onchange={(startedMinutesAgo) => updateUnitState({ startedMinutesAgo })}
  />
{:else if mode === 'running' && unit === 'cycle'}
  <div class="loads">
    {#each LOAD_UNITS as loadUnit (loadUnit)}
      <NumberField
        label={loadUnit === 'MWe' ? 'Gross output' : 'Or heat input'}
        unit={loadUnit}
        value={loadMW === null || loadError
          ? null
          : loadUnit === 'MWe' && grossMWe !== undefined
            ? grossMWe
            : roundTo(convertLoad(plant, loadMW, 'MWt', loadUnit), 1)}
        rule={(load) => validateTurbineLoad(plant, load, loadUnit)}
        problem={loadError && loadUnit === 'MWe' ? validateTurbineLoad(plant, null, 'MWe') : undefined}
        onchange={(load) =>
          updateUnitState({
            loadMW: convertLoad(plant, load, loadUnit, 'MWt'),
            grossMWe: loadUnit === 'MWe' ? load : undefined,
          })}
      />
    {/each}
  </div>
{:else}
  <div></div>
{/if}

{#if unit === 'cycle' && tracksTurbineHours(plant)}
  <TextField
    label={mode === 'running' ? 'Generating for' : mode === 'off' ? 'Stopped for' : 'Had stood for'}
    unit="h"
    numeric
    placeholder="A long time"
    help={checkStorageFitsStep(plant, entry.stepMinutes)
      ? undefined
      : describeTurbineTiming(createPlantModel(plant, entry.stepMinutes), entry.request.cycle)}
    value={String(forHours ?? '')}
    check={(text) =>
      enteredStateSchema.safeParse({ cycle: { forHours: parseHours(text) } }).success
        ? undefined
        : 'Enter the hours, 0 or more.'}
    onchange={(text) => updateUnitState({ forHours: parseHours(text) })}
  />
{/if}

<style>
  .loads {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 8px;
  }
</style>
