<script lang="ts">
  import { nowRequestSchema, type NowRequest } from '../../../src-main/analyses/now/request';
  import { clamp, roundTo } from '../../../src-main/util/numbers';
  import { formatExact } from '../../../src-main/util/table';
  import { app } from '../../app/state.svelte';
  import { parseTypedNumber } from '../../app/text';
  import NumberField from '../../controls/NumberField.svelte';
  import TextField from '../../controls/TextField.svelte';

  /** Three grid cells: the storage level in MWht and in percent, and the current DNI. */
  const { request, onchange }: { request: NowRequest; onchange: (label: string, change: Partial<NowRequest>) => void } =
    $props();

  const { capacityMWh, minFraction } = $derived(app.document.plant.storage);
  const levelMWh = $derived(request.storageMWh ?? capacityMWh * minFraction);
  const levelFields = $derived([
    { label: 'Storage level', unit: 'MWht', full: capacityMWh },
    { label: 'Share of capacity', unit: '%', full: 100 },
  ]);
  const parseDni = (text: string): number | null => (text.trim() === '' ? null : parseTypedNumber(text));

  /** Validates `level` on a scale from 0 to `full`. Values are compared as displayed, rounded to one decimal. */
  function validateLevel(level: number, full: number): string | undefined {
    const minLevel = roundTo(full * minFraction, 1);
    return roundTo(level, 1) >= minLevel && roundTo(level, 1) <= roundTo(full, 1)
      ? undefined
      : `Enter ${formatExact(minLevel)} (the minimum) to ${formatExact(roundTo(full, 1))}.`;
  }

  function setLevel(level: number, full: number): void {
    const storageMWh = clamp(roundTo((level / full) * capacityMWh, 6), capacityMWh * minFraction, capacityMWh);
    onchange('Storage level', { storageMWh, unmeasured: null });
  }
</script>

{#each levelFields as { label, unit, full } (unit)}
  <NumberField
    {label}
    {unit}
    value={roundTo((levelMWh / capacityMWh) * full, 1)}
    rule={(level) => validateLevel(level, full)}
    problem={unit === '%' ? undefined : validateLevel(levelMWh, full)}
    onchange={(level) => setLevel(level, full)}
  />
{/each}
<TextField
  label="Present DNI"
  unit="W/m²"
  numeric
  placeholder="Optional"
  value={String(request.dniWM2 ?? '')}
  check={(text) => nowRequestSchema.shape.dniWM2.safeParse(parseDni(text)).error?.issues[0].message}
  onchange={(text) => onchange('the present DNI', { dniWM2: parseDni(text) })}
/>
