<script lang="ts">
  import { formatExact, formatShort } from '../../../src-main/util/table';
  import {
    listSweepParameters,
    listDefaultSweepValues,
    type SweepParameter,
  } from '../../../src-main/analyses/what-if/sweep';
  import { whatIfRequestSchema } from '../../../src-main/analyses/what-if/schema';
  import { getErrorMessage } from '../../../src-main/util/errors';
  import { checkStorageFitsStep } from '../../../src-main/model/plant-model';
  import { app } from '../../app/state.svelte';
  import NumberListField from '../../controls/NumberListField.svelte';
  import SelectField from '../../controls/SelectField.svelte';

  const { settings } = $derived(app.document);
  const { parameter, values } = $derived(app.document.requests.whatIf);
  const parameters = $derived(listSweepParameters(app.document));
  /** Undefined if the swept tariff period has since been removed. */
  const sweptParameter = $derived(parameters.find(({ path }) => path === parameter));
  const group = $derived(sweptParameter?.group ?? 'Tariff');
  const displayedValues = $derived(values.length || !sweptParameter ? values : listDefaultSweepValues(sweptParameter));

  function validateValue({ apply, min, max }: SweepParameter, value: number): string | undefined {
    if (value < min || value > max) return `Enter values from ${formatExact(min)} to ${formatExact(max)}.`;
    try {
      return checkStorageFitsStep(apply(value).plant, settings.stepMinutes);
    } catch (error) {
      return getErrorMessage(error);
    }
  }

  function validateValues(list: readonly number[]): string | undefined {
    if (!sweptParameter) return 'Choose a parameter: the tariff no longer has the one that was swept.';
    const schemaError = whatIfRequestSchema.shape.values.safeParse(list).error?.issues[0].message;
    return schemaError ?? list.map((value) => validateValue(sweptParameter, value)).find(Boolean);
  }

  const isTariffUnused = $derived(
    group === 'Tariff' && app.project.prices !== null && settings.priceSource === 'history',
  );

  /**
   * Stores an empty list, so that the default values track the project's value, unless some defaults are invalid for
   * this plant.
   */
  function selectParameter(selected: SweepParameter): void {
    const defaultValues = listDefaultSweepValues(selected);
    const validValues = defaultValues.filter((value) => !validateValue(selected, value));
    void app.editRequest('whatIf', 'Parameter', {
      parameter: selected.path,
      values: validValues.length < defaultValues.length ? validValues : [],
    });
  }
</script>

<SelectField
  label="Part"
  options={[...new Set(parameters.map((entry) => entry.group))].map((label) => ({ value: label, label }))}
  value={group}
  onchange={(value) => selectParameter(parameters.filter((entry) => entry.group === value)[0])}
/>
<SelectField
  label="Parameter"
  options={parameters.filter((entry) => entry.group === group).map((entry) => ({ value: entry, label: entry.label }))}
  value={sweptParameter as SweepParameter}
  onchange={selectParameter}
/>
<NumberListField
  label="Values"
  unit={sweptParameter?.unit}
  help={sweptParameter && `The project has ${formatShort(sweptParameter.value)}. Clear this for values near it.`}
  values={displayedValues}
  rule={validateValues}
  problem={isTariffUnused
    ? 'The project uses its price history, so the tariff changes nothing. Switch to it under Weather and prices.'
    : validateValues(displayedValues)}
  onchange={(values) => app.editRequest('whatIf', 'Values', { values })}
/>
