<script lang="ts">
  import { getPlanColor } from '../../../src-main/analyses/outcomes/colors';
  import { ALL_POLICY_IDS, POLICIES } from '../../../src-main/optimization/policies/catalogue';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import Swatch from '../../controls/Swatch.svelte';

  const choices = $derived([
    ...ALL_POLICY_IDS.filter(
      (id) => id !== 'forecast' || app.document.forecastsId || app.document.requests.backtest.policies.includes(id),
    ).map((id) => ({ id: id as string, ...POLICIES[id] })),
    ...app.document.ownPlans
      .filter(({ playbook }) => playbook?.span === 'standing')
      .map(({ id, name }) => ({ id, name, description: 'Your own playbook, followed on every day.' })),
  ]);
  const selectedIds = $derived(
    choices.map(({ id }) => id).filter((id) => app.document.requests.backtest.policies.includes(id)),
  );

  function togglePolicy(id: string, isSelected: boolean): void {
    const policies = choices
      .map((choice) => choice.id)
      .filter((other) => (other === id ? isSelected : selectedIds.includes(other)));
    void app.editRequest('backtest', 'Policies', { policies });
  }
</script>

<Card
  title="Ways of running the plant"
  note="Each of these policies starts from a cold plant, and meets the same days."
>
  <div class="grid" role="group" aria-label="Policies">
    {#each choices as { id, name, description } (id)}
      {@const checked = selectedIds.includes(id)}
      <CheckField
        {checked}
        disabled={checked && selectedIds.length === 1}
        help={description}
        onchange={(isSelected) => togglePolicy(id, isSelected)}
      >
        <Swatch colour={getPlanColor(id)} />{name}
      </CheckField>
    {/each}
  </div>
</Card>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 12px 24px;
  }
</style>
