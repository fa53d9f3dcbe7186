<script lang="ts">
  import { tick } from 'svelte';
  import { OPTIONAL_COMPONENTS } from '../../../src-main/model/components';
  import type { PlantComponent } from '../../../src-main/model/components/component';
  import { hasComponent, withComponent } from '../../../src-main/model/parameters';
  import { app } from '../../app/state.svelte';
  import Icon from '../../controls/Icon.svelte';

  const plant = $derived(app.document.plant);
  const absentComponents = $derived(OPTIONAL_COMPONENTS.filter((component) => !hasComponent(plant, component)));

  async function addComponent(component: PlantComponent): Promise<void> {
    await app.edit(`adding ${component.name}`, { plant: withComponent(plant, component) });
    await tick();
    document.querySelector<HTMLElement>(`[data-part="${component.id}"] input[type="text"]`)?.focus();
  }
</script>

{#if absentComponents.length > 0}
  <div class="row" role="group" aria-label="Parts that this plant does not have">
    <span class="hint">Add</span>
    {#each absentComponents as component (component.id)}
      <button
        class="small"
        title={component.description}
        aria-label="Add {component.name}"
        onclick={() => addComponent(component)}
      >
        <Icon name="plus" size={14} />{component.name}
      </button>
    {/each}
  </div>
{/if}

<style>
  .row {
    flex-wrap: wrap;
    gap: 6px;
    margin-top: 10px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
</style>
