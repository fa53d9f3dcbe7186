<script lang="ts">
  import type { SiteClock } from '../../../src-main/analyses/now/site-clock';
  import { nowRequestSchema } from '../../../src-main/analyses/now/request';
  import { typedHours } from '../../app/text';
  import TextField from '../../controls/TextField.svelte';

  /** Two grid cells that edit the date and the time of `ms`, in the display time zone. */
  interface Props {
    clock: SiteClock;
    ms: number;
    labels: [date: string, time: string];
    help?: string;
    /** The time field receives the focus when its dialog opens. */
    first?: boolean;
    /** Returns the validation error of an instant. */
    rule?: (ms: number) => string | undefined;
    onchange: (ms: number) => void;
  }

  const { clock, ms, labels, help, first, rule, onchange }: Props = $props();
  const getMsWithDate = (text: string): number => clock.instant(text.trim(), clock.hour(ms));
  const getMsWithTime = (text: string): number => clock.instant(clock.date(ms), typedHours(text));

  const validateDate = (text: string): string | undefined =>
    nowRequestSchema.shape.start.safeParse(`${text.trim()}T00:00`).success
      ? rule?.(getMsWithDate(text))
      : 'Enter a date such as 2024-07-15.';

  const validateTime = (text: string): string | undefined =>
    typedHours(text) >= 0 && typedHours(text) <= 24 ? rule?.(getMsWithTime(text)) : 'Enter a time from 00:00 to 24:00.';
</script>

<TextField
  label={labels[0]}
  value={clock.date(ms)}
  check={validateDate}
  onchange={(text) => onchange(getMsWithDate(text))}
/>
<TextField
  label={labels[1]}
  {help}
  {first}
  value={clock.time(ms)}
  check={validateTime}
  onchange={(text) => onchange(getMsWithTime(text))}
/>
