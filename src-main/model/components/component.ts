// The declaration of a plant component. Forms, totals, tables, files and the dynamic programme are generated from it.
// Its physics is in `step.ts`.
import type { Color } from '../../util/chart';
import type { ModeSpec } from '../modes';
import type { OptionalSetPointKey, Unit } from '../plan';
import type { Plant } from '../plant';
import type { Decision } from '../playbook';
import type { PlantModel } from '../plant-model';
import type { DispatchAction } from '../protection-rules';
import type { StepResult } from '../step-types';
import type { OptionalTotals } from '../totals';
import type { DecisionSpec } from './decision';
import { isNumberSpec, type ChoiceSpec, type NumberSpec, type ParameterSpecs, type ValuesByPath } from './parameter';

/** Entries that do not apply may be written as `condition && entry`. */
export type Sparse<Entry> = (Entry | false | 0 | undefined)[];

export const compact = <Entry>(entries: Sparse<Entry> = []): Entry[] => entries.filter(Boolean) as Entry[];

/** A row of a result's table of components: one total, or a function of several. */
export type MetricSpec = [
  label: string,
  unit: string,
  value: keyof OptionalTotals | ((totals: OptionalTotals) => number),
];

/** A row of the yield's loss table: in the heat upstream of the turbine, or in the power downstream of it. */
export interface LossSpec {
  carrier: 'heat' | 'power';
  label: string;
  energyMWh: number;
  isGain?: true;
}

export type FlowKey = Extract<keyof StepResult, `${string}MWe`>;

/** An electric power flow: a layer of the flows chart, and a column of a table of scenarios. */
export interface FlowSpec {
  key: FlowKey;
  totalKey: keyof OptionalTotals;
  label: string;
  color: Color;
  opacity: number;
  /** An `exported` flow is part of `Step.soldMWe`. The chart stacks the kinds in this order. */
  kind: 'exported' | 'consumed' | 'curtailed';
}

/** A set-point column of a plan, in MWe. The step result reports the actual power under the same key. */
export interface SetPointSpec {
  key: OptionalSetPointKey;
  /** Its header in a plan file, and a pattern for the keys of the headers that are read as it. */
  column: string;
  headerPattern: RegExp;
  getMaxMWe(plant: Plant): number;
  /** Returns the heat that is stored, in MWt, per MWe taken. */
  getHeatPerMWe(plant: Plant): number;
}

/**
 * Behaviour that depends on the rest of the plant. It is separate from the parameters, from which the type `Plant` is
 * inferred.
 */
interface ParameterHooks {
  /** Returns the value to enter when the component is added to `plant`. */
  suggest?(plant: Plant): unknown;
  /** Returns the value that applies while an optional number is unset, if that is not 0. */
  getDefault?(plant: Plant, latitudeDeg?: number): number | undefined;
  /** Returns false where the value has no effect, so that forms and reports omit it. */
  isApplicable?(plant: Plant): boolean;
  /** Returns the other values that must be set together with this one. */
  getLinkedValues?(plant: Plant, value: unknown): ValuesByPath;
}

interface ComponentSpec<TotalKey extends string> {
  id: string;
  name: string;
  /** A description for the user. Only optional components have one. */
  description?: string;
  /** The path of the object that holds its parameters in a plant file. The default is `id`. */
  section?: string;
  parameters: ParameterSpecs;
  /** By the key of a parameter. */
  hooks?: Record<string, ParameterHooks>;
  /** Lists cross-parameter validation errors, which make the plant invalid. */
  listErrors?(plant: Plant): Sparse<[path: string, message: string]>;
  /** Lists the values that can be simulated but are implausible. */
  listWarnings?(plant: Plant, stepMinutes: number): Sparse<[finding: string, suggestedFix: string]>;
  /** Returns its size for a one-line summary of the plant, such as "250 MWe of PV". */
  describeSize?(plant: Plant, formatNumber: (value: number) => string): Sparse<string>[number];
  /** Returns its maximum contribution to the plant's export, in MWe. */
  getMaxExportMWe?(plant: Plant): number;
  /** Returns its name within a sentence, if it has an effect that the paper's methods do not model. */
  describeExtension?(plantModel: PlantModel): Sparse<string>[number];

  /** The dynamic programme's states of one unit. A generating turbine has one at each of `loadsMW`. */
  states?: { unit: Unit; list(plantModel: PlantModel, loadsMW: readonly number[]): ModeSpec[] };
  /** Lists one axis of the action space. `canFollow` is true if there is firm power or an offer. */
  listActions?(plantModel: PlantModel, loadsMW: readonly number[], canFollow: boolean): Partial<DispatchAction>[];
  /** The playbook decisions that control it. */
  decisions?: Partial<Record<Decision, DecisionSpec>>;
  setPoint?: SetPointSpec;

  /** The published names of its totals. */
  totalKeys?: readonly TotalKey[];
  /** Accumulates one step of `hours` into `totals`. One function per total would slow long simulations. */
  addTotals?(totals: Record<TotalKey, number>, step: StepResult, hours: number): void;
  listMetrics?(plant: Plant): Sparse<MetricSpec>;
  listLosses?(plant: Plant, totals: OptionalTotals & { grossMWh: number }): LossSpec[];
  flows?: FlowSpec[];
}

interface ParameterContext extends ParameterHooks {
  component: PlantComponent;
  key: string;
  /** As in a plant file, such as `cycle.warmStart.hours`. */
  path: string;
}

export type ListedParameter = NumberSpec & ParameterContext;
export type AnyParameter = ListedParameter | (ChoiceSpec & ParameterContext);

export interface PlantComponent<TotalKey extends string = string> extends Omit<ComponentSpec<TotalKey>, 'parameters'> {
  parameters: AnyParameter[];
  /** The numeric entries of `parameters`. */
  numbers: ListedParameter[];
  /** The paths that hold it in a plant file: its own object, or its keys in another component's. */
  paths: string[];
  totalKeys: readonly TotalKey[];
}

/** Returns `spec` with its parameters listed by path. */
export function defineComponent<TotalKey extends string = never>(
  spec: ComponentSpec<TotalKey>,
): PlantComponent<TotalKey> {
  const { id, section = id, totalKeys = [] } = spec;
  const component: PlantComponent<TotalKey> = { ...spec, totalKeys, parameters: [], numbers: [], paths: [] };
  for (const [key, parameter] of Object.entries(spec.parameters))
    component.parameters.push({ ...parameter, ...spec.hooks?.[key], component, key, path: `${section}.${key}` });
  component.numbers = component.parameters.filter(isNumberSpec);
  component.paths = section.endsWith(id) ? [section] : component.parameters.map(({ path }) => path);
  return component;
}

/** Rounds to five significant digits, for an error message. */
export const roundForMessage = (value: number): number => Number(value.toPrecision(5));
