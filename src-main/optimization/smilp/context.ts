import type { StepCoefficients } from '../../model/coefficients';
import { getSetPointDecimals } from '../../model/plan';
import type { PlantModel } from '../../model/plant-model';
import type { StepResult } from '../../model/simulator';
import type { LinearExpression, LinearModel } from './linear-model';

/**
 * Returns the margin that models a strict inequality: a tenth of the set-point resolution, or `shortfallMW` if the
 * starting plan's margin is smaller.
 */
export function computeStrictMarginMW({ plant }: PlantModel, shortfallMW: number | false): number {
  const defaultMW = Math.max(1e-4, 1 / 10 ** (getSetPointDecimals(plant) + 1));
  return shortfallMW === false ? defaultMW : Math.min(defaultMW, shortfallMW);
}

/** One unit's plan variables in one step, shared by all scenarios. */
export interface SetPointVariables {
  on: LinearExpression;
  valueMW: LinearExpression;
  upperBoundMW: number;
}

/** The input of each constraint family: one step of one scenario. */
export interface ConstraintContext {
  model: LinearModel;
  plantModel: PlantModel;
  receiver: SetPointVariables;
  cycle: SetPointVariables;
  /** The turbine's set-point is high enough to generate in the last step of a start. */
  coversStart: LinearExpression;
  coefficients: StepCoefficients;
  /** The simulated step under the starting plan. */
  traced: StepResult;
  /** Names the rows and columns of a family here, as in `storageBalance_level_s3_k17`. */
  namer: (family: string) => (label: string) => string;
}

/** Labels `modes` by completed start steps, from 0 (off), for `split`. */
export function createStartModes(modes: readonly LinearExpression[]): Record<string, LinearExpression> {
  return Object.fromEntries(modes.map((mode, done) => [`done${done}`, mode]));
}
