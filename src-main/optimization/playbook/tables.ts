// Converts action values to a printable policy table. A decision depends on the observed sky class, the storage cell
// and one unit's mode, so each cell averages over the other unit's modes by their probabilities.
import { range, sum } from '../../util/numbers';
import {
  DECISION_OPTIONS,
  WEATHER_STATES,
  type DecisionOption,
  type Orders,
  type Decision,
  type WeatherStateName,
} from '../../model/playbook';
import type { DecisionSpec } from '../../model/components/decision';
import { isActionAllowed, listOrderedOptions, DECISION_SPECS } from '../../model/decisions';
import type { DispatchAction } from '../../model/protection-rules';
import { mergeCellsIntoBands, solveMonotoneActions, listAllowedPredecessors } from './bands';
import type { StateGrid } from '../dp/grid';
import type { BellmanBackup } from '../dp/bellman-operator';

/** One decision: its constant data, and the values accumulated for the current row. */
interface DecisionColumn {
  question: Decision;
  orderedActions: DecisionOption[];
  below: number[][];
  /** The persistent mode pairs in which the decision applies. */
  pairs: number[];
  /** By mode pair and option: a bit mask of the allowed actions. */
  masks: Int32Array;
  /** By sky class: the value of each option in each cell. */
  actionValues: Float64Array[];
  /** By sky class: each cell's option index in the last finalised row. */
  actionIndices: Uint8Array[];
}

/** Penalties that favour a simple table, in money per cell. */
export interface TableRegularisation {
  /** For an option that differs from the next row's. */
  changeCost: number;
  /** For an option that the card shows as an operator action. It breaks ties. */
  actionCost: number;
}

/** The probability of each receiver mode, by sky class. */
export type ReceiverModeProbabilities = number[][];

/** Clears the bits of `allowed` that the column's chosen options exclude. */
function restrictAllowedActions(
  allowed: Int32Array,
  { masks, orderedActions, actionIndices }: DecisionColumn,
  pairs: number,
): void {
  const [overcast, broken, clear] = actionIndices;
  for (let pair = 0, offset = 0; pair < pairs; pair++) {
    for (let cell = 0, first = pair * orderedActions.length; cell < clear.length; cell++) {
      allowed[offset++] &= masks[first + overcast[cell]];
      allowed[offset++] &= masks[first + broken[cell]];
      allowed[offset++] &= masks[first + clear[cell]];
    }
  }
}

/** Builds a playbook's rows in reverse order. A row's actions apply to all of its steps. */
export class PolicyTableBuilder {
  private readonly columns: DecisionColumn[];
  /** By storage level: its weight within its cell. */
  private readonly levelShares: number[];
  /** By mode pair, cell and sky class: a bit mask of the actions that the row's decisions so far allow. */
  private readonly allowed: Int32Array;

  constructor(
    private readonly grid: StateGrid,
    private readonly dispatchActions: readonly DispatchAction[],
    decisions: readonly Decision[],
  ) {
    const { plantModel, pairs, cellOf, cellPercents, turbineModes, receiverModes } = grid;
    this.levelShares = cellOf.map((cell) => 1 / cellOf.filter((other) => other === cell).length);
    this.allowed = new Int32Array(pairs.length * cellPercents.length * WEATHER_STATES.length);
    this.columns = decisions.map((decision) => {
      const orderedActions = listOrderedOptions(plantModel, decision);
      const { isAsked, unit } = DECISION_SPECS[decision];
      const isPersistent = (pair: number): boolean =>
        turbineModes[pair % turbineModes.length].share > 0 &&
        (unit !== 'Receiver' || receiverModes[Math.floor(pair / turbineModes.length)].share > 0);
      const masks = pairs.flatMap((state) =>
        orderedActions.map((option) =>
          dispatchActions.reduce(
            (mask, candidateAction, i) =>
              mask | (Number(isActionAllowed(plantModel, decision, option, state, candidateAction)) << i),
            0,
          ),
        ),
      );
      return {
        ...{
          question: decision,
          orderedActions,
          below: listAllowedPredecessors(orderedActions),
          masks: Int32Array.from(masks),
          actionIndices: [],
        },
        pairs: range(pairs.length).filter((pair) => isPersistent(pair) && isAsked(plantModel, pairs[pair])),
        actionValues: WEATHER_STATES.map(() => new Float64Array(cellPercents.length * orderedActions.length)),
      };
    });
  }

  /** Resets the builder for a new playbook. */
  begin(): void {
    for (const column of this.columns) column.actionIndices = [];
  }

  /**
   * Returns the probability of each of the column's mode pairs, by sky class; 0 for a pair that is unreachable in the
   * step.
   */
  private weightsOf({ pairs }: DecisionColumn, pairsInStep: number, shares: ReceiverModeProbabilities): number[][] {
    const { turbineModes: modes } = this.grid;
    return shares.map((share) => {
      const probabilities = pairs.map((pair) =>
        pair < pairsInStep ? modes[pair % modes.length].share * share[Math.floor(pair / modes.length)] : 0,
      );
      const total = sum(probabilities);
      return probabilities.map((probability) => probability / total);
    });
  }

