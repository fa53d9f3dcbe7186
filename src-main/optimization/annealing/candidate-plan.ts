import { sortIndicesAscending, sum } from '../../util/numbers';
import { getSetPointDecimals, getUnitSetPoints, UNITS, type Plan, type Unit } from '../../model/plan';
import { computePlanningCeiling, type Problem } from '../problem';

/** One unit's accepted (`kept`) and `trial` set-points. Writes are rounded to the grid and clamped to the limits. */
export class SetPointSeries {
  readonly kept: Float64Array;
  /** Set-points are multiples of this. */
  readonly gridMW: number;
  readonly lowestMW: number;
  /** Per step; 0 where the unit must be off. */
  readonly highestMW: Float64Array;
  /** Steps in which the unit may run. */
  readonly openSteps: number[];
  /** Steps at which the accepted set-point changes, preceded by 0 and followed by the step count. */
  edges: number[] = [];
  /** `trial` differs from `kept` only in [`changedFrom`, `changedTo`). */
  changedFrom: number;
  changedTo = 0;
  /** Writes to steps before this index are ignored. */
  settledSteps = 0;

  constructor(
    readonly trial: Float64Array,
    minMW: number,
    upperBoundMW: readonly number[],
    private readonly gridPerMW: number,
  ) {
    this.gridMW = 1 / gridPerMW;
    this.kept = new Float64Array(trial.length);
    this.changedFrom = trial.length;
    this.lowestMW = Math.ceil(minMW * gridPerMW - 1e-9) / gridPerMW;
    // Where no multiple of the grid lies between the limits, the unit runs at its ceiling.
    this.highestMW = Float64Array.from(upperBoundMW, (mw) =>
      Math.max(Math.floor(mw * gridPerMW + 1e-9) / gridPerMW, Math.min(mw, this.lowestMW)),
    );
    this.openSteps = upperBoundMW.flatMap((mw, k) => (mw > 0 ? [k] : []));
    this.edges = [0, trial.length];
  }

  /** Any set-point above 0 means on. */
  set(k: number, mw: number): void {
    const clampedMW =
      mw > 0
        ? Math.min(this.highestMW[k], Math.max(this.lowestMW, Math.round(mw * this.gridPerMW) / this.gridPerMW))
        : 0;
    if (clampedMW === this.trial[k] || k < this.settledSteps) return;
    this.trial[k] = clampedMW;
    if (k < this.changedFrom) this.changedFrom = k;
    if (k >= this.changedTo) this.changedTo = k + 1;
  }

  fill(from: number, to: number, mw: number): void {
    for (let k = from; k < to; k++) this.set(k, mw);
  }

  /** Adds `mw` to the non-zero set-points in [`from`, `to`), without turning any off. */
  add(from: number, to: number, mw: number): void {
    for (let k = from; k < to; k++) if (this.trial[k] > 0) this.set(k, Math.max(this.lowestMW, this.trial[k] + mw));
  }

  /** Returns the sum of `trial` minus `kept`. */
  addedMW(): number {
    let added = 0;
    for (let k = this.changedFrom; k < this.changedTo; k++) added += this.trial[k] - this.kept[k];
    return added;
  }

  /** Returns the number of set-point changes in `trial` minus that in `kept`. */
  addedEdges(): number {
    const { trial, kept } = this;
    let added = 0;
    for (let k = Math.max(1, this.changedFrom); k <= this.changedTo && k < trial.length; k++) {
      added += Number(trial[k] !== trial[k - 1]) - Number(kept[k] !== kept[k - 1]);
    }
    return added;
  }

  keep(): void {
    if (this.changedTo === 0) return;
    const { trial, kept } = this;
    this.copyChange(trial, kept);
    this.edges = [0];
    for (let k = 1; k < kept.length; k++) if (kept[k] !== kept[k - 1]) this.edges.push(k);
    this.edges.push(kept.length);
  }

  revert(): void {
    this.copyChange(this.kept, this.trial);
  }

  private copyChange(source: Float64Array, target: Float64Array): void {
    for (let k = this.changedFrom; k < this.changedTo; k++) target[k] = source[k];
    this.changedFrom = source.length;
    this.changedTo = 0;
  }
}

/** An accepted plan and a trial modification of it. Both are initially all off. */
export class CandidatePlan {
  readonly receiver: SetPointSeries;
  readonly cycle: SetPointSeries;
  readonly steps: number;
  readonly stepsPerHour: number;
  /** Potential power in the sunnier half of the scenarios. */
  readonly sunny: number[][];

  /** `trial` holds the views of kernel memory to which the trial plan is written. */
  constructor(problem: Problem, trial: Record<Unit, Float64Array>) {
    const upperBounds = computePlanningCeiling(problem);
    const { plant, stepHours } = problem.plantModel;
    const gridPerMW = 10 ** getSetPointDecimals(plant);
    this.receiver = new SetPointSeries(trial.receiver, plant.receiver.minMW, upperBounds.receiverMW, gridPerMW);
    this.cycle = new SetPointSeries(trial.cycle, plant.cycle.minMW, upperBounds.cycleMW, gridPerMW);
    this.steps = trial.cycle.length;
    this.stepsPerHour = 1 / stepHours;
    const powers = problem.scenarios.map(({ thermalMW }) => thermalMW);
    this.sunny = sortIndicesAscending(powers.map(sum))
      .slice(Math.floor(powers.length / 2))
      .map((i) => powers[i]);
  }

  load(plan: Plan): void {
    for (const unit of UNITS) getUnitSetPoints(plan, unit).forEach((mw, k) => this[unit].set(k, mw));
  }

  settle(steps: number): void {
    for (const unit of UNITS) this[unit].settledSteps = steps;
  }

  get changed(): boolean {
    return this.receiver.changedTo > 0 || this.cycle.changedTo > 0;
  }

  /** The first step that the change can affect. The receiver drains in the step before it is turned off. */
  get resumeAt(): number {
    return Math.max(0, Math.min(this.receiver.changedFrom - 1, this.cycle.changedFrom));
  }

  get edgeCount(): number {
    return this.receiver.edges.length + this.cycle.edges.length - 4;
  }

  addedEdges(): number {
    return this.receiver.addedEdges() + this.cycle.addedEdges();
  }

  keep(): void {
    this.receiver.keep();
    this.cycle.keep();
  }

  revert(): void {
    this.receiver.revert();
    this.cycle.revert();
  }

  keptPlan(): Plan {
    return { receiverMW: Array.from(this.receiver.kept), cycleMW: Array.from(this.cycle.kept) };
  }
}
