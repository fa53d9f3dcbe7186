// How a component declares its parameters, and the plant file's schema that follows from them.
import { z } from 'zod';
import { createQuantitySchema, type Quantity } from '../../util/quantity';

/** Where a default comes from: the paper, NREL's System Advisor Model, or our inference from the paper's results. */
export type ParameterSource = 'paper' | 'SAM' | 'inferred';

/** Values by their path in a plant file, such as `receiver.minMW`. Undefined removes a value. */
export type ValuesByPath = Record<string, unknown>;

/** Large enough for any currency. */
export const MAX_COST = 1e12;

/** Lets What-if sweep a component that the plant lacks. */
interface SizeSpec {
  /** The size that is equivalent to no component is the plant's maximum export, and not 0. */
  limitsExport?: true;
  /** The path of a value that is sized in proportion. */
  resizes?: string;
  /** The component's other parameters stay unset. */
  isIndependent?: true;
}

export interface NumberSpec extends Quantity {
  source: ParameterSource;
  /** A plant file must give a `required` value. An `optional` one stays undefined. Any other is set to `default`. */
  presence?: 'required' | 'optional';
  /** The path of the parameter in proportion to which `default` is scaled when the component is added. */
  scalesWith?: string;
  /** For a title that already names the component. */
  shortLabel?: string;
  size?: SizeSpec;
}

/** One of `options`, which maps each value to its label, or a boolean where there are none. */
export interface ChoiceSpec {
  label: string;
  help: string;
  default: string | boolean;
  source: ParameterSource;
  options?: Record<string, string>;
}

export type ParameterSpecs = Record<string, NumberSpec | ChoiceSpec>;

export const REQUIRED = { presence: 'required' } as const;
export const OPTIONAL = { presence: 'optional' } as const;

export function defineNumber(
  label: string,
  unit: string,
  defaultValue: number,
  [min, max]: [number, number],
  source: ParameterSource,
  help: string,
): Quantity & { source: ParameterSource } {
  return { label, unit, default: defaultValue, min, max, source, help };
}

export const isNumberSpec = <Spec extends NumberSpec | ChoiceSpec>(spec: Spec): spec is Extract<Spec, NumberSpec> =>
  typeof spec.default === 'number';

type ValueOf<Spec> = Spec extends { options: object }
  ? keyof Spec['options']
  : Spec extends { default: number }
    ? number
    : boolean;

type ShapeOf<Specs> = {
  [Key in keyof Specs]: Specs[Key] extends typeof OPTIONAL
    ? z.ZodOptional<z.ZodNumber>
    : z.ZodDefault<z.ZodType<ValueOf<Specs[Key]>, ValueOf<Specs[Key]>>>;
};

function createSchema(spec: NumberSpec | ChoiceSpec): z.ZodType {
  if (isNumberSpec(spec)) {
    if (!spec.presence) return createQuantitySchema(spec);
    const schema = createQuantitySchema(spec).unwrap().optional();
    const error = `it is missing. Enter a number from ${spec.min} to ${spec.max}.`;
    return spec.presence === 'required' ? schema.nonoptional(error) : schema;
  }
  if (!spec.options) return z.boolean('write true or false.').default(spec.default === true);
  const values = Object.keys(spec.options);
  return z.enum(values, `write "${values.join('" or "')}".`).default(String(spec.default));
}

/** Returns the schema of each parameter, by its key in a plant file. */
export function createShape<Specs extends ParameterSpecs>(specs: Specs): ShapeOf<Specs> {
  return Object.fromEntries(Object.entries(specs).map(([key, spec]) => [key, createSchema(spec)])) as ShapeOf<Specs>;
}
