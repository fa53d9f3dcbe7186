<script lang="ts">
  import { SETTING_QUANTITIES } from '../../../src-main/analyses/inputs/settings';
  import { STEP_CHOICES_MINUTES } from '../../../src-main/model/plant-model';
  import { app } from '../../app/state.svelte';
  import Banner from '../../controls/Banner.svelte';
  import DaysField from '../../controls/DaysField.svelte';
  import Empty from '../../controls/Empty.svelte';
  import { MONTH_OPTIONS } from '../../controls/options';
  import Screen from '../../controls/Screen.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import SettingField from '../../controls/SettingField.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { createWindowsQuery } from './current-windows';
  import WindowExplorer from './WindowExplorer.svelte';

  const settings = $derived(app.document.settings);
  const windows = createWindowsQuery();
</script>

<Screen
  lead="Each past day of the month starts one window of weather. A few windows, from dull to sunny, are drawn as scenarios."
>
  <div class="card fields">
    <SelectField
      label="Month"
      help={SETTING_QUANTITIES.month.help}
      options={MONTH_OPTIONS}
      value={settings.month}
      onchange={(month) => app.editSettings('Month', { month })}
    />
    <DaysField />
    <SettingField name="horizonHours" />
    <SelectField
      label="Step"
      help="Set-points can change this often."
      options={STEP_CHOICES_MINUTES.map((value) => ({ value, label: `${value} minutes` }))}
      value={settings.stepMinutes}
      onchange={(stepMinutes) => app.editSettings('Step', { stepMinutes })}
    />
    <SettingField name="scenarios" />
    <SettingField name="seed" />
  </div>
  {#if !app.project.weather}
    <Empty
      title="No weather yet"
      text="Scenarios are drawn from the site’s past weather."
      link={{ screen: 'weather', label: 'Add weather' }}
    />
  {:else if windows.error}
    <Banner tone="error">{windows.error}</Banner>
  {:else if windows.value}
    <Warnings warnings={windows.value.warnings} />
    <div aria-busy={windows.loading}><WindowExplorer windows={windows.value} /></div>
  {:else}
    <p class="muted" role="status">Cutting the weather into windows…</p>
  {/if}
</Screen>

<style>
  .fields {
    grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  }
  [aria-busy='true'] :global(canvas) {
    opacity: 0.4;
  }
</style>
