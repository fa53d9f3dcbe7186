<script lang="ts">
  import { createSkillTable } from '../../../src-main/analyses/backtest/forecast-value';
  import { createSiteClock } from '../../../src-main/analyses/now/site-clock';
  import type { PickedFile } from '../../../src-main/app/contract';
  import { range } from '../../../src-main/util/numbers';
  import type { ImportSpec, ImportQuestion } from '../../../src-main/io/import-spec';
  import { callChannel } from '../../app/bridge';
  import { fileDrops } from '../../app/drops.svelte';
  import { pickFiles, pickDirectory } from '../../app/files';
  import { runWithErrorNotice, notices } from '../../app/notices.svelte';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import { formatCountWithNoun } from '../../app/text';
  import Banner from '../../controls/Banner.svelte';
  import Card from '../../controls/Card.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import Warnings from '../../controls/Warnings.svelte';

  const TIMESTAMP_OPTIONS = [
    { value: undefined, label: 'As the files say' },
    { value: 'start', label: 'The start of its interval' },
    { value: 'middle', label: 'The middle' },
    { value: 'end', label: 'The end' },
  ] as const;
  const DELAY_OPTIONS = [
    { value: undefined, label: 'Automatic' },
    ...range(13).map((hours) => ({ value: hours, label: `${hours} h` })),
  ];
  const overview = createQuery(
    () => app.document.forecastsId && [app.document.forecastsId, app.document.weatherId, app.document.site],
    () => callChannel('forecasts.overview', {}),
  );
  const clock = $derived(createSiteClock(app.document));
  let isReading = $state(false);
  let selectedCorrections = $state.raw<ImportSpec>({});
  let warnings = $state.raw<string[]>([]);
  let pendingQuestion = $state.raw<{
    files: PickedFile[];
    answers: ImportSpec;
    synthetic: boolean;
    question: ImportQuestion;
  }>();

  async function addForecasts(files: PickedFile[], answers: ImportSpec = {}, synthetic = false): Promise<void> {
    if (files.length === 0) return;
    [isReading, pendingQuestion, warnings] = [true, undefined, []];
    const request = {
      fileIds: files.map(({ id }) => id),
      corrections: { ...selectedCorrections, ...answers },
      synthetic,
    };
    const response = await callChannel('forecasts.add', request).finally(() => (isReading = false));
    if ('question' in response) {
      pendingQuestion = { files, answers, synthetic, question: response.question };
      return;
    }
    app.accept(response.state);
    warnings = response.warnings;
    notices.show('good', `Added ${formatCountWithNoun(response.runs, 'run')}.`);
  }
  fileDrops.accept(addForecasts);

  async function addDirectory(): Promise<void> {
    isReading = true;
    const directory = await pickDirectory('forecasts').finally(() => (isReading = false));
    if (directory) await addForecasts(directory.files, {}, /synthetic/i.test(directory.name));
  }

  async function removeForecasts(): Promise<void> {
    warnings = [];
    app.accept(await callChannel('forecasts.remove', {}));
  }
</script>

<Card
  title="Past forecasts"
  note="Tables with a time of issue beside each time, or a folder with a file for each run. Forecasts that are loaded for a plan are kept here too, from their time of issue on."
>
  {#snippet actions()}
    <button
      disabled={isReading}
      onclick={() => runWithErrorNotice(async () => addForecasts(await pickFiles('forecasts')))}
    >
      {isReading ? 'Reading…' : 'Add past forecasts…'}
    </button>
    <button disabled={isReading} onclick={() => runWithErrorNotice(addDirectory)}>Add a folder…</button>
    {#if app.document.forecastsId}<button onclick={() => runWithErrorNotice(removeForecasts)}>Remove them</button>{/if}
  {/snippet}
  {#if pendingQuestion}
    {@const { files, answers, synthetic, question } = pendingQuestion}
    <Banner tone={question.choices.length ? undefined : 'error'}>
      <div class="stack tight">
        <p><strong>{question.text}</strong></p>
        <div class="row">
          {#each question.choices.slice(0, 12) as { value, label } (value)}
            <button
              onclick={() =>
                runWithErrorNotice(() => addForecasts(files, { ...answers, [question.correction]: value }, synthetic))}
            >
              {label}
            </button>
          {/each}
        </div>
      </div>
    </Banner>
  {/if}
  <Warnings {warnings} />
  {#if overview.error}<Banner tone="error">{overview.error}</Banner>{/if}
  {#if overview.value}
    {@const { runs, firstIssuedMs, lastIssuedMs, skills, judged } = overview.value}
    <p>
      {formatCountWithNoun(runs, overview.value.synthetic ? 'synthetic run' : 'run')}, issued from {clock.date(
        firstIssuedMs,
      )} to
      {clock.date(lastIssuedMs)}.
      {#if skills.length === 0}
        {judged
          ? 'The weather record has none of their days yet'
          : 'They cannot be set beside synthetic weather or a typical year'}, so a modest skill is assumed.
      {/if}
    </p>
    <CheckField
      checked={overview.value.synthetic}
      help="Tick this if they were made from the real weather, so that every result says so."
      onchange={(synthetic) =>
        runWithErrorNotice(async () => app.accept(await callChannel('forecasts.mark', { synthetic })))}
    >
      They are synthetic
    </CheckField>
    {#if skills.length > 0}
      <DataTable table={createSkillTable(overview.value)} />
      <p class="hint">This is over all their days. A back-test learns only from days before those that it tests.</p>
    {/if}
  {/if}
  <details>
    <summary>How to read the next files</summary>
    <div class="fields">
      <TextField
        label="Their clock"
        placeholder="As the files say"
        help="UTC, +9:30 or Europe/Madrid."
        value={selectedCorrections.clock ?? ''}
        onchange={(text) => (selectedCorrections = { ...selectedCorrections, clock: text.trim() || undefined })}
      />
      <SelectField
        label="Each time marks"
        options={TIMESTAMP_OPTIONS}
        value={selectedCorrections.stamp}
        onchange={(stamp) => (selectedCorrections = { ...selectedCorrections, stamp })}
      />
      <SelectField
        label="Delay until available"
        help="Automatic is 6 h after a model’s initialisation."
        options={DELAY_OPTIONS}
        value={selectedCorrections.delayHours}
        onchange={(delayHours) => (selectedCorrections = { ...selectedCorrections, delayHours })}
      />
    </div>
  </details>
</Card>

<style>
  .fields {
    margin-top: 8px;
  }
</style>
