<script lang="ts">
  import { getStepStartHour, type Card } from '../../src-main/analyses/outcomes/card';
  import { listOrdersAtPosition } from '../../src-main/analyses/outcomes/card-example';
  import { getQueryModes, resolveCardQuery, type CardQuery } from '../../src-main/analyses/outcomes/card-lookup';
  import { formatCardTime } from '../../src-main/analyses/outcomes/card-text';
  import { WEATHER_STATE_LABELS } from '../../src-main/model/playbook';
  import NumberField from './NumberField.svelte';
  import { toSelectOptions } from './options';
  import SelectField from './SelectField.svelte';

  interface Props {
    card: Card;
    query: CardQuery;
    onchange(change: Partial<CardQuery>): void;
  }

  /** Looks up the card's orders, with their reasons, for an entered plant state. */
  const { card, query, onchange }: Props = $props();

  const modes = $derived(getQueryModes(card));
  const lookupState = $derived(resolveCardQuery(card, query));
  const timeOptions = $derived(
    card.playbook.steps.map((_, value) => ({
      value,
      label: formatCardTime(card, getStepStartHour(card.playbook, value)),
    })),
  );
  const { cycle } = $derived(card.plantModel.plant);
  const minLoadPercent = $derived(Math.floor((100 * cycle.minMW) / cycle.maxMW));

  const createOptions = (labels: Iterable<string>) => [...labels].map((label) => ({ value: label, label }));
  const createRangeValidator = (min: number, max: number) => (value: number) =>
    value >= min && value <= max ? undefined : `Enter from ${min} to ${max}.`;
</script>

<section class="stack tight lookup" aria-label="Look up an order">
  <strong>Look up an order</strong>
  <div class="fields">
    <div class:wide={card.playbook.span === 'dated'}>
      <SelectField label="Time" options={timeOptions} value={query.step} onchange={(step) => onchange({ step })} />
    </div>
    {#if card.playbook.steps[query.step].skyLimits}
      <NumberField
        isTransient
        label="Last DNI"
        unit="W/m²"
        value={query.dniWM2}
        rule={createRangeValidator(0, 1500)}
        onchange={(value) => onchange({ dniWM2: value })}
      />
    {:else}
      <SelectField
        label="Last sky"
        options={toSelectOptions(WEATHER_STATE_LABELS).toReversed()}
        value={query.sky}
        onchange={(sky) => onchange({ sky })}
      />
    {/if}
    <NumberField
      isTransient
      label="Tank level"
      unit="%"
      value={query.tankPercent}
      rule={createRangeValidator(0, 100)}
      onchange={(value) => onchange({ tankPercent: value })}
    />
    <SelectField
      label="Receiver is"
      options={createOptions(modes.receiver.keys())}
      value={query.receiver}
      onchange={(value) => onchange({ receiver: value })}
    />
    <div class="wide">
      <SelectField
        label="Turbine is"
        options={createOptions(modes.turbine.keys())}
        value={query.turbine}
        onchange={(value) => onchange({ turbine: value })}
      />
    </div>
    {#if modes.turbine.get(query.turbine)?.loadMW}
      <NumberField
        isTransient
        label="Present load"
        unit="%"
        value={query.loadPercent}
        rule={createRangeValidator(minLoadPercent, 100)}
        onchange={(value) => onchange({ loadPercent: value })}
      />
    {/if}
  </div>
  <div class="stack tight" aria-live="polite" data-lookup>
    <p class="hint">The sky counts as {WEATHER_STATE_LABELS[lookupState.sky]}.</p>
    {#each listOrdersAtPosition(card, lookupState) as { unit, order, reason } (unit)}
      <p><strong>{order}.</strong><br /><span class="hint">{reason}</span></p>
    {/each}
    {#if card.playbook.fullLoadAbovePrice !== undefined}
      <p class="hint">The standing order for a price spike comes before this.</p>
    {/if}
  </div>
</section>

<style>
  .lookup {
    flex: 1 1 250px;
    padding: 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(105px, 1fr));
    gap: 8px;
  }
  .wide {
    grid-column: span 2;
  }
  .fields :global(:is(select, input, .field)) {
    width: 100%;
    min-width: 0;
  }
</style>
