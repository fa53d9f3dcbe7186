<script lang="ts">
  import type { Snippet } from 'svelte';
  import { listPlanDayLabels } from '../../../src-main/analyses/now/start-change';
  import { parseStartMs } from '../../../src-main/analyses/now/start';
  import { DAY_MS } from '../../../src-main/util/time';
  import type { Outlook } from '../../../src-main/weather/forecast-outlook';
  import { app } from '../../app/state.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import { toSelectOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import type { NowRequestModel } from './entry.svelte';
  import SkyFile from './SkyFile.svelte';

  /** Inputs that reweight the scenarios: observations, an outlook and a forecast. `children` describes their effect. */
  const { entry, children }: { entry: NowRequestModel; children: Snippet } = $props();
  const OUTLOOK_OPTIONS = toSelectOptions<Outlook>({
    unknown: 'Not known',
    clear: 'Clear',
    mixed: 'Mixed',
    overcast: 'Overcast',
  });
  const { useObserved, observed, outlook } = $derived(entry.request);
  const days = $derived(listPlanDayLabels(entry.start, app.document.settings.horizonHours, entry.stepMinutes));

  const observationSourceText = $derived.by(() => {
    if (observed) return 'From the file.';
    const { weather } = app.project;
    const startMs = parseStartMs(entry.start, entry.utcOffsetHours);
    const coversStart =
      weather && !weather.typicalYear && weather.endMs > startMs - DAY_MS && weather.startMs < startMs;
    return coversStart ? 'From the weather record.' : 'The weather record does not reach this start, so load a file.';
  });

  const setOutlook = (day: number, kind: Outlook) =>
    entry.edit('the outlook', { outlook: days.map((_, i) => (i === day ? kind : (outlook[i] ?? 'unknown'))) });
</script>

<Card
  title="What is known of the sky"
  note="All optional. Each makes some past days likelier to stand for the coming ones."
>
  <SkyFile {entry} use="observed">
    <CheckField
      checked={useObserved}
      help={observationSourceText}
      onchange={(useObserved) => entry.edit('the last hours', { useObserved })}
    >
      Use the last hours observed
    </CheckField>
  </SkyFile>
  <div class="days">
    {#each days as day, i (i)}
      <SelectField
        label="Outlook, {day}"
        options={OUTLOOK_OPTIONS}
        value={outlook[i] ?? 'unknown'}
        onchange={(kind) => setOutlook(i, kind)}
      />
    {/each}
  </div>
  <SkyFile {entry} use="forecast">
    <div>
      <h3>Forecast of DNI</h3>
      <p class="hint">One series, P10/P50/P90, or an ensemble. Each is kept, to learn how far to believe the next.</p>
    </div>
  </SkyFile>
  {@render children()}
</Card>

<style>
  .days {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(115px, 1fr));
    gap: 8px 12px;
  }
  h3 {
    font-size: 13px;
  }
</style>
