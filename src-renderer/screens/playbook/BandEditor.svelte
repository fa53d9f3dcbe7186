<script lang="ts">
  import { getCardClock, getStepStartHour, type Card } from '../../../src-main/analyses/outcomes/card';
  import { formatCardOption, listCardDecisions, listCardPages } from '../../../src-main/analyses/outcomes/card-rows';
  import { range } from '../../../src-main/util/numbers';
  import {
    areOptionsEqual,
    WEATHER_STATES,
    WEATHER_STATE_LABELS,
    type DecisionOption,
    type Playbook,
    type Decision,
    type WeatherStateName,
  } from '../../../src-main/model/playbook';
  import { listOrderedOptions, DECISION_SPECS } from '../../../src-main/model/decisions';
  import CheckField from '../../controls/CheckField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import Segmented from '../../controls/Segmented.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import BandPanel from './BandPanel.svelte';
  import { CELL_PERCENT, withConsistentOrder, type PlaybookRegion } from './bands';

  /**
   * Edits a playbook: the user selects a region of time and storage level, by dragging or in the fields, and assigns it
   * an order.
   */
  const { card, onchange }: { card: Card; onchange: (playbook: Playbook) => void } = $props();

  let weatherState = $state<WeatherStateName>('clear');
  let appliesToAllStates = $state(false);
  let decision = $state<Decision>('turbineOn');
  let pageIndex = $state(0);

  const { playbook } = $derived(card);
  const pages = $derived(playbook.span === 'standing' ? [{ from: 0, to: playbook.steps.length }] : listCardPages(card));
  // Derive primitives, so that editing the orders does not reset `area`.
  const stepMinutes = $derived(playbook.stepMinutes);
  const firstStep = $derived((pages[pageIndex] ?? pages[0]).from);
  const endStep = $derived((pages[pageIndex] ?? pages[0]).to);
  let area: PlaybookRegion = $derived({
    from: firstStep,
    to: Math.min(endStep, firstStep + 60 / stepMinutes),
    fromPercent: 0,
    toPercent: 100,
  });
  const decisionOptions = $derived(
    listCardDecisions(card).map((value) => ({ value, label: DECISION_SPECS[value].name })),
  );
  const orderOptions = $derived(
    listOrderedOptions(card.plantModel, decision).filter(
      (candidate, i, all) => all.findIndex((other) => areOptionsEqual(candidate, other)) === i,
    ),
  );

  const getStepTime = (step: number) => getCardClock(card).at(getStepStartHour(playbook, step));
  const listTimeOptions = (from: number, to: number) =>
    range(to - from + 1).map((i) => ({ value: from + i, label: getStepTime(from + i).time }));
  const listLevelOptions = (from: number, to: number) =>
    range((to - from) / CELL_PERCENT + 1).map((i) => {
      const value = from + i * CELL_PERCENT;
      return { value, label: `${value}%` };
    });

  function applyOrder(option: DecisionOption): void {
    const changed = withConsistentOrder(
      playbook,
      area,
      appliesToAllStates ? WEATHER_STATES : [weatherState],
      decision,
      option,
    );
    if (JSON.stringify(changed) !== JSON.stringify(playbook)) onchange(changed);
  }
</script>

<div class="stack tight editor">
  <div class="row">
    {#if pages.length > 1}
      <SelectField
        label="Day"
        bare
        options={pages.map(({ from }, value) => ({
          value,
          label: `${getStepTime(from).day} ${getStepTime(from).time}`,
        }))}
        value={pageIndex}
        onchange={(value) => (pageIndex = value)}
      />
    {/if}
    <SelectField
      label="Orders for"
      bare
      options={decisionOptions}
      value={decision}
      onchange={(value) => (decision = value)}
    />
    <Segmented
      label="Sky"
      bare
      options={toSelectOptions(WEATHER_STATE_LABELS).toReversed()}
      value={weatherState}
      onchange={(value) => (weatherState = value)}
    />
    <CheckField checked={appliesToAllStates} onchange={(value) => (appliesToAllStates = value)}>
      Change all three skies
    </CheckField>
    <p class="hint how">Drag over an area, or set it below. Then give it an order. Times: {getCardClock(card).name}.</p>
  </div>
  <BandPanel
    {card}
    sky={weatherState}
    question={decision}
    page={{ from: firstStep, to: endStep }}
    {area}
    onmark={(selected) => (area = selected)}
  />
  <div class="row tools">
    <SelectField
      label="From"
      options={listTimeOptions(firstStep, endStep - 1)}
      value={area.from}
      onchange={(from) => (area = { ...area, from, to: Math.max(area.to, from + 1) })}
    />
    <SelectField
      label="Until"
      options={listTimeOptions(area.from + 1, endStep)}
      value={area.to}
      onchange={(to) => (area = { ...area, to })}
    />
    <SelectField
      label="Tank from"
      options={listLevelOptions(0, 100 - CELL_PERCENT)}
      value={area.fromPercent}
      onchange={(fromPercent) =>
        (area = { ...area, fromPercent, toPercent: Math.max(area.toPercent, fromPercent + CELL_PERCENT) })}
    />
    <SelectField
      label="Up to"
      options={listLevelOptions(area.fromPercent + CELL_PERCENT, 100)}
      value={area.toPercent}
      onchange={(toPercent) => (area = { ...area, toPercent })}
    />
    <fieldset class="field">
      <legend>Order</legend>
      <div class="row orders">
        {#each orderOptions as option, i (i)}
          <button onclick={() => applyOrder(option)}>{formatCardOption(card, option)}</button>
        {/each}
      </div>
    </fieldset>
  </div>
</div>

<style>
  .editor {
    max-width: 1100px;
  }
  .how {
    margin-left: auto;
  }
  .tools {
    align-items: end;
  }
  .tools :global(select) {
    min-width: 0;
  }
  .tools :global(:is(select, button)) {
    scroll-margin-top: 170px;
  }
  fieldset {
    margin-left: 10px;
  }
  legend {
    margin-bottom: 3px;
  }
  .orders {
    gap: 4px;
  }
  .orders button {
    display: block;
  }
  .orders button::first-letter {
    text-transform: uppercase;
  }
</style>
