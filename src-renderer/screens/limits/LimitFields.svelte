<script lang="ts">
  import { datedLimitSchema } from '../../../src-main/analyses/now/request';
  import { MAX_LIMIT_HOUR } from '../../../src-main/analyses/now/dated-limits';
  import { LIMIT_NAMES } from '../../../src-main/model/limits';
  import { discardDrafts } from '../../app/drafts';
  import { app } from '../../app/state.svelte';
  import { typedHours } from '../../app/text';
  import IconButton from '../../controls/IconButton.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import type { NowRequestModel } from '../now/entry.svelte';
  import MomentFields from '../now/MomentFields.svelte';
  import {
    formatLimitHour,
    createDefaultLimit,
    TIME_BASIS_LABELS,
    type EditableLimit,
    type LimitTimeBasis,
  } from './limits';

  interface Props {
    entry: NowRequestModel;
    limit: EditableLimit;
    number: number;
    onchange: (limit: EditableLimit) => void;
    onremove: () => void;
  }

  const { entry, limit, number, onchange, onremove }: Props = $props();
  const { clock } = $derived(entry);
  const isDaily = $derived(limit.when === 'daily');
  const maxHour = $derived(isDaily ? 24 : MAX_LIMIT_HOUR);
  const hourFields = $derived(
    isDaily ? { parse: typedHours, show: (hour: number) => formatLimitHour('daily', hour) } : { unit: 'h' },
  );

  const updateLimit = (changes: object) => onchange({ ...limit, ...changes });

  function setTimeBasis(when: LimitTimeBasis): void {
    discardDrafts();
    onchange(createDefaultLimit(entry, when, limit));
  }

  /** Moving the start past the end, or to another date, shifts the end by the same amount. */
  function moveStart(ms: number, fromMs: number, toMs: number): void {
    const shouldMoveEnd = ms >= toMs || clock.date(ms) !== clock.date(fromMs);
    updateLimit({ from: entry.startAt(ms), to: entry.startAt(shouldMoveEnd ? ms + toMs - fromMs : toMs) });
  }

  function validateEndHour(hour: number, fromHour: number): string | undefined {
    if (hour > maxHour) return `Enter hours from 0 to ${maxHour}.`;
    if (hour > fromHour) return undefined;
    return `It must end after it begins.${isDaily ? ' Over midnight, use two limits.' : ''}`;
  }
</script>

<div class="limit" role="group" aria-label="Limit {number}">
  <SelectField
    label="Limit"
    options={toSelectOptions(LIMIT_NAMES)}
    value={limit.kind}
    onchange={(kind) => updateLimit({ kind })}
  />
  <SelectField label="When" options={toSelectOptions(TIME_BASIS_LABELS)} value={limit.when} onchange={setTimeBasis} />
  <div class="times">
    {#if limit.when === 'dated'}
      {@const [fromMs, toMs] = [entry.msOf(limit.from), entry.msOf(limit.to)]}
      <MomentFields
        {clock}
        labels={['From date', 'From time']}
        ms={fromMs}
        onchange={(ms) => moveStart(ms, fromMs, toMs)}
      />
      <MomentFields
        {clock}
        labels={['Until date', 'Until time']}
        help={toMs <= entry.firstStepMs ? 'It is over.' : undefined}
        ms={toMs}
        rule={(ms) => (ms > fromMs ? undefined : `It must end after it begins, at ${clock.brief(fromMs)}.`)}
        onchange={(ms) => updateLimit({ to: entry.startAt(ms) })}
      />
    {:else}
      {@const { fromHour, toHour } = limit}
      {@const isAfterHorizon = fromHour >= app.document.settings.horizonHours}
      <NumberField
        label="From"
        {...hourFields}
        help={isDaily
          ? undefined
          : isAfterHorizon
            ? 'This is after the study’s horizon.'
            : formatLimitHour('study', fromHour)}
        value={fromHour}
        rule={(hour) => (hour >= 0 && hour < maxHour ? undefined : `Enter hours from 0 to under ${maxHour}.`)}
        onchange={(hour) =>
          updateLimit({ fromHour: hour, toHour: hour < toHour ? toHour : Math.min(maxHour, hour + toHour - fromHour) })}
      />
      <NumberField
        label="Until"
        {...hourFields}
        help={isDaily ? undefined : formatLimitHour('study', toHour)}
        value={toHour}
        rule={(hour) => validateEndHour(hour, fromHour)}
        onchange={(toHour) => updateLimit({ toHour })}
      />
    {/if}
  </div>
  {#if limit.kind === 'exportCap'}
    <NumberField
      label="Most sold"
      unit="MWe"
      value={limit.capMWe}
      rule={datedLimitSchema.shape.capMWe}
      onchange={(capMWe) => updateLimit({ capMWe })}
    />
  {/if}
  <span class="remove"><IconButton icon="close" label="Remove limit {number}" onclick={onremove} /></span>
</div>

<style>
  .limit {
    display: grid;
    grid-template-columns: 160px 135px 1fr 125px auto;
    align-items: start;
    gap: 8px;
  }
  .times {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    align-items: start;
    gap: 8px;
  }
  .remove {
    grid-column: 5;
    margin-top: 22px;
  }
</style>
