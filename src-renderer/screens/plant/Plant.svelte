<script lang="ts">
  import type { DocumentEdit, PickedFile } from '../../../src-main/app/contract';
  import { sum } from '../../../src-main/util/numbers';
  import type { PlantFile } from '../../../src-main/io/plant/plant-file';
  import type { PlantComponent } from '../../../src-main/model/components/component';
  import { COSTS } from '../../../src-main/model/components/costs';
  import { CYCLE } from '../../../src-main/model/components/cycle';
  import { FIELD } from '../../../src-main/model/components/field';
  import { RECEIVER } from '../../../src-main/model/components/receiver';
  import { STORAGE } from '../../../src-main/model/components/storage';
  import { listComponents, listOptionalComponents } from '../../../src-main/model/parameters';
  import { createDefaultPlant, describeSizes, type Plant } from '../../../src-main/model/plant';
  import { createHybridPlant, createSamTowerPlant } from '../../../src-main/model/presets';
  import { getValueSource, type ValueSource } from '../../../src-main/model/sources';
  import { formatPvSource } from '../../../src-main/weather/pv-data-source';
  import { callChannel } from '../../app/bridge';
  import { discardDrafts } from '../../app/drafts';
  import { fileDrops } from '../../app/drops.svelte';
  import { pickFiles, saveFile } from '../../app/files';
  import { runWithErrorNotice, notices } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import Screen from '../../controls/Screen.svelte';
  import LimitsLine from '../limits/LimitsLine.svelte';
  import AddParts from './AddParts.svelte';
  import AirTableCard from './AirTableCard.svelte';
  import { getSourceBadge, SOURCE_DESCRIPTIONS } from './badges';
  import ComponentCard from './ComponentCard.svelte';
  import { confirmLosses } from './confirm-losses';
  import EfficiencyCard from './EfficiencyCard.svelte';
  import { loadEfficiencyMapFile } from './efficiency-map-actions';
  import MirrorBanner from './MirrorBanner.svelte';
  import { createDollarEdit, hasPresetCosts, listPlantLosses } from './replacement';
  import SamDialog from './SamDialog.svelte';
  import Schematic from './Schematic.svelte';

  let samCase = $state.raw<PlantFile & { name: string }>();
  const plant = $derived(app.document.plant);
  const isCurrentPlant = (other: Plant): boolean => JSON.stringify(plant) === JSON.stringify(other);
  const optionalComponents = $derived(listOptionalComponents(plant));
  /** Balances two columns by appending each component to the shorter one. */
  const columns = $derived.by(() => {
    const assignedColumns: PlantComponent[][] = [[], []];
    const estimateHeight = (column: PlantComponent[]): number =>
      sum(column.map(({ parameters }) => 2 + parameters.length));
    for (const component of optionalComponents)
      assignedColumns[estimateHeight(assignedColumns[0]) <= estimateHeight(assignedColumns[1]) ? 0 : 1].push(component);
    return assignedColumns;
  });
  const sources = $derived(
    (Object.keys(SOURCE_DESCRIPTIONS) as ValueSource[]).filter((source) =>
      listComponents(plant).some(({ numbers }) => numbers.some(({ path }) => getValueSource(plant, path) === source)),
    ),
  );

  const confirmPlant = (next: Plant): Promise<boolean> => confirmLosses('plant', listPlantLosses(plant, next));

  async function applyPreset(undoLabel: string, preset: Plant): Promise<void> {
    if (!(await confirmPlant(preset))) return;
    discardDrafts();
    await app.edit(undoLabel, createDollarEdit(app.document, preset));
  }

  async function applyFile(name: string, edit: DocumentEdit): Promise<void> {
    samCase = undefined;
    discardDrafts();
    await app.edit(`loading ${name}`, edit);
    notices.show('good', `The plant ${edit.tariff ? 'and the tariff are now those' : 'is now that'} of ${name}.`);
  }

  async function loadPlantFile([file]: PickedFile[]): Promise<void> {
    if (!file) return;
    const plantFile = { ...(await callChannel('plant.read', { fileId: file.id })), name: file.name };
    if (plantFile.sam) samCase = plantFile;
    else if (await confirmPlant(plantFile.plant)) {
      const edit = hasPresetCosts(plantFile.plant)
        ? createDollarEdit(app.document, plantFile.plant)
        : { plant: plantFile.plant };
      await applyFile(plantFile.name, edit);
    }
  }

  fileDrops.accept((files) => (/\.json$/i.test(files[0].name) ? loadPlantFile(files) : loadEfficiencyMapFile(files)));
</script>

<Screen title="Plant" lead="Each value shows its source.">
  {#snippet actions()}
    <button onclick={() => runWithErrorNotice(async () => loadPlantFile(await pickFiles('plant')))}>
      Load plant or SAM file…
    </button>
    <button
      onclick={() =>
        runWithErrorNotice(() => saveFile(`${app.project.name} plant.json`, `${JSON.stringify(plant, null, 2)}\n`))}
    >
      Save plant file…
    </button>
    <button
      title="A realistic plant to begin from: the 115 MWe tower of NREL’s System Advisor Model"
      disabled={isCurrentPlant(createSamTowerPlant())}
      onclick={() => applyPreset('the change to SAM’s tower', createSamTowerPlant())}
    >
      Use SAM’s tower
    </button>
    <button
      title="The published tower with {describeSizes(createHybridPlant(), String).join(', ')}"
      disabled={isCurrentPlant(createHybridPlant())}
      onclick={() => applyPreset('the change to the hybrid', createHybridPlant())}
    >
      Use the hybrid
    </button>
    <button
      title="The published 115 MWe tower"
      disabled={isCurrentPlant(createDefaultPlant())}
      onclick={() => applyPreset('the reset of the plant', createDefaultPlant())}
    >
      Reset to preset
    </button>
  {/snippet}

  <MirrorBanner />
  <div class="card"><Schematic {plant} /><AddParts /></div>
  <p class="hint sources">
    {#each sources as source (source)}
      {@const { text, tone } = getSourceBadge(source)}
      <span><span class="badge {tone}">{text}</span> {SOURCE_DESCRIPTIONS[source]}</span>
    {/each}
  </p>
  {#if optionalComponents.length > 0}
    <div class="halves">
      {#each columns as column, i (i)}
        <div class="stack">
          {#each column as component (component.id)}
            <ComponentCard
              {component}
              note={component.id === 'pv' ? formatPvSource(app.project.weather?.pvBasis) : ''}
            />
          {/each}
        </div>
      {/each}
    </div>
  {/if}
  <div class="halves">
    <div class="stack">
      <ComponentCard component={FIELD} />
      <EfficiencyCard />
      <ComponentCard component={STORAGE} />
      <ComponentCard component={COSTS} />
    </div>
    <div class="stack">
      <ComponentCard component={RECEIVER} />
      <ComponentCard component={CYCLE} />
      <AirTableCard />
    </div>
  </div>
  <LimitsLine />
</Screen>

{#if samCase?.sam}
  {@const plantFile = samCase}
  <SamDialog
    name={plantFile.name}
    report={samCase.sam}
    warnings={plantFile.warnings}
    plant={plantFile.plant}
    tariff={plantFile.tariff}
    onuse={(withPrices) =>
      applyFile(
        plantFile.name,
        createDollarEdit(app.document, plantFile.plant, withPrices ? plantFile.tariff : undefined),
      )}
    onclose={() => (samCase = undefined)}
  />
{/if}

<style>
  .sources {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 20px;
    margin: -4px 0;
  }
</style>
