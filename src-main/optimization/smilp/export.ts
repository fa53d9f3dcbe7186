import { listUnmodelledFeatures, toPaperProblem } from '../nearest-plant';
import type { Problem } from '../problem';
import { formulateSmilp } from './formulation';
import { loadHighs, toHighsModel, withSolver } from './highs';
import { scaleLinear, sumLinear } from './linear-model';

const HEADER_LINES = [
  'Helioplan: the stochastic MILP, for a plant that trips at its storage limits.',
  'The plan is receiverMW_k* and cycleMW_k*; a set-point without a column is 0.',
  'k counts steps from 0, and s counts scenarios from 1.',
];

/** HiGHS writes abbreviated keywords. CBC parses `bin` as a variable name, and then silently solves the relaxation. */
const LP_KEYWORDS: Record<string, string> = {
  max: 'Maximize',
  st: 'Subject To',
  bounds: 'Bounds',
  bin: 'Binaries',
  end: 'End',
};

function expandLpKeywords(lp: string): string {
  return lp.replace(/^(gen|semi)\n/gm, '').replace(/^[a-z]+$/gm, (word) => LP_KEYWORDS[word] ?? word);
}

/**
 * The model as a file for another solver. The LP file maximises. The MPS file minimises the negated objective, because
 * MPS has no standard way to ask for a maximum and CBC ignores the usual extension.
 */
export async function exportSmilp(problem: Problem, format: 'mps' | 'lp'): Promise<string> {
  const { model } = formulateSmilp(toPaperProblem(problem));
  const approximationNotes = listUnmodelledFeatures(problem).map(
    (feature) => `Left out, or only approximated: ${feature.replace('’', "'")}.`,
  );
  // Readers disagree on a constant in the objective, so it becomes the cost of a fixed column.
  const constant = typeof model.objective === 'number' ? model.objective : model.objective.constant;
  const fixed = { name: 'constant', lower: 1, upper: 1, integer: false };
  const constantColumn = constant !== 0 || !model.columns.length ? model.column(fixed, 1) : 0;
  model.objective = scaleLinear(
    format === 'lp' ? 1 : -1,
    sumLinear(model.objective, -constant, scaleLinear(constant, constantColumn)),
  );

  const highs = await loadHighs();
  const { maximize, minimize } = highs.constants.objectiveSense;
  const data = {
    ...toHighsModel(highs, model),
    sense: format === 'lp' ? maximize : minimize,
    modelName: 'helioplan',
    colNames: model.columns.map(({ name }) => name),
    rowNames: model.rows.map(({ name }) => name),
  };
  return withSolver(highs, data, (solver) => {
    if (format === 'lp')
      return (
        [...HEADER_LINES, ...approximationNotes].map((line) => `\\ ${line}\n`).join('') +
        expandLpKeywords(solver.exportModel('lp'))
      );
    const headerLines = [
      ...HEADER_LINES,
      ...approximationNotes,
      'This file minimises, so its objective is the negative of the profit.',
    ];
    return headerLines.map((line) => `* ${line}\n`).join('') + new TextDecoder().decode(solver.exportModel('mps'));
  });
}
