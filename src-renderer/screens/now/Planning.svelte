<script lang="ts">
  import { REPLAN_HOURS } from '../../../src-main/analyses/now/request';
  import { SETTING_QUANTITIES } from '../../../src-main/analyses/inputs/settings';
  import { STEP_CHOICES_MINUTES } from '../../../src-main/model/plant-model';
  import { formatNumber } from '../../../src-main/util/table';
  import { HOUR_MS } from '../../../src-main/util/time';
  import { createQuantitySchema } from '../../../src-main/util/quantity';
  import { app } from '../../app/state.svelte';
  import { parseTypedNumber } from '../../app/text';
  import Card from '../../controls/Card.svelte';
  import EffortField from '../../controls/EffortField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import SettingField from '../../controls/SettingField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { NowRequestModel } from './entry.svelte';

  const {
    entry,
    computeDefaultStorageValue,
  }: { entry: NowRequestModel; computeDefaultStorageValue: number | undefined } = $props();
  const STORAGE_VALUE = SETTING_QUANTITIES.storageValuePerMWh;
  const { replanHours, storageValuePerMWh } = $derived(entry.request);
  const defaultValueText = $derived(
    computeDefaultStorageValue === undefined ? '' : formatNumber(computeDefaultStorageValue, 2),
  );
  const replanOptions = $derived([
    ...REPLAN_HOURS.toReversed().map((value) => ({
      value,
      label: `In ${value} h, ${entry.clock.brief(entry.firstStepMs + value * HOUR_MS)}`,
    })),
    { value: null, label: 'None: follow this one' },
  ]);

  const parseStorageValue = (text: string): number | null => (text.trim() === '' ? null : parseTypedNumber(text));
  const validateStorageValue = (text: string): string | undefined =>
    createQuantitySchema(STORAGE_VALUE).nullable().safeParse(parseStorageValue(text)).error?.issues[0].message;
</script>

<Card
  title="Planning"
  note="Risk weight and effort concern only the fixed plan. They, the horizon, the step and the steadiness are the project’s: the study uses them too."
>
  <div class="fields">
    <SelectField
      label="Next plan"
      help="The fixed plan counts on this chance to correct course."
      options={replanOptions}
      value={replanHours}
      onchange={(replanHours) => entry.edit('the next plan', { replanHours })}
    />
    <TextField
      label={STORAGE_VALUE.label}
      unit="{app.document.tariff.currency}/MWht"
      numeric
      placeholder={defaultValueText}
      help="If empty, the playbook looks on to the days after, and the fixed plan counts {defaultValueText ||
        'the usual value'}."
      value={String(storageValuePerMWh ?? '')}
      check={validateStorageValue}
      onchange={(text) => entry.edit(STORAGE_VALUE.label, { storageValuePerMWh: parseStorageValue(text) })}
    />
    <SettingField name="horizonHours" />
    <SelectField
      label="Step"
      help="Orders can change this often."
      options={STEP_CHOICES_MINUTES.map((value) => ({ value, label: `${value} minutes` }))}
      value={entry.stepMinutes}
      onchange={(stepMinutes) => app.editSettings('Step', { stepMinutes })}
    />
    <SettingField name="steadiness" />
    <SettingField name="riskWeight" />
    <EffortField />
  </div>
</Card>

<style>
  .fields {
    grid-template-columns: repeat(3, 1fr);
  }
</style>
