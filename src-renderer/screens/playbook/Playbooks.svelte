<script lang="ts" module>
  /** Module state, so that it persists across navigation. `id` names a playbook of the month or a user playbook. */
  const selection = $state({ year: new Date().getFullYear(), month: new Date().getMonth() + 1, id: '' });
</script>

<script lang="ts">
  import { extractFirstDayPlaybook } from '../../../src-main/analyses/standing/first-day';
  import {
    createMonthPlaybookCard,
    formatMonthPlaybookName,
    type MonthPlaybook,
  } from '../../../src-main/analyses/standing/result';
  import type { ChannelInput, PickedFile } from '../../../src-main/app/contract';
  import { callChannel } from '../../app/bridge';
  import { fileDrops } from '../../app/drops.svelte';
  import { pickFiles, receiveDelivery } from '../../app/files';
  import { runWithErrorNotice, notices } from '../../app/notices.svelte';
  import { createQuery } from '../../app/query.svelte';
  import { app } from '../../app/state.svelte';
  import Banner from '../../controls/Banner.svelte';
  import Empty from '../../controls/Empty.svelte';
  import Fold from '../../controls/Fold.svelte';
  import MenuButton from '../../controls/MenuButton.svelte';
  import { MONTH_OPTIONS } from '../../controls/options';
  import PlaybookCard from '../../controls/PlaybookCard.svelte';
  import Screen from '../../controls/Screen.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import SettingField from '../../controls/SettingField.svelte';
  import LimitsLine from '../limits/LimitsLine.svelte';
  import { addUserPlan } from '../plan/user-plan-actions';
  import OwnPlaybook from './OwnPlaybook.svelte';
  import YearResult from './YearResult.svelte';

  type SaveRequest = ChannelInput<'playbook.save'>;

  const SHORT_MONTH_OPTIONS = MONTH_OPTIONS.map(({ value, label }) => ({ value, label: label.slice(0, 3) }));
  const YEAR_OPTIONS = [0, 1]
    .map((ahead) => new Date().getFullYear() + ahead)
    .map((value) => ({ value, label: `${value}` }));
  let isSaving = $state(false);

  const inputsKey = $derived.by(() => {
    const { plant, tariff, site, weatherId, pricesId, settings, requests } = app.document;
    return weatherId && [plant, tariff, site, weatherId, pricesId, settings, requests.backtest.limits];
  });
  const monthlyQuery = createQuery(
    () => inputsKey && [inputsKey, selection.year, selection.month],
    () => callChannel('playbook.standing', { year: selection.year, month: selection.month }),
  );
  const result = $derived(monthlyQuery.loading ? undefined : monthlyQuery.value);
  const playbooks = $derived(result?.playbooks ?? []);
  const userPlaybooks = $derived(
    app.document.ownPlans.flatMap((userPlaybook) =>
      userPlaybook.playbook && userPlaybook.playbook.span === 'standing' ? [userPlaybook] : [],
    ),
  );
  const userPlaybook = $derived(userPlaybooks.find(({ id }) => id === selection.id));
  const entry = $derived<MonthPlaybook | undefined>(
    playbooks.find(({ dates }) => dates.includes(userPlaybook?.sourceDate ?? '')) ??
      playbooks.find(({ id, days }) =>
        userPlaybook ? days.some((day) => day === userPlaybook.days?.[0]) : id === selection.id,
      ) ??
      playbooks[0],
  );
  const dependsOnYear = $derived(Boolean(app.document.tariff.timeZone || app.document.tariff.holidays?.length));

  function selectPlaybook(id: string): void {
    selection.id = id;
    selection.month = userPlaybooks.find((candidate) => candidate.id === id)?.month ?? selection.month;
  }

  /** A user playbook without a month stays selected, so that it can be scored in any month. */
  function selectMonth(month: number): void {
    if (userPlaybook?.month) selection.id = '';
    selection.month = month;
  }

  function copyPlaybook(original: MonthPlaybook): void {
    const { month, days, wall, playbook } = userPlaybook ?? original;
    const name = userPlaybook?.name ?? formatMonthPlaybookName(original);
    selection.id = addUserPlan('copying the playbook', {
      ...{ month, days, wall, playbook, stepMinutes: playbook.stepMinutes },
      sourceDate: userPlaybook ? userPlaybook.sourceDate : original.dates[0],
      name: userPlaybook ? `Copy of ${name}` : `Our ${name}`,
      origin: `Your edit of ${userPlaybook ? '' : 'the playbook for '}${name}.`,
    });
  }

  async function importPlaybook([file]: PickedFile[]): Promise<void> {
    if (!file) return;
    const { name, month, warnings, ...imported } = await callChannel('playbook.read', { fileId: file.id });
    const playbook = extractFirstDayPlaybook(imported.playbook);
    if (!playbook)
      return notices.show('error', `${file.name} has no whole day from midnight, so it cannot be followed every day.`);
    const origin = `Imported from ${file.name}.`;
    selectPlaybook(
      addUserPlan(`importing ${file.name}`, { name, month, origin, playbook, stepMinutes: playbook.stepMinutes }),
    );
    if (imported.playbook.span === 'dated')
      warnings.push(`${file.name}: its first day was taken, to repeat every day.`);
    for (const warning of warnings) notices.show('warning', warning);
  }

  async function savePlaybook(request: SaveRequest): Promise<void> {
    if (isSaving) return;
    isSaving = true;
    await runWithErrorNotice(async () => {
      const { delivery, notice } = await callChannel('playbook.save', request);
      if (notice) notices.show('warning', notice);
      receiveDelivery(delivery);
    });
    isSaving = false;
  }

  const listSaveMenuItems = (
    which: SaveRequest['which'],
    extraFormats: [label: string, product: SaveRequest['product']][],
  ) =>
    [['PDF', 'card'] as const, ['HTML', 'card'] as const, ...extraFormats].map(([label, product]) => ({
      label,
      run: () => savePlaybook({ which, product, pdf: label === 'PDF' }),
    }));

  fileDrops.accept(importPlaybook);
