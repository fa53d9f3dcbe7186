<script lang="ts">
  import { getField } from '../../../src-main/app/contract';
  import type { FieldName } from '../../../src-main/io/import-spec';
  import { parseTypedNumber } from '../../app/text';
  import type { Option } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { ImportDraft } from './draft.svelte';

  interface Props {
    draft: ImportDraft;
    name: FieldName;
    /** The choices that depend on the file, such as its columns or sheets. */
    options?: Option<string>[];
    /** The inferred value, which is shown until the field is set. */
    found?: string | number;
    assumed?: boolean;
    /** An open question needs this field. */
    asked?: boolean;
    /** The index of the file to which the value applies; null for all files. */
    scope?: number | null;
  }

  /** The control for one field of the `ImportSpec`, generated from its declaration. */
  const { draft, name, options, found, assumed = false, asked = false, scope = draft.scope }: Props = $props();
  const { type, label, help, unit, fallback, schema, choices: declared } = $derived(getField(name));
  const choices: Option<unknown>[] | undefined = $derived(options ?? declared);
  const value = $derived(draft.get(name, scope));
  const isNumeric = $derived(type === 'number');
  const foundLabel = $derived(choices ? choices.find((choice) => choice.value === found)?.label : found);
  const inferred = $derived(
    value === undefined && foundLabel ? `${foundLabel} (${assumed ? 'assumed' : 'found'})` : undefined,
  );

  const parseFieldText = (text: string): unknown =>
    text.trim() === '' ? undefined : isNumeric ? parseTypedNumber(text) : text.trim();

  function check(text: string): string | undefined {
    if (Number.isNaN(parseFieldText(text))) return 'Enter a number, or nothing.';
    return schema.optional().safeParse(parseFieldText(text)).error?.issues[0].message;
  }
</script>

{#if choices}
  <SelectField
    {label}
    options={[{ value: undefined, label: inferred ?? 'Automatic' }, ...choices]}
    {value}
    onchange={(selected) => draft.set(name, selected, scope)}
  />
{:else}
  <TextField
    {label}
    {help}
    {unit}
    numeric={isNumeric}
    placeholder={isNumeric ? (found ?? fallback)?.toString() : inferred}
    problem={asked && isNumeric ? 'Needed.' : undefined}
    value={String(value ?? '')}
    {check}
    onchange={(text) => draft.set(name, parseFieldText(text), scope)}
  />
{/if}
