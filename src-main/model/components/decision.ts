// The declaration of a playbook decision. The dynamic programme, the card, its file format and the editor all use it.
import type { StepBounds } from '../limits';
import type { PlaybookStep, Decision } from '../playbook';
import type { PlantModel } from '../plant-model';
import type { DispatchAction } from '../protection-rules';
import type { PlantState } from '../state';

export interface DecisionSpec {
  /** The name of the unit that it commands. */
  unit: string;
  /** Its column header in a card's file. */
  name: string;
  /** Card labels: `when` is the unit's state, and `action` applies where the storage level meets the threshold. */
  when: string;
  action: string;
  /** The index in `DECISION_OPTIONS` of the order that `action` names. */
  acts: 0 | 1;
  /** The option indices that a fitted playbook may use, in order of increasing storage level. Any may be skipped. */
  orderedActions: readonly (0 | 1)[];
  /** It sets a running turbine's load. Only a row's first step is evaluated, since later ones begin at the load that it set. */
  setsLoad?: true;
  /** Returns whether the plant has this decision. `canFollow` is true where there is firm power or an offer. */
  has(plantModel: PlantModel, canFollow: boolean): boolean;
  /** Returns whether the decision has any effect in a step. If not, its first option is used. */
  applies(step: { upperBounds: StepBounds; promises: boolean }): boolean;
  isAsked(plantModel: PlantModel, state: PlantState): boolean;
  /**
   * Returns true if `dispatchAction` requires the second option, false if the first, and null if it is consistent with either.
   */
  obeyed(dispatchAction: DispatchAction): boolean | null;
  /** The decision that applies where a playbook omits this one. Without one, its first order applies. */
  otherwise?: Decision;

  /** Returns `when` for a plant on which it differs. */
  describeState?(plantModel: PlantModel): string;
  /** On the card its action comes after Stop, and overrides the load columns. */
  beatsLoad?: true;
  /** The instruction for when its threshold is not met, if any action is needed. */
  lapse?: string;
  /** Returns what its action means, for the card's protection rules. */
  meaning?(plantModel: PlantModel, steps: readonly PlaybookStep[]): string;
  /** Returns the whole order, for a unit that has no other decision. */
  order?(plantModel: PlantModel, isActionOrdered: boolean): string;
}

export const returnTrue = (): boolean => true;