</script>

<Screen title="Playbooks" lead="Standing orders for the control room’s wall, by time, sky and tank level.">
  {#snippet actions()}
    {#if app.project.weather}
      <span role="status" class="muted">{isSaving ? 'Making the file…' : ''}</span>
      <button
        title="A playbook’s CSV or workbook, as Helioplan exports it"
        onclick={() => runWithErrorNotice(async () => importPlaybook(await pickFiles('playbook')))}
      >
        Import…
      </button>
      <MenuButton
        label="Save all twelve months"
        items={listSaveMenuItems({ year: selection.year }, [
          ['Workbook', 'workbook'],
          ['CSV files', 'tables'],
        ])}
      />
    {/if}
  {/snippet}

  {#if !app.project.weather}
    <Empty
      title="No weather yet"
      text="Playbooks are made from the site’s past weather. Ten years of it are much better than one."
      link={{ screen: 'weather', label: 'Add weather' }}
    />
  {:else}
    {#if !userPlaybook}<YearResult />{/if}
    <div class="row">
      <Segmented label="Month" bare options={SHORT_MONTH_OPTIONS} value={selection.month} onchange={selectMonth} />
      {#if dependsOnYear}
        <SelectField
          label="Year"
          bare
          options={YEAR_OPTIONS}
          value={selection.year}
          onchange={(year) => (selection.year = year)}
        />
      {/if}
      {#if entry}
        <SelectField
          label="Playbook"
          bare
          options={[
            ...playbooks.map(({ id, label }) => ({ value: id, label })),
            ...userPlaybooks.map(({ id, name }) => ({ value: id, label: `Your own: ${name}` })),
          ]}
          value={userPlaybook?.id ?? entry.id}
          onchange={selectPlaybook}
        />
        <div class="row last">
          <button onclick={() => copyPlaybook(entry)}>Copy and edit</button>
          <MenuButton
            label="Save the card"
            items={listSaveMenuItems(
              userPlaybook
                ? { ownId: userPlaybook.id }
                : { year: selection.year, one: { month: entry.month, id: entry.id } },
              [['CSV', 'cardCsv']],
            )}
          />
        </div>
      {/if}
    </div>
    {#if monthlyQuery.error}
      <Banner tone="error">{monthlyQuery.error}</Banner>
    {:else if !result || !entry}
      <p role="status" class="card muted">Working out the orders…</p>
    {:else if userPlaybook}
      {#key userPlaybook.id}<OwnPlaybook own={userPlaybook} inputs={result.inputs} rival={entry} {inputsKey} />{/key}
    {:else}
      <!-- The first sentence is already in the card's heading. -->
      {@const priceNote = result.basis.slice(result.basis.indexOf('.') + 1)}
      <div class="card stack tight">
        <PlaybookCard card={createMonthPlaybookCard(result, entry)} />
        {#if priceNote}<p class="hint">{priceNote}</p>{/if}
      </div>
    {/if}
    <LimitsLine holds={['daily']} />
    <Fold title="Steadiness" note="How calm the orders are.">
      <div class="card"><SettingField name="steadiness" /></div>
    </Fold>
  {/if}
</Screen>

<style>
  .last {
    margin-left: auto;
  }
</style>
