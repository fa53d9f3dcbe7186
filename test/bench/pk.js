import { mean, range, sum } from '../../src-main/util/numbers';
import {
  solveDeterministicPlan,
  toDeterministicProblem,
} from '../../src-main/optimization/perfect-knowledge/best-plan';
import { solveExactPlan } from '../../src-main/optimization/perfect-knowledge/exact-plan';
import { evaluatePlan } from '../../src-main/optimization/problem';
import { loadHighs } from '../../src-main/optimization/smilp/highs';
import { readCaseProblem, readSharedJson, SITE_CASES } from '../support/shared';
import { reportMetric, measureWallTime } from './measure';

const SAMPLE_WINDOWS = 8;

async function measureCase(name) {
  const problem = readCaseProblem(name, 'sampling.csv');
  const { scenarios } = problem;
  const computeProfit = (scenario, plan) => evaluatePlan(toDeterministicProblem(problem, scenario), plan).objective;
  const profits = scenarios.map((scenario) => computeProfit(scenario, solveDeterministicPlan(problem, scenario)));
  const bestKnown = readSharedJson('cases', name, 'best-known.json').pk.sampling;
  reportMetric(`${name}: profit over best known, all windows`, (100 * mean(profits)) / bestKnown, '%', {
    atLeast: 99.8,
  });

  const sample = range(SAMPLE_WINDOWS).map((i) => Math.floor(((i + 0.5) * scenarios.length) / SAMPLE_WINDOWS));
  const fast = await measureWallTime(() => sample.map((i) => solveDeterministicPlan(problem, scenarios[i])));
  const exact = await measureWallTime(async () => {
    const reports = [];
    for (const i of sample) reports.push((await solveExactPlan(problem, scenarios[i])).solver);
    return reports;
  });
  const share = sum(sample.map((i) => profits[i])) / sum(exact.result.map(({ objective }) => objective));
  const proved = exact.result.filter(({ status }) => status === 'optimal').length;
  reportMetric(`${name}: profit over exact (${proved} of ${SAMPLE_WINDOWS} proved optimal)`, 100 * share, '%', {
    atLeast: 99.8,
  });
  reportMetric(`${name}: fast path, per window`, (1000 * fast.seconds) / SAMPLE_WINDOWS, 'ms');
  reportMetric(`${name}: exact HiGHS time over fast path`, exact.seconds / fast.seconds, '×', { atLeast: 30 });
}

/** HiGHS is warm-started with the dynamic programme's plan, which can only shorten its time. */
export const pkBenchmark = {
  name: 'pk',
  needsShared: true,
  async run() {
    await loadHighs();
    for (const name of SITE_CASES) await measureCase(name);
  },
};
