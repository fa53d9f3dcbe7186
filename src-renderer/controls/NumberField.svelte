<script lang="ts">
  import type { ZodType } from 'zod';
  import { parseTypedNumber } from '../app/text';
  import TextField, { type FieldProps } from './TextField.svelte';

  interface Props extends FieldProps {
    /** Null shows an empty field. */
    value: number | null;
    /** A schema for the number, or a function that returns its validation error. */
    rule?: ZodType | ((value: number) => string | undefined);
    parse?: (text: string) => number;
    show?: (value: number) => string;
    onchange: (value: number) => void;
  }

  const {
    value,
    rule,
    parse = parseTypedNumber,
    show = (number) => String(Number(number.toPrecision(8))),
    onchange,
    ...field
  }: Props = $props();

  function validateText(text: string): string | undefined {
    const number = parse(text);
    if (!Number.isFinite(number)) return 'Enter a number.';
    return typeof rule === 'function' ? rule(number) : rule?.safeParse(number).error?.issues[0].message;
  }
</script>

<TextField
  {...field}
  numeric
  value={value === null ? '' : show(value)}
  check={validateText}
  onchange={(text) => onchange(parse(text))}
/>