  /**
   * Accumulates a step's action values into `column`, maximising over the actions in `allowed`. The three sky classes
   * are processed together because they read the same rows.
   */
  private add(
    column: DecisionColumn,
    { rowOf, actionValues }: BellmanBackup,
    shares: ReceiverModeProbabilities,
    allowed?: Int32Array,
  ): void {
    const { levels, cellOf, cellPercents } = this.grid;
    const { levelShares } = this;
    const dispatchActions = this.dispatchActions.length;
    const { masks, orderedActions, pairs } = column;
    const actionCount = orderedActions.length;
    const [sums0, sums1, sums2] = column.actionValues;
    const weights = this.weightsOf(column, rowOf.length / (levels * dispatchActions), shares);
    for (let i = 0; i < pairs.length; i++) {
      const pair = pairs[i];
      // prettier-ignore
      const weight0 = weights[0][i], weight1 = weights[1][i], weight2 = weights[2][i];
      if (!(weight0 > 0 || weight1 > 0 || weight2 > 0)) continue;
      for (let level = 0, first = pair * levels * dispatchActions; level < levels; level++, first += dispatchActions) {
        const cell = cellOf[level];
        const offset = 3 * (pair * cellPercents.length + cell);
        // prettier-ignore
        const allowed0 = allowed ? allowed[offset] : -1, allowed1 = allowed ? allowed[offset + 1] : -1, allowed2 = allowed ? allowed[offset + 2] : -1;
        for (let actionIndex = 0; actionIndex < actionCount; actionIndex++) {
          // prettier-ignore
          let max0 = -Infinity, max1 = -Infinity, max2 = -Infinity;
          for (
            let mask = (allowed0 | allowed1 | allowed2) & masks[pair * actionCount + actionIndex];
            mask !== 0;
            mask &= mask - 1
          ) {
            const bit = mask & -mask;
            const row = 4 * rowOf[first + 31 - Math.clz32(bit)];
            if (allowed0 & bit && actionValues[row] > max0) max0 = actionValues[row];
            if (allowed1 & bit && actionValues[row + 1] > max1) max1 = actionValues[row + 1];
            if (allowed2 & bit && actionValues[row + 2] > max2) max2 = actionValues[row + 2];
          }
          if (weight0 > 0) sums0[cell * actionCount + actionIndex] += weight0 * levelShares[level] * max0;
          if (weight1 > 0) sums1[cell * actionCount + actionIndex] += weight1 * levelShares[level] * max1;
          if (weight2 > 0) sums2[cell * actionCount + actionIndex] += weight2 * levelShares[level] * max2;
        }
      }
    }
  }

  /** Processes a step other than the first of its row: accumulates its values, and backs up the greedy action. */
  gather(backup: BellmanBackup, shares: ReceiverModeProbabilities): void {
    for (const column of this.columns) if (!DECISION_SPECS[column.question].setsLoad) this.add(column, backup, shares);
    backup.pickBest();
  }

  /** Biases `sums` towards no operator action, and towards `nextRowActions`. */
  private simplify(
    { question, orderedActions }: DecisionColumn,
    sums: Float64Array,
    { changeCost, actionCost }: TableRegularisation,
    nextRowActions?: Uint8Array,
  ): void {
    const actionCount = orderedActions.length;
    const action = DECISION_OPTIONS[question][DECISION_SPECS[question].acts];
    for (let cell = 0, offset = 0; offset < sums.length; cell++, offset += actionCount) {
      let [min, max] = [Infinity, -Infinity];
      for (let actionIndex = 0; actionIndex < actionCount; actionIndex++) {
        min = Math.min(min, sums[offset + actionIndex]);
        max = Math.max(max, sums[offset + actionIndex]);
        if (orderedActions[actionIndex].order === action) sums[offset + actionIndex] -= actionCost;
      }
      // Do not carry an option over where all options have about the same value.
      if (nextRowActions && max - min > actionCost) sums[offset + nextRowActions[cell]] += changeCost;
    }
  }

  /** Processes the first step of a row: finalises the row's decisions, and selects actions by them. */
  choose(
    backup: BellmanBackup,
    shares: ReceiverModeProbabilities,
    regularisation: TableRegularisation,
    applies: (spec: DecisionSpec) => boolean,
  ): void {
    const { levels, cellOf, cellPercents } = this.grid;
    const { rowOf, picked } = backup;
    const [cells, dispatchActions] = [cellPercents.length, this.dispatchActions.length];
    const pairs = rowOf.length / (levels * dispatchActions);
    const allowed = this.allowed.fill(-1);
    const isApplicable = ({ question }: DecisionColumn): boolean => applies(DECISION_SPECS[question]);
    // Fix inapplicable decisions first, so that the others do not rely on actions that those exclude.
    for (const column of this.columns.toSorted((a, b) => Number(isApplicable(a)) - Number(isApplicable(b)))) {
      const { orderedActions, question } = column;
      if (isApplicable(column)) this.add(column, backup, shares, allowed);
      column.actionIndices = column.actionValues.map((sums, sky) => {
        if (!isApplicable(column))
          return new Uint8Array(cells).fill(
            orderedActions.findIndex(({ order }) => order === DECISION_OPTIONS[question][0]),
          );
        this.simplify(column, sums, regularisation, column.actionIndices[sky]);
        return solveMonotoneActions(sums, column.below);
      });
      for (const sums of column.actionValues) sums.fill(0);
      restrictAllowedActions(allowed, column, pairs);
    }
    for (let pair = 0, point = 0; pair < pairs; pair++) {
      for (let level = 0; level < levels; level++, point++) {
        for (let sky = 0, offset = 3 * (pair * cells + cellOf[level]); sky < 3; sky++, offset++)
          picked[4 * point + sky] =
            rowOf[point * dispatchActions + 31 - Math.clz32(allowed[offset] & -allowed[offset])];
      }
    }
  }

  /** Returns the decisions of the last finalised row. */
  orders(): Record<WeatherStateName, Orders> {
    const createOrders = (sky: number): Orders =>
      Object.fromEntries(
        this.columns.map(({ question, orderedActions, actionIndices }) => [
          question,
          mergeCellsIntoBands(actionIndices[sky], this.grid.cellPercents, orderedActions),
        ]),
      ) as Orders;
    return { overcast: createOrders(0), broken: createOrders(1), clear: createOrders(2) };
  }
}
