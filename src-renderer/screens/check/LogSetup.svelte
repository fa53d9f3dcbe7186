<script lang="ts">
  import { formatLogName } from '../../../src-main/analyses/check/log';
  import { WEATHER_ORIGINS } from '../../../src-main/analyses/check/request';
  import { callChannel } from '../../app/bridge';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import DropZone from '../weather/DropZone.svelte';
  import LogFindings from './LogFindings.svelte';

  const { onpick }: { onpick: () => void } = $props();
  const overview = createQuery(
    () => app.document.logId && [app.document.logId, app.document.site],
    () => callChannel('log.overview', {}),
  );
  const request = $derived(app.document.requests.check);
  const hasWeather = $derived(overview.value?.signals.some(({ id }) => ['dni', 'air', 'wind'].includes(id)));
</script>

{#snippet actions()}
  <button onclick={onpick}>Replace…</button>
  <button onclick={() => runWithErrorNotice(async () => app.accept(await callChannel('log.remove', {})))}>
    Remove
  </button>
{/snippet}

{#if !app.document.logId}
  <DropZone title="Drop your plant’s log here" {onpick}>
    A historian’s export, as CSV or a workbook, with times and any of net output, gross output and receiver heat.
    Turbine heat, tank level, DNI, field tracking and mirror reflectance each let more be checked, and may come in
    further files.
  </DropZone>
{:else if !app.document.site || overview.error}
  <Card title="The plant’s log" {actions}>
    <Banner tone="warning">
      {overview.error ??
        'The log is kept, but the site was removed with the weather. Add weather, or add the log again and enter the site.'}
    </Banner>
  </Card>
{:else if overview.value}
  <div class="sides">
    <Card
      title={formatLogName(overview.value)}
      note={overview.value.synthetic
        ? 'A simulation of a slightly worn plant made it, and no real plant.'
        : 'It is saved with the project.'}
      {actions}
    >
      <LogFindings overview={overview.value} />
    </Card>
    <Card title="How to check">
      {#if hasWeather}
        <SelectField
          label="DNI, air and wind"
          help="The log’s own judge the plant model best. With the project’s, the fit also takes up their bias."
          options={toSelectOptions(WEATHER_ORIGINS)}
          value={request.weatherFrom}
          onchange={(weatherFrom) => app.editRequest('check', 'the check’s weather', { weatherFrom })}
        />
      {/if}
      <CheckField
        checked={request.worth}
        help="Runs the playbook and perfect knowledge through the log’s days. It takes longer."
        onchange={(worth) => app.editRequest('check', 'the check’s worth', { worth })}
      >
        Work out what better dispatch is worth
      </CheckField>
      <CheckField
        checked={request.trustClock}
        help="Otherwise the check stops where the log’s clock does not fit the weather."
        onchange={(trustClock) => app.editRequest('check', 'the log’s clock', { trustClock })}
      >
        The log’s clock is right
      </CheckField>
    </Card>
  </div>
{/if}

<style>
  .sides {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 300px;
    align-items: start;
    gap: 16px;
  }
</style>
