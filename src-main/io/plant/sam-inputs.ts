import { InputError } from '../../util/errors';
import { quoteText } from '../files';
import { parseNumber } from '../tables/numbers';

/** A parameter value, and a description of the SAM inputs from which it was derived. */
export interface DerivedParameter {
  value: number;
  from: string;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const FIELD_SIZE = /^(N_hel|A_sf|helio_positions)/;

/** Returns the inputs in one object. PySAM nests them in groups, and its defaults files nest the groups in `defaults`. */
export function flattenSamGroups(json: Record<string, unknown>): Record<string, unknown> {
  const root = isObject(json.defaults) ? json.defaults : json;
  if (Object.keys(root).some((key) => /^p_ref$/i.test(key))) return root;
  const entries = Object.entries(root);
  return Object.fromEntries(
    entries.flatMap(([key, value]) => (isObject(value) ? Object.entries(value) : [[key, value]])),
  );
}

export function isSamCase(json: Record<string, unknown>): boolean {
  const inputs = new SamInputs('', json);
  return ['P_ref', 'tshours', 'solarm', 'system_capacity', 'solar_resource_file'].some((name) => inputs.has(name));
}

/** Case-insensitive access to SAM's inputs, which records those that were read. */
export class SamInputs {
  private readonly entries = new Map<string, { key: string; value: unknown }>();
  private readonly used = new Set<string>();

  constructor(
    private readonly fileName: string,
    json: Record<string, unknown>,
  ) {
    for (const [key, value] of Object.entries(flattenSamGroups(json)))
      this.entries.set(key.toLowerCase(), { key, value });
  }

  /**
   * Returns false for an absent input, for "nan" (not yet calculated), and for a field size of at most 1 (no layout
   * yet).
   */
  has(name: string): boolean {
    const value = this.entries.get(name.toLowerCase())?.value ?? 'nan';
    if (FIELD_SIZE.test(name) && (Array.isArray(value) ? value.length : Number(value)) <= 1) return false;
    return typeof value !== 'string' || value.toLowerCase() !== 'nan';
  }

  raw(name: string): unknown {
    this.used.add(name.toLowerCase());
    return this.entries.get(name.toLowerCase())?.value;
  }

  number(name: string): number {
    const raw = this.raw(name);
    if (name === 'helio_positions' && Array.isArray(raw)) return raw.length;
    const text = typeof raw === 'object' ? '…' : String(raw);
    const value = parseNumber(text.trim(), 'point');
    if (Number.isNaN(value))
      throw new InputError(
        `${this.fileName}: ${name}: ${quoteText(text)} is not a number. Export the case from SAM again.`,
      );
    return value;
  }

  /** Returns the inputs as numbers, or undefined if any is absent. */
  numbers(...names: string[]): number[] | undefined {
    return names.every((name) => this.has(name)) ? names.map((name) => this.number(name)) : undefined;
  }

  numberOr(name: string, fallback: number): number {
    return this.has(name) ? this.number(name) : fallback;
  }

  /** Returns the input's values as a flat array, which is empty if the input is absent. */
  getArray(name: string): number[] {
    return this.has(name) ? [this.raw(name)].flat(2).map(Number) : [];
  }

  unused(): string[] {
    return [...this.entries].flatMap(([name, { key }]) => (this.used.has(name) ? [] : [key]));
  }
}
