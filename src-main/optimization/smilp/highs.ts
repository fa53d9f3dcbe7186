import type { Highs, Model, ModelData } from 'highs';
import { createFilledArray } from '../../util/numbers';
import type { LinearModel } from './linear-model';

let loading: Promise<Highs> | undefined;

/** Loads the solver on first use, with its log silenced: standard output carries results. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= import('highs').then(({ default: load }) => load({ print: () => {} })));
}

/** Converts the model to a HiGHS maximisation problem with a CSR matrix. */
export function toHighsModel(highs: Highs, { columns, rows, objective }: LinearModel): ModelData {
  const size = { numCols: columns.length, numRows: rows.length };
  const colCost = createFilledArray(columns.length, 0);
  if (typeof objective !== 'number') for (const [column, weight] of objective.terms) colCost[column] = weight;
  const starts = [0];
  for (const { terms } of rows) starts.push(starts[starts.length - 1] + terms.size);
  return {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    offset: typeof objective === 'number' ? objective : objective.constant,
    colCost,
    colLower: columns.map(({ lower }) => lower),
    colUpper: columns.map(({ upper }) => upper),
    integrality: columns.map(({ integer }) => (integer ? 1 : 0)),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: rows.flatMap(({ terms }) => [...terms.keys()]),
      values: rows.flatMap(({ terms }) => [...terms.values()]),
    },
  };
}

/** Runs `work` on a quiet solver that holds `data`, and frees the solver's memory afterwards. */
export function withSolver<T>(highs: Highs, data: ModelData, work: (solver: Model) => T): T {
  const solver = highs.createModel();
  try {
    solver.options.set({ output_flag: false });
    solver.passModel(data);
    return work(solver);
  } catch (error) {
    // A WebAssembly instance that has trapped, as when out of memory, must not be used again.
    loading = undefined;
    throw error;
  } finally {
    solver.dispose();
  }
}
