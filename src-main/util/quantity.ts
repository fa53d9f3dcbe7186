import { z } from 'zod';

/** Declares a numeric user setting. The file schema, the form, the flags and the docs derive from it. */
export interface Quantity {
  label: string;
  /** Empty for a pure number. `¤` stands for the project's currency. */
  unit: string;
  default: number;
  min: number;
  max: number;
  integer?: boolean;
  help: string;
}

export function createQuantitySchema(quantity: Quantity): z.ZodDefault<z.ZodNumber> {
  const { min, max, unit, integer } = quantity;
  const suffix = unit && !unit.includes('¤') ? ` ${unit}` : '';
  const error = (issue: { input?: unknown }): string => {
    const received = typeof issue.input === 'number' ? String(issue.input) : JSON.stringify(issue.input);
    return `${received} is not allowed. Enter a ${integer ? 'whole ' : ''}number from ${min} to ${max}${suffix}.`;
  };
  const number = z.number({ error }).min(min, { error }).max(max, { error });
  return (integer ? number.int({ error }) : number).default(quantity.default);
}

export function createQuantityShape<K extends string>(
  quantities: Record<K, Quantity>,
): Record<K, z.ZodDefault<z.ZodNumber>> {
  const entries = Object.entries<Quantity>(quantities).map(([key, quantity]) => [key, createQuantitySchema(quantity)]);
  return Object.fromEntries(entries);
}

/** Returns an object schema that rejects unknown keys, so that a misspelt key never falls back to a default. */
export function createStrictObjectSchema<S extends z.ZodRawShape>(shape: S): z.ZodObject<S, z.core.$strict> {
  const keys = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `"${issue.keys[0]}" is not a known key. Use one of: ${keys}.`
        : `expected an object with the keys ${keys}.`,
  });
}
