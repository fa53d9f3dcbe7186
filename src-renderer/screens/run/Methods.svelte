<script lang="ts">
  import { describePerfectKnowledge } from '../../../src-main/analyses/inputs/beyond-paper';
  import { METHOD_IDS, METHODS, type MethodId } from '../../../src-main/optimization/methods/catalogue';
  import { EFFORT_NAMES } from '../../../src-main/optimization/annealing/effort';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import DaysField from '../../controls/DaysField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import PlanName from '../../controls/PlanName.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import SettingField from '../../controls/SettingField.svelte';

  const settings = $derived(app.document.settings);

  function toggleMethod(id: MethodId, isSelected: boolean): void {
    const methods = METHOD_IDS.filter((other) => (other === id ? isSelected : settings.methods.includes(other)));
    void app.editSettings('Methods', { methods });
  }
</script>

<Card title="Methods and effort">
  <div class="grid" role="group" aria-label="Methods">
    {#each METHOD_IDS as id (id)}
      {@const { name, description } = id === 'pk' ? describePerfectKnowledge(app.document, METHODS.pk) : METHODS[id]}
      {@const checked = settings.methods.includes(id)}
      <CheckField
        {checked}
        disabled={checked && settings.methods.length === 1}
        help={description}
        onchange={(isSelected) => toggleMethod(id, isSelected)}
      >
        <PlanName {id} {name} />
      </CheckField>
    {/each}
  </div>
  <div class="grid more">
    <Segmented
      label="Effort"
      help="How many plans the search tries. More effort takes longer, and may earn a little more."
      options={toSelectOptions(EFFORT_NAMES)}
      value={settings.effort}
      onchange={(effort) => app.editSettings('Effort', { effort })}
    />
    <SettingField name="milpSeconds" />
    <DaysField />
    <div class="stack tight">
      <CheckField
        checked={settings.sensitivity}
        help="What further years of weather are worth."
        onchange={(sensitivity) => app.editSettings('Sensitivity', { sensitivity })}
      >
        Sensitivity to the number of windows
      </CheckField>
      <CheckField
        checked={settings.exact}
        help="On HiGHS: minutes, not seconds."
        onchange={(exact) => app.editSettings('Exact windows', { exact })}
      >
        Solve single windows exactly
      </CheckField>
    </div>
  </div>
</Card>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 12px 24px;
  }
  .more {
    padding-top: 12px;
    border-top: 1px solid var(--line);
  }
</style>
