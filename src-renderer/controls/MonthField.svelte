<script lang="ts">
  import { app } from '../app/state.svelte';
  import { MONTH_OPTIONS } from './options';
  import SelectField from './SelectField.svelte';
</script>

<SelectField
  label="Month"
  help="The study’s month."
  options={MONTH_OPTIONS}
  value={app.document.settings.month}
  onchange={(month) => app.editSettings('Month', { month })}
/>
