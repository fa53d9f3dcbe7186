<script lang="ts">
  import type { Settings } from '../../src-main/analyses/inputs/settings';
  import { EFFORT_NAMES } from '../../src-main/optimization/annealing/effort';
  import { app } from '../app/state.svelte';
  import { toSelectOptions } from './options';
  import SelectField from './SelectField.svelte';

  type Effort = Settings['effort'];

  /** Edits the project's effort setting, unless `value` and `onchange` are provided. */
  const {
    value,
    onchange = (effort) => app.editSettings('Effort', { effort }),
  }: { value?: Effort; onchange?: (effort: Effort) => void } = $props();
</script>

<SelectField
  label="Effort"
  help="More takes longer, and may earn a little more."
  options={toSelectOptions(EFFORT_NAMES)}
  value={value ?? app.document.settings.effort}
  {onchange}
/>
