<script lang="ts">
  import { callChannel } from '../../app/bridge';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import Banner from '../../controls/Banner.svelte';
  import { applyMirroredMap } from './efficiency-map-actions';

  const mapCheck = createQuery(
    () => (app.document.plant.field.efficiencyMap ? [app.document.plant.field.efficiencyMap, app.document.site] : null),
    () => callChannel('plant.checkMap', {}),
  );
</script>

{#if mapCheck.value && !mapCheck.loading}
  {@const { problem, mirrored } = mapCheck.value}
  <Banner tone="warning">
    {problem} It is used as it is unless you mirror it.
    {#snippet action()}<button onclick={() => applyMirroredMap(mirrored)}>Mirror the map</button>{/snippet}
  </Banner>
{/if}
