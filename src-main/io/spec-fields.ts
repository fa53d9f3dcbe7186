// The field types of an `ImportSpec`. A field's schema, command-line flag and preview control follow from its declaration.
import { z } from 'zod';

export interface FieldDeclaration {
  type: 'text' | 'column' | 'number' | 'choice';
  /** Without dashes or prefix: `clock` for `--weather-clock`. */
  flag: string;
  label: string;
  help?: string;
  unit?: string;
  choices?: { value: string | boolean; label: string }[];
  /** The value that applies when the field is not set. */
  fallback?: number;
}

export const FIELD_DECLARATIONS = z.registry<FieldDeclaration>();

export function defineField<Schema extends z.ZodType>(schema: Schema, declaration: FieldDeclaration): Schema {
  FIELD_DECLARATIONS.add(schema, declaration);
  return schema;
}

export function defineText(flag: string, label: string, help?: string): z.ZodString {
  return defineField(z.string().max(400), { type: 'text', flag, label, help });
}

/** A column's header, its number from 1, or `none`. The flag is `--NAME-column`. */
export function defineColumn(name: string, subject: string): z.ZodString {
  return defineField(z.string().max(200), { type: 'column', flag: `${name}-column`, label: `${subject} column` });
}

export function defineNumber(
  flag: string,
  label: string,
  schema: z.ZodNumber,
  details: Pick<FieldDeclaration, 'unit' | 'help' | 'fallback'> = {},
): z.ZodNumber {
  return defineField(schema, { type: 'number', flag, label, ...details });
}

/** `labels` maps each allowed value to its label in the preview. */
export function defineChoice<Value extends string>(
  flag: string,
  label: string,
  labels: Record<Value, string>,
): z.ZodType<Value, Value> {
  const choices = Object.entries<string>(labels).map(([value, label]) => ({ value, label }));
  return defineField(z.enum(Object.keys(labels) as Value[]), { type: 'choice', flag, label, choices });
}

/** The flag is `--NAME-unit`. */
export function defineUnit<Id extends string>(name: string, subject: string, ids: readonly Id[]): z.ZodType<Id, Id> {
  const formatUnit = (id: string): string =>
    id
      .replace('m2', 'm²')
      .replaceAll('-', ' ')
      .replace(/^[CF]$/, '°$&');
  const labels = Object.fromEntries(ids.map((id) => [id, formatUnit(id)])) as Record<Id, string>;
  return defineChoice(`${name}-unit`, `${subject} unit`, labels);
}
