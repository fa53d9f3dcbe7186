<script lang="ts">
  import { getSweepParameter, listSweepParameters } from '../../../src-main/analyses/what-if/sweep';
  import { formatCaseValue } from '../../../src-main/analyses/what-if/tables';
  import type { WhatIfResult } from '../../../src-main/analyses/what-if/schema';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import SelectField from '../../controls/SelectField.svelte';

  /** Applies one case's parameter value, or month, to the project. */
  const { result }: { result: WhatIfResult } = $props();
  const { request, cases } = $derived(result);
  const isMonthSweep = $derived(request.kind === 'months');
  const currentValue = $derived(
    isMonthSweep
      ? app.document.settings.month
      : listSweepParameters(app.document).find(({ path }) => path === request.parameter)?.value,
  );
  const options = $derived(
    cases
      .filter(({ figures, annual }) => figures ?? annual)
      .map((entry) => ({ value: entry.value, label: formatCaseValue(result, entry) })),
  );

  let selectedValue = $state<number>();
  const selectedOption = $derived(options.find(({ value }) => value === (selectedValue ?? currentValue)) ?? options[0]);

  async function applyCase(value: number): Promise<void> {
    if (isMonthSweep) return app.editSettings('Month', { month: value });
    const sweptParameter = getSweepParameter(app.document, request.parameter);
    return app.edit(`the change to ${sweptParameter.label}`, sweptParameter.apply(value));
  }
</script>

{#if selectedOption}
  <div class="row">
    <SelectField
      label="Case"
      bare
      {options}
      value={selectedOption.value}
      onchange={(value) => (selectedValue = value)}
    />
    <button
      disabled={selectedOption.value === currentValue}
      onclick={() => runWithErrorNotice(() => applyCase(selectedOption.value))}
    >
      {selectedOption.value === currentValue ? 'In use' : 'Use it in the project'}
    </button>
  </div>
{/if}

<style>
  .row {
    justify-content: end;
  }
</style>
