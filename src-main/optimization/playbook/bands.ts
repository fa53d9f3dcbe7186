import {
  getMinLoadPercent,
  getMaxLoadPercent,
  areOptionsEqual,
  type DecisionOption,
  type StorageBand,
} from '../../model/playbook';

/**
 * Returns, for each action, the actions allowed in the next lower storage cell: itself first, then earlier ones with no
 * higher load.
 */
export function listAllowedPredecessors(orderedActions: readonly DecisionOption[]): number[][] {
  return orderedActions.map((option, actionIndex) => [
    actionIndex,
    ...orderedActions.flatMap((lower, i) =>
      i < actionIndex &&
      getMinLoadPercent(lower) <= getMinLoadPercent(option) &&
      getMaxLoadPercent(lower) <= getMaxLoadPercent(option)
        ? i
        : [],
    ),
  ]);
}

/**
 * Returns the monotone assignment of action indices to storage cells, lowest first, with the highest total value.
 * `actionValues` is indexed by cell and action, and is overwritten.
 */
export function solveMonotoneActions(actionValues: Float64Array, predecessors: readonly number[][]): Uint8Array {
  const actionCount = predecessors.length;
  const cells = actionValues.length / actionCount;
  const findBestPredecessor = (cell: number, actionIndex: number): number => {
    const options = predecessors[actionIndex];
    let best = actionIndex;
    for (let i = 1; i < options.length; i++)
      if (actionValues[cell * actionCount + options[i]] > actionValues[cell * actionCount + best]) best = options[i];
    return best;
  };
  for (let cell = 1; cell < cells; cell++) {
    for (let actionIndex = 0; actionIndex < actionCount; actionIndex++)
      actionValues[cell * actionCount + actionIndex] +=
        actionValues[(cell - 1) * actionCount + findBestPredecessor(cell - 1, actionIndex)];
  }
  const chosen = new Uint8Array(cells);
  // Every action may precede the last one.
  for (let cell = cells - 1, above = actionCount - 1; cell >= 0; cell--)
    above = chosen[cell] = findBestPredecessor(cell, above);
  return chosen;
}

/** Merges adjacent cells with equal actions into bands. The first band starts at 0%. */
export function mergeCellsIntoBands(
  cells: Uint8Array,
  cellPercents: readonly number[],
  orderedActions: readonly DecisionOption[],
): StorageBand[] {
  const bands: StorageBand[] = [];
  cells.forEach((actionIndex, i) => {
    if (!areOptionsEqual(orderedActions[actionIndex], bands.at(-1)))
      bands.push({ fromPercent: i === 0 ? 0 : cellPercents[i], ...orderedActions[actionIndex] });
  });
  return bands;
}
