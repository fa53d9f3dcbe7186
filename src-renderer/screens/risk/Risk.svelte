<script lang="ts" module>
  import { createSavedResultQuery } from '../../app/results.svelte';

  const saved = createSavedResultQuery('risk');
</script>

<script lang="ts">
  import { METHODS } from '../../../src-main/optimization/methods/catalogue';
  import { riskRequestSchema } from '../../../src-main/analyses/risk/schema';
  import { app } from '../../app/state.svelte';
  import AnalysisScreen from '../../controls/AnalysisScreen.svelte';
  import EffortField from '../../controls/EffortField.svelte';
  import Empty from '../../controls/Empty.svelte';
  import MonthField from '../../controls/MonthField.svelte';
  import NumberListField from '../../controls/NumberListField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import SettingField from '../../controls/SettingField.svelte';
  import StaleBanner from '../../controls/StaleBanner.svelte';
  import Frontier from './Frontier.svelte';

  const METHOD_OPTIONS = toSelectOptions({ search: METHODS.search.name, smilp: METHODS.smilp.name });
  const { method, weights } = $derived(app.document.requests.risk);
</script>

<AnalysisScreen
  kind="risk"
  lead="See how much mean profit it costs to make the bad days less bad, and pick a balance."
  runLabel="Plan at each weight"
>
  <div class="card" class:timed={method === 'smilp'}>
    <SelectField
      label="Method"
      options={METHOD_OPTIONS}
      value={method}
      onchange={(method) => app.editRequest('risk', 'Method', { method })}
    />
    <NumberListField
      label="Risk weights"
      help="0 plans for the mean profit; 1 for the mean of the worst 10% of windows."
      values={weights}
      rule={(values) => riskRequestSchema.shape.weights.safeParse(values).error?.issues[0].message}
      onchange={(weights) => app.editRequest('risk', 'Risk weights', { weights })}
    />
    <MonthField />
    <EffortField />
    {#if method === 'smilp'}<SettingField name="milpSeconds" />{/if}
  </div>
  <StaleBanner kind="risk" />
  {#if saved.value}
    <Frontier result={saved.value} />
  {:else if !app.project.results.risk && !app.isRunning('risk')}
    <Empty
      title="No risk run yet"
      text="It plans the month once for each weight, and charts mean against bad-case profit, so that you can pick the balance that suits you."
    />
  {/if}
</AnalysisScreen>

<style>
  .card {
    display: grid;
    grid-template-columns: 1.2fr 1.7fr 1fr 1fr;
    gap: var(--gap);
  }
  .timed {
    grid-template-columns: 1.2fr 1.7fr 1fr 1fr 1.3fr;
  }
</style>
