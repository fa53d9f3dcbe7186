<script lang="ts">
  import { parseTypedNumbers } from '../app/text';
  import TextField, { type FieldProps } from './TextField.svelte';

  interface Props extends FieldProps {
    values: readonly number[];
    /** Returns the validation error of `values`. */
    rule: (values: number[]) => string | undefined;
    onchange: (values: number[]) => void;
  }

  const { values, rule, onchange, ...field }: Props = $props();

  function validateText(text: string): string | undefined {
    const numbers = parseTypedNumbers(text);
    return numbers.every(Number.isFinite) ? rule(numbers) : 'Enter numbers, with a comma and a space between them.';
  }
</script>

<TextField
  {...field}
  value={values.join(', ')}
  check={validateText}
  onchange={(text) => onchange(parseTypedNumbers(text))}
/>
