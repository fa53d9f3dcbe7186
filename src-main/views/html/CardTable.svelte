<script lang="ts">
  import {
    getCardClock,
    getStepStartHour,
    splitRangeByKey,
    type Card,
    type CardPage,
    type CardPosition,
  } from '../../analyses/outcomes/card';
  import {
    ALWAYS_CELL,
    getCardUpperBounds,
    formatCardCell,
    NEVER_CELL,
    type CardColumn,
  } from '../../analyses/outcomes/card-rows';
  import { formatPowerMWe } from '../../analyses/outcomes/power-text';
  import { WEATHER_STATES, type WeatherStateName, type DniThresholds } from '../../model/playbook';

  interface Props {
    card: Card;
    rows: readonly CardPage[];
    columns: readonly CardColumn[];
    highlight: CardPosition;
    /** Marks with a dagger the rows in which the load is not raised at a full tank. */
    marksNoRaise: boolean;
  }

  const SKY_LABELS: Record<WeatherStateName, string> = { clear: 'Clear', broken: 'Broken', overcast: 'Overcast' };

  const { card, rows, columns, highlight, marksNoRaise }: Props = $props();
  const { playbook, plantModel } = $derived(card);
  const columnsByUnit = $derived(
    splitRangeByKey({ from: 0, to: columns.length }, (index) => columns[index].unit).map(({ from, to }) =>
      columns.slice(from, to),
    ),
  );
  const getClock = (step: number): { day: string; time: string } =>
    getCardClock(card).at(getStepStartHour(playbook, step));

  /** A rule precedes each unit, and a lighter one each of its modes. */
  function getBorderClass(column: CardColumn): string {
    const previous = columns[columns.indexOf(column) - 1];
    return previous?.unit !== column.unit ? 'unit' : previous.when !== column.when ? 'mode' : '';
  }

  const formatDniRange = ({ brokenFromWM2, clearFromWM2 }: DniThresholds, sky: WeatherStateName): string =>
    ({ clear: `≥${clearFromWM2}`, broken: `≥${brokenFromWM2}`, overcast: `<${brokenFromWM2}` })[sky];

  /** Distinguishes a time from the same one on another day, or before a daylight-saving transition. */
  function formatDayNote(step: number, isFirstRow: boolean): string | false {
    const { day, time } = getClock(step);
    const stepsPerHour = 60 / playbook.stepMinutes;
    if (playbook.span === 'standing') return day !== getClock(0).day && 'next day';
    if (step >= stepsPerHour && time === getClock(step - stepsPerHour).time) return '2nd time';
    return (isFirstRow || day !== getClock(step - 1).day) && day.replace(/^(\w{3})\w* \d+-\d+-(\d+)$/, '$1 $2');
  }

  /** The notes under a row's time. */
  function listNotes(step: number, isFirstRow: boolean): string[] {
    const { offerMWe, firmMWe, keepsLoad, startDniWM2 } = playbook.steps[step];
    const loadFraction = getCardUpperBounds(card, step).cycleMW / plantModel.plant.cycle.maxMW;
    const commitment =
      offerMWe === undefined
        ? firmMWe && `firm ${formatPowerMWe(plantModel.plant, firmMWe)}`
        : `offer ${formatPowerMWe(plantModel.plant, offerMWe)}`;
    return [
      formatDayNote(step, isFirstRow),
      !summarizeUnit(step, columnsByUnit[0]) && startDniWM2 && `sun ${startDniWM2}`,
      commitment && commitment.replace(/\.0+$/, ''),
      loadFraction > 0 && loadFraction < 1 && `load ≤${Math.round(100 * loadFraction)}%`,
      keepsLoad && 'keep load',
    ].flatMap((note) => note || []);
  }

  /** One phrase in place of a unit's cells, where it has no orders to look up. */
  function summarizeUnit(step: number, unitColumns: CardColumn[]): string | null {
    const { receiverMW, cycleMW } = getCardUpperBounds(card, step);
    const [{ unit }] = unitColumns;
    if ((unit === 'Receiver' && receiverMW === 0) || (unit === 'Turbine' && cycleMW === 0)) return 'OUTAGE';
    const isIdle = (sky: WeatherStateName): boolean =>
      unitColumns.every(
        (column) =>
          formatCardCell(playbook.steps[step].orders[sky], column) ===
          (column.action === 'Stop' ? ALWAYS_CELL : NEVER_CELL),
      );
    return unit === 'Receiver' && WEATHER_STATES.every(isIdle) ? 'stop, or keep\u00a0off' : null;
  }

  /** One line serves every sky where their orders are equal. */
  function listSkies(step: number): readonly WeatherStateName[] {
    const { skyLimits, orders } = playbook.steps[step];
    const lines = new Set(
      WEATHER_STATES.map((sky) => columns.map((column) => formatCardCell(orders[sky], column)).join()),
    );
    return skyLimits || lines.size > 1 ? WEATHER_STATES.toReversed() : ['clear'];
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col" rowspan="2">From</th>
      <th scope="col" rowspan="2" class="sky">Sky, and its DNI in W/m²</th>
      {#each columnsByUnit as unit (unit)}<th scope="colgroup" colspan={unit.length} class="unit">
          {unit[0].unit}
        </th>{/each}
    </tr>
    <tr>
      {#each columns as column (column)}
        <th scope="col" class="upright {getBorderClass(column)}">
          <span>
            {#if column.when}<i>If {column.when}:</i><br />{/if}{column.action}
          </span>
        </th>
      {/each}
    </tr>
  </thead>
  {#each rows as { from, to }, rowIndex (from)}
    {@const { skyLimits, orders, raisesLoad } = playbook.steps[from]}
    {@const skies = listSkies(from)}
    <tbody>
      {#each skies as sky, line (sky)}
        <tr class:spot={highlight.step >= from && highlight.step < to && (skies.length === 1 || highlight.sky === sky)}>
          {#if line === 0}
            <th scope="rowgroup" rowspan={skies.length} class="time">
              {getClock(from).time}{marksNoRaise && !raisesLoad
                ? '†'
                : ''}{#each listNotes(from, rowIndex === 0) as note (note)}<small>{note}</small>{/each}
            </th>
          {/if}
          <th scope="row" class="sky">
            {skies.length === 1 ? 'Any sky' : SKY_LABELS[sky]}
            {#if skyLimits}<b>{formatDniRange(skyLimits, sky)}</b>{/if}
          </th>
          {#each columnsByUnit as unit (unit)}
            {@const summary = summarizeUnit(from, unit)}
            {#if !summary}
              {#each unit as column (column)}
                {@const text = formatCardCell(orders[sky], column)}
                <td class={getBorderClass(column)} class:never={text === NEVER_CELL}>{text}</td>
              {/each}
            {:else if line === 0}
              <td colspan={unit.length} rowspan={skies.length} class="unit word" class:outage={summary === 'OUTAGE'}>
                {summary}
              </td>
            {/if}
          {/each}
        </tr>
      {/each}
    </tbody>
  {/each}
</table>
