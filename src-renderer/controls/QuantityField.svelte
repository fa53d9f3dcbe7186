<script lang="ts">
  import { formatUnit } from '../../src-main/util/table';
  import { createQuantitySchema, type Quantity } from '../../src-main/util/quantity';
  import { app } from '../app/state.svelte';
  import NumberField from './NumberField.svelte';
  import type { FieldProps } from './TextField.svelte';

  interface Props extends Partial<FieldProps> {
    quantity: Quantity;
    value: number;
    show?: (value: number) => string;
    onchange: (value: number) => void;
  }

  const { quantity, ...field }: Props = $props();
  const unit = $derived(formatUnit(quantity.unit, app.document.tariff.currency));
</script>

<NumberField label={quantity.label} help={quantity.help} {unit} rule={createQuantitySchema(quantity)} {...field} />
