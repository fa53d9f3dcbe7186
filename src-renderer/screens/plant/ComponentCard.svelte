<script lang="ts">
  import type { AnyParameter, PlantComponent } from '../../../src-main/model/components/component';
  import { isNumberSpec } from '../../../src-main/model/components/parameter';
  import { getDefaultValue, listValues, withoutComponent } from '../../../src-main/model/parameters';
  import { listPlantErrors, withParameter } from '../../../src-main/model/plant';
  import { checkStorageFitsStep } from '../../../src-main/model/plant-model';
  import { getValueSource } from '../../../src-main/model/sources';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import QuantityField from '../../controls/QuantityField.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import { getSourceBadge } from './badges';

  /** For a project that has no site yet. */
  const DEFAULT_LATITUDE_DEG = 30;

  const { component, note }: { component: PlantComponent; note?: string } = $props();
  const { plant, site, settings } = $derived(app.document);
  const problems = $derived(listPlantErrors(plant));
  const isOptional = $derived(component.description !== undefined);

  /** An imported or fitted value has more digits than are significant. */
  const formatRounded = (value: number): string =>
    String(value >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

  function findProblem(path: string): string | undefined {
    if (path === 'storage.capacityMWh') return checkStorageFitsStep(plant, settings.stepMinutes);
    return problems.find((problem) => problem.path === path)?.message;
  }

  function setValue(parameter: AnyParameter, value: unknown): void {
    void app.edit(`the change to ${parameter.label}`, { plant: withParameter(plant, parameter, value) });
  }
</script>

{#snippet removeButton()}
  <button
    class="small"
    aria-label="Remove {component.name}"
    onclick={() => app.edit(`removing ${component.name}`, { plant: withoutComponent(plant, component) })}
  >
    Remove
  </button>
{/snippet}

<div data-part={component.id}>
  <Card title={component.name} note={note || component.description} actions={isOptional ? removeButton : undefined}>
    <div>
      {#each listValues(plant, component, site?.latitudeDeg ?? DEFAULT_LATITUDE_DEG) as [parameter, value] (parameter.path)}
        {@const { label, help, path } = parameter}
        {@const source = getValueSource(plant, path)}
        {@const badge = getSourceBadge(source)}
        {@const onchange = (next: unknown) => setValue(parameter, next)}
        <div class="line" data-parameter={path}>
          {#if isNumberSpec(parameter)}
            <QuantityField
              layout="row"
              quantity={parameter}
              help={help + (source === 'yours' && !isOptional ? ` Default: ${getDefaultValue(plant, parameter)}.` : '')}
              value={Number(value)}
              show={source === 'imported' || source === 'fitted' ? formatRounded : undefined}
              {badge}
              problem={findProblem(path)}
              {onchange}
            />
          {:else if parameter.options}
            <div class="choice">
              <Segmented {label} {help} options={toSelectOptions(parameter.options)} {value} {onchange} />
              <span class="badge {badge.tone}">{badge.text}</span>
            </div>
          {:else}
            <CheckField checked={value === true} {help} {onchange}>{label}</CheckField>
          {/if}
        </div>
      {/each}
    </div>
  </Card>
</div>

<style>
  .line {
    padding: 6px 0;
    border-top: 1px solid var(--line);
  }
  .line :global(.source) {
    width: 70px;
  }
  .choice {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 12px;
  }
</style>
