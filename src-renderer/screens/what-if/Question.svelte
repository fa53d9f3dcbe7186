<script lang="ts">
  import { METHOD_IDS, METHODS, type MethodId } from '../../../src-main/optimization/methods/catalogue';
  import { getPlanColor } from '../../../src-main/analyses/outcomes/colors';
  import type { WhatIfRequest } from '../../../src-main/analyses/what-if/schema';
  import { app } from '../../app/state.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import EffortField from '../../controls/EffortField.svelte';
  import MonthField from '../../controls/MonthField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import Segmented from '../../controls/Segmented.svelte';
  import SettingField from '../../controls/SettingField.svelte';
  import Swatch from '../../controls/Swatch.svelte';
  import Sweep from './Sweep.svelte';

  const { kind, methods, effort, study } = $derived(app.document.requests.whatIf);
  const editRequest = (label: string, change: Partial<WhatIfRequest>) => app.editRequest('whatIf', label, change);
  const toggleMethod = (id: MethodId, isSelected: boolean) =>
    editRequest('Methods', {
      methods: METHOD_IDS.filter((other) => (other === id ? isSelected : methods.includes(other))),
    });
</script>

<div class="card">
  <Segmented
    label="Vary"
    options={toSelectOptions({ sweep: 'A parameter', months: 'The month' })}
    value={kind}
    onchange={(kind) => editRequest('what is varied', { kind })}
  />
  {#if kind === 'sweep'}<Sweep />{:else}<p class="all muted">
      All twelve months are studied, each on its own windows.
    </p>{/if}
  {#if kind === 'sweep'}
    <div class="study">
      <CheckField checked={study} onchange={(study) => editRequest('the month’s study', { study })}>
        Add the paper’s study of one month, whose short windows misjudge storage
      </CheckField>
    </div>
  {/if}
  {#if kind === 'months' || study}
    <fieldset class="field">
      <legend>Methods</legend>
      <div class="methods">
        {#each METHOD_IDS as id (id)}
          {@const checked = methods.includes(id)}
          <CheckField
            {checked}
            disabled={checked && methods.length === 1}
            onchange={(isSelected) => toggleMethod(id, isSelected)}
          >
            <Swatch colour={getPlanColor(id)} />{METHODS[id].name}
          </CheckField>
        {/each}
      </div>
    </fieldset>
    <div class="more">
      <EffortField value={effort} onchange={(effort) => editRequest('Effort', { effort })} />
      {#if kind === 'sweep'}<MonthField />{/if}
      {#if methods.includes('smilp')}<div class="wide"><SettingField name="milpSeconds" /></div>{/if}
    </div>{/if}
</div>

<style>
  .study {
    grid-column: 1 / -1;
  }
  .card {
    display: grid;
    grid-template-columns: auto 1fr 1.6fr 2.2fr;
    align-items: start;
    gap: 12px var(--gap);
  }
  .all {
    grid-column: span 3;
    margin-top: 27px;
  }
  fieldset {
    grid-column: span 3;
  }
  .methods {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 6px 12px;
    margin-top: 6px;
  }
  .more {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px var(--gap);
  }
  .wide {
    grid-column: span 2;
  }
</style>
