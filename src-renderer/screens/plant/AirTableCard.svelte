<script lang="ts">
  import { roundTo } from '../../../src-main/util/numbers';
  import { AIR_TABLE, type AirTable } from '../../../src-main/model/air-table';
  import { createSamTowerPlant } from '../../../src-main/model/presets';
  import { getValueSource, withSource } from '../../../src-main/model/sources';
  import type { DraftGroup } from '../../app/drafts';
  import { app } from '../../app/state.svelte';
  import { parseTypedNumber } from '../../app/text';
  import { createAirTableChart } from './charts';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import Card from '../../controls/Card.svelte';
  import IconButton from '../../controls/IconButton.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { getSourceBadge } from './badges';

  const PATH = 'cycle.outputByAirC';
  const ROW_INCREMENT_K = 5;
  const plant = $derived(app.document.plant);
  const table = $derived(plant.cycle.outputByAirC);
  const badge = $derived(getSourceBadge(getValueSource(plant, PATH)));
  const withTable = (outputByAirC?: AirTable): typeof plant => ({ ...plant, cycle: { ...plant.cycle, outputByAirC } });

  function setRows(rows: AirTable): void {
    const sorted = rows.length > 0 ? rows.toSorted(([a], [b]) => a - b) : undefined;
    void app.edit('the change to output by air temperature', { plant: withTable(sorted) });
  }

  function addDefaultTable(): void {
    const nextPlant = withSource(withTable(createSamTowerPlant().cycle.outputByAirC), 'SAM', [PATH]);
    void app.edit('adding output by air temperature', { plant: nextPlant });
  }

  function addRow(rows: AirTable): void {
    const [lastC, factor] = rows[rows.length - 1];
    let airC = Math.min(lastC + ROW_INCREMENT_K, AIR_TABLE.airC.max);
    while (rows.some(([rowAirC]) => rowAirC === airC)) airC--;
    setRows([...rows, [airC, factor]]);
  }

  function validateAirTemperature(rows: AirTable, row: number, airC: number): string | undefined {
    const { min, max } = AIR_TABLE.airC;
    if (!(airC >= min && airC <= max)) return `Enter ${min} to ${max} °C.`;
    return rows.some(([rowAirC], i) => i !== row && rowAirC === airC)
      ? 'That temperature has a row already.'
      : undefined;
  }

  const group: DraftGroup<AirTable> = {
    getValue: () => table ?? [],
    isValid: (rows) => rows.every(([airC], row) => !validateAirTemperature(rows, row, airC)),
    store: setRows,
  };

  function validatePercent(percent: number): string | undefined {
    const { min, max } = AIR_TABLE.factor;
    return percent / 100 < min || percent / 100 > max ? `Enter ${100 * min} to ${100 * max}%.` : undefined;
  }
</script>

{#if table}
  <div class="card stack tight">
    <ChartFrame
      name="output-by-air"
      title={AIR_TABLE.label}
      note="From the same heat. It runs straight between rows, and level beyond them."
      height={190}
      chart={createAirTableChart(table, plant.cycle.maxGrossMWe)}
    />
    <div class="rows">
      <span class="hint">Air temperature</span>
      <span class="hint">Share of rated output</span>
      <span class="badge {badge.tone}">{badge.text}</span>
      {#each table as [airC, factor], i (i)}
        <NumberField
          layout="bare"
          label="Air temperature, row {i + 1}"
          unit="°C"
          value={airC}
          member={{ group, applyText: (rows: AirTable, text) => rows.with(i, [parseTypedNumber(text), factor]) }}
          rule={(value) => validateAirTemperature(table, i, value)}
          onchange={(value) => setRows(table.with(i, [value, factor]))}
        />
        <NumberField
          layout="bare"
          label="Share of rated output, row {i + 1}"
          unit="%"
          value={100 * factor}
          rule={validatePercent}
          onchange={(value) => setRows(table.with(i, [airC, roundTo(value / 100, 8)]))}
        />
        <IconButton icon="close" label="Remove row {i + 1}" onclick={() => setRows(table.toSpliced(i, 1))} />
      {/each}
    </div>
    <div class="row">
      <button disabled={table.length >= AIR_TABLE.maxRowCount} onclick={() => addRow(table)}>Add a row</button>
      <button onclick={() => setRows([])}>Remove the table</button>
    </div>
  </div>
{:else}
  <Card
    title={AIR_TABLE.label}
    note="This turbine gives the same at any temperature. A real one gives more on a cold day. A new table begins as that of an air-cooled turbine rated at 42 °C."
  >
    <div class="row"><button onclick={addDefaultTable}>Add a table</button></div>
  </Card>
{/if}

<style>
  .rows {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) max-content;
    align-items: start;
    gap: 4px 16px;
  }
  .rows :global(input) {
    width: 84px;
    text-align: right;
  }
</style>
