<script lang="ts">
  import { SETTING_QUANTITIES } from '../../src-main/analyses/inputs/settings';
  import { app } from '../app/state.svelte';
  import QuantityField from './QuantityField.svelte';

  const { name }: { name: keyof typeof SETTING_QUANTITIES } = $props();
  const quantity = $derived(SETTING_QUANTITIES[name]);
</script>

<QuantityField
  {quantity}
  value={app.document.settings[name]}
  onchange={(value) => app.editSettings(quantity.label, { [name]: value })}
/>
