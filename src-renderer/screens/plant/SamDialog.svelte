<script lang="ts">
  import { toNumberCell, formatUnit, type Table } from '../../../src-main/util/table';
  import type { SamEntry, SamReport } from '../../../src-main/io/plant/sam-plant';
  import { PARAMETERS_BY_PATH } from '../../../src-main/model/parameters';
  import type { Plant } from '../../../src-main/model/plant';
  import type { Tariff } from '../../../src-main/model/market/tariff';
  import { app } from '../../app/state.svelte';
  import { formatConjunction } from '../../app/text';
  import DataTable from '../../controls/DataTable.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { listPlantLosses, listTariffLosses } from './replacement';

  const {
    name,
    report,
    warnings,
    plant,
    tariff,
    onuse,
    onclose,
  }: {
    name: string;
    report: SamReport;
    warnings: string[];
    plant: Plant;
    tariff?: Tariff;
    onuse: (withPrices: boolean) => void;
    onclose: () => void;
  } = $props();

  const REPORT_SECTIONS = {
    taken: { label: 'Taken', title: 'Taken as they stand' },
    derived: { label: 'Derived', title: 'Worked out from SAM’s inputs' },
    defaulted: { label: 'Not in the file', title: 'Not in the file, so set to the preset' },
    ignored: { label: 'Ignored', title: 'SAM’s inputs that have no place in this model' },
  };
  type SectionKey = keyof typeof REPORT_SECTIONS;

  const lossWarnings = $derived(
    Object.entries({
      'Using this plant removes': listPlantLosses(app.document.plant, plant),
      'Using its prices removes': tariff ? listTariffLosses(app.document.tariff, tariff) : [],
    }).flatMap(([prefix, losses]) => (losses.length > 0 ? `${prefix} ${formatConjunction(losses)}.` : [])),
  );

  let section = $state<SectionKey>('taken');
  const options = $derived(
    (Object.keys(REPORT_SECTIONS) as SectionKey[]).map((value) => ({
      value,
      label: `${REPORT_SECTIONS[value].label} (${report[value].length})`,
    })),
  );
  const countDecimals = (value: number): number => String(Number(value.toPrecision(5))).split('.')[1]?.length ?? 0;

  function createEntryTable(entries: (Omit<SamEntry, 'from'> & { from?: string })[]): Table {
    const hasSourceColumn = section !== 'defaulted';
    return {
      id: `sam-${section}`,
      title: REPORT_SECTIONS[section].title,
      columns: ['Subsystem', 'Parameter', 'Value', 'Unit', ...(hasSourceColumn ? ['From SAM’s'] : [])].map((label) => ({
        label,
      })),
      rows: entries.map(({ path, label, value, unit, from }) => [
        PARAMETERS_BY_PATH.get(path)!.component.name,
        label,
        toNumberCell(value, countDecimals(value)),
        formatUnit(unit, '$'),
        ...(hasSourceColumn ? [from ?? ''] : []),
      ]),
    };
  }
</script>

<Dialog title="The plant in {name}" width={940} {onclose}>
  <Warnings warnings={lossWarnings} />
  <Warnings {warnings} />
  <p class="hint">Also carried over: {report.carried.join(' ')}</p>
  <Tabs label="What became of SAM’s inputs" {options} bind:value={section}>
    <div class="list">
      {#if section === 'ignored'}
        <h2>{REPORT_SECTIONS.ignored.title}</h2>
        <p class="hint">{report.ignored.join(', ')}</p>
      {:else}
        <DataTable table={createEntryTable(report[section])} />
      {/if}
    </div>
  </Tabs>
  {#snippet buttons()}
    <button class="primary" onclick={() => onuse(false)}>Use this plant</button>
    {#if tariff}<button onclick={() => onuse(true)}>Use the plant and its prices</button>{/if}
    <button onclick={onclose}>Cancel</button>
  {/snippet}
</Dialog>

<style>
  /* Every list is at least as tall as the dialog can be, so that the tabs stay where they are. */
  .list {
    min-height: calc(100vh - 280px);
  }
</style>
