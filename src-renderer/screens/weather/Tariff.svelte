<script lang="ts">
  import {
    listTariffDayGroups,
    hasFirmPower,
    isDefaultTariff,
    listTariffRates,
    tariffSchema,
    type Tariff,
  } from '../../../src-main/model/market/tariff';
  import { formatDayTypes, WEEKDAYS, WEEKEND } from '../../../src-main/model/market/tariff-days';
  import { createPriceGrid } from '../../../src-main/model/market/tariff-grids';
  import { callChannel } from '../../app/bridge';
  import { discardDrafts } from '../../app/drafts';
  import { pickFiles, saveFile } from '../../app/files';
  import { runWithErrorNotice, notices } from '../../app/notices.svelte';
  import { app } from '../../app/state.svelte';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import { createTariffChart } from './charts';
  import Card from '../../controls/Card.svelte';
  import { MONTH_OPTIONS } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { confirmLosses } from '../plant/confirm-losses';
  import { listTariffLosses } from '../plant/replacement';
  import TariffBought from './TariffBought.svelte';
  import TariffCalendar from './TariffCalendar.svelte';
  import TariffContract from './TariffContract.svelte';
  import TariffGrid from './TariffGrid.svelte';
  import TariffPaste from './TariffPaste.svelte';
  import TariffRates from './TariffRates.svelte';

  const tariff = $derived(app.document.tariff);
  let month = $state(app.document.settings.month);
  let isPasting = $state(false);

  /** One grid per day type with distinct prices, and at least weekdays and weekends. */
  const grids = $derived(
    listTariffRates(tariff).flatMap((rates) => {
      const kinds = listTariffDayGroups({ ...tariff, ...rates, buyTariff: undefined }).map(({ days }) => days);
      return (kinds.length > 1 ? kinds : [WEEKDAYS, WEEKEND]).map((days) => ({
        title: `${rates === tariff ? '' : 'Bought power: '}${formatDayTypes(days)}`,
        grid: createPriceGrid(rates, days[0]),
      }));
    }),
  );
  const allPrices = $derived(grids.flatMap(({ grid }) => grid.flat()));

  const updateTariff = (change: Partial<Tariff>) =>
    app.edit('the change to the tariff', { tariff: { ...tariff, ...change } });
  const saveTariff = () => saveFile(`${app.project.name} tariff.json`, `${JSON.stringify(tariff, null, 2)}\n`);

  async function loadTariff(): Promise<void> {
    const [file] = await pickFiles('tariff');
    if (!file) return;
    const loaded = await callChannel('prices.readTariff', { fileId: file.id });
    if (!(await confirmLosses('tariff', listTariffLosses(tariff, loaded)))) return;
    discardDrafts();
    await app.edit('loading the tariff', { tariff: loaded });
    notices.show('good', `Loaded the tariff from ${file.name}.`);
  }
</script>

<div class="halves pairs">
  <Card title="Tariff" note={tariff.periods.length > 1 ? 'Where periods overlap, the later one holds.' : undefined}>
    {#snippet actions()}
      <button class="small" onclick={() => (isPasting = true)}>Paste grids…</button>
      <button class="small" onclick={() => runWithErrorNotice(loadTariff)}>Load…</button>
      <button class="small" aria-label="Export the tariff" onclick={() => runWithErrorNotice(saveTariff)}>
        Export…
      </button>
    {/snippet}
    {#if isDefaultTariff(tariff)}
      <p class="hint">
        <span class="badge warning">inferred</span> These prices are a preset, not a contract. Enter yours.
      </p>
    {/if}
    <TariffRates rates={tariff} firm={hasFirmPower(tariff)} onchange={updateTariff}>
      <TextField
        label="Currency"
        help="A sign or a code."
        value={tariff.currency}
        check={(currency) => tariffSchema.shape.currency.safeParse(currency).error?.issues[0].message}
        onchange={(currency) => updateTariff({ currency })}
      />
    </TariffRates>
  </Card>
  <div class="card">
    <ChartFrame name="tariff" title="The tariff over one day" height={280} chart={createTariffChart(tariff, month)}>
      {#snippet controls()}<SelectField
          label="Month shown"
          bare
          options={MONTH_OPTIONS}
          value={month}
          onchange={(value) => (month = value)}
        />{/snippet}
    </ChartFrame>
  </div>
  <TariffCalendar onchange={updateTariff} />
  <div class="stack">
    <TariffBought onchange={updateTariff} />
    <TariffContract onchange={updateTariff} />
  </div>
</div>
<Card title="The tariff over the year">
  {#each grids as { title, grid } (title)}<TariffGrid
      {title}
      {grid}
      among={allPrices}
      unit="{tariff.currency}/MWh"
    />{/each}
</Card>

{#if isPasting}<TariffPaste onclose={() => (isPasting = false)} />{/if}

<style>
  /* Never three abreast, however wide the window. */
  .pairs {
    grid-template-columns: repeat(auto-fit, minmax(min(max(420px, 40%), 100%), 1fr));
  }
</style>
