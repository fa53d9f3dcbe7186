// Counts changes in turbine load.
import type { PlantModel } from './plant-model';
import type { StepResult } from './step-types';

/** Fractions of maximum heat input above which a step-to-step difference counts as a change, and as a swing. */
export const LOAD_CHANGE_FRACTION = 0.1;
export const LOAD_SWING_FRACTION = 0.7;
/** A change opposite to the previous one within this time is a reversal. */
const REVERSAL_HOURS = 1;

export interface LoadChangeCounts {
  loadChanges: number;
  loadSwings: number;
  loadReversals: number;
}

/** Counts load changes between consecutive steps in which the turbine generates. */
export class LoadChangeCounter {
  readonly moves: LoadChangeCounts = { loadChanges: 0, loadSwings: 0, loadReversals: 0 };
  private loadMW = 0;
  private direction = 0;
  private stepsSinceChange = 0;

  constructor(private readonly plantModel: PlantModel) {}

  see(steps: readonly Pick<StepResult, 'loadMW'>[]): this {
    const { moves, plantModel } = this;
    for (const { loadMW } of steps) {
      const changeFraction = loadMW > 0 && this.loadMW > 0 ? (loadMW - this.loadMW) / plantModel.plant.cycle.maxMW : 0;
      this.stepsSinceChange++;
      if (Math.abs(changeFraction) > LOAD_CHANGE_FRACTION) {
        const isWithinReversalWindow = this.stepsSinceChange * plantModel.stepHours <= REVERSAL_HOURS + 1e-9;
        moves.loadChanges++;
        moves.loadSwings += Number(Math.abs(changeFraction) > LOAD_SWING_FRACTION);
        moves.loadReversals += Number(isWithinReversalWindow && changeFraction * this.direction < 0);
        [this.direction, this.stepsSinceChange] = [changeFraction, 0];
      }
      this.loadMW = loadMW;
    }
    return this;
  }
}
