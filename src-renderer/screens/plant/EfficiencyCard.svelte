<script lang="ts">
  import { createQuantitySchema } from '../../../src-main/util/quantity';
  import { FIELD_PARAMETERS, getMapCleanliness } from '../../../src-main/model/components/field';
  import { pickFiles } from '../../app/files';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun } from '../../app/text';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import { createEfficiencyCurveChart, createEfficiencyMapChart } from './charts';
  import CheckField from '../../controls/CheckField.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { loadEfficiencyMapFile, setEfficiencyMap } from './efficiency-map-actions';

  const map = $derived(app.document.plant.field.efficiencyMap);
</script>

<div class="card stack tight">
  <ChartFrame
    name="field-efficiency"
    title="Field efficiency"
    note={map
      ? `From ${map.name || 'the plant file'}: ${formatCountWithNoun(map.points.length, 'point')}, interpolated between.`
      : 'The preset curve, read off SAM’s surround field of this size.'}
    height={230}
    chart={map ? createEfficiencyMapChart(map) : createEfficiencyCurveChart()}
  />
  {#if map}
    <CheckField
      checked={map.includesReflectance}
      help="SAM’s maps do. Reflectance is then not applied again, and cleanliness counts only as it differs from the map’s."
      onchange={(includesReflectance) =>
        setEfficiencyMap('the change to the efficiency map', { ...map, includesReflectance })}
    >
      The map includes reflectance and soiling
    </CheckField>
    {#if map.includesReflectance}
      <NumberField
        layout="row"
        label="The map was made for a cleanliness of"
        value={getMapCleanliness(app.document.plant.field)}
        rule={createQuantitySchema(FIELD_PARAMETERS.soiling)}
        onchange={(cleanliness) => setEfficiencyMap('the change to the efficiency map', { ...map, cleanliness })}
      />
    {/if}
  {/if}
  <div class="row">
    <button onclick={() => runWithErrorNotice(async () => loadEfficiencyMapFile(await pickFiles('efficiencyMap')))}>
      Load a map by azimuth and zenith…
    </button>
    {#if map}<button onclick={() => setEfficiencyMap('removing the efficiency map', undefined)}>
        Use the preset curve
      </button>{/if}
  </div>
</div>
