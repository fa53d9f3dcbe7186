import { range } from '../../src-main/util/numbers';
import { evaluatePlan, createProblem } from '../../src-main/optimization/problem';
import { exportSmilp } from '../../src-main/optimization/smilp/export';
import { loadHighs } from '../../src-main/optimization/smilp/highs';
import { solveSmilp } from '../../src-main/optimization/smilp/solve';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff, computeDayPrices } from '../../src-main/model/market/tariff';
import { hasCbc, extractPlanFromColumns, solveWithCbc } from '../support/cbc';
import { readCaseProblem, getSharedPath, SITE_CASES } from '../support/shared';
import { measureCli, reportMetric } from './measure';

const NO_CBC = 'skipped: cbc is not installed (on Debian, the package coinor-cbc)';
const OUR_SECONDS = 5;
/** The part of `OUR_SECONDS` given to HiGHS. The search for its starting plan uses the rest. */
const OUR_MILP_SECONDS = 1;

/** One synthetic day in hourly steps: clear, and with a cloudy noon. */
function createSmallProblem() {
  const clear = range(24).map((hour) => Math.max(0, 650 - 18 * (hour - 11.5) ** 2));
  const broken = clear.map((powerMW, hour) => (hour === 12 || hour === 13 ? 0.4 * powerMW : 0.8 * powerMW));
  const price = computeDayPrices(createDefaultTariff(), 1, 60, 24);
  const scenarios = Object.entries({ clear, broken }).map(([label, thermalMW]) => ({ label, thermalMW, price }));
  return createProblem({ plant: createDefaultPlant(), stepMinutes: 60, scenarios });
}

export const cbcBenchmark = {
  name: 'cbc',
  async run() {
    if (!hasCbc()) return console.log(NO_CBC);
    const problem = createSmallProblem();
    const { solver } = await solveSmilp(problem, { seconds: Infinity });
    reportMetric(`our optimum for two synthetic days (${solver.status})`, solver.objective, '');
    for (const [format, sign] of Object.entries({ mps: -1, lp: 1 })) {
      const { verdict, objective } = await solveWithCbc(await exportSmilp(problem, format), format);
      const relativeDifference = Math.abs((sign * objective) / solver.objective - 1);
      reportMetric(`CBC on the ${format} file (${verdict}): difference from ours`, 100 * relativeDifference, '%', {
        atMost: 0.01,
      });
    }
  },
};

/** HiGHS with its default options and no starting plan. */
function solveWithHighs(highs, data, seconds) {
  return highs.withModel({ format: 'mps', data }, (solver) => {
    solver.options.set({ output_flag: false, time_limit: seconds });
    solver.run();
    const found = Number(solver.info.get('primal_solution_status')) === highs.constants.solutionStatus.feasible;
    const values = found ? [...solver.getSolution().colValue] : [];
    return {
      objective: solver.getObjectiveValue(),
      columns: new Map(values.map((value, i) => [solver.getColName(i), value])),
    };
  });
}

/** Prints how our profit compares with a solver's. A solver that found no plan leaves the plant off. */
function reportComparison(label, problem, ourProfit, { objective, columns }) {
  const simulated = evaluatePlan(problem, extractPlanFromColumns(problem, columns)).objective;
  reportMetric(`${label}: ${columns.size ? 'its plan, simulated' : 'no plan found'}`, simulated, '');
  // Rounding in a solution file can cause a trip, so the solver is credited with its own objective if that is higher.
  const solverObjective = columns.size ? -objective : simulated;
  if (solverObjective > simulated + 1) reportMetric(`${label}: its own objective`, solverObjective, '');
  reportMetric(`${label}: our lead, of our profit`, 100 * (1 - Math.max(simulated, solverObjective) / ourProfit), '%', {
    above: 0,
  });
}

async function compareSolvers(name, seconds) {
  const problem = readCaseProblem(name, 'scenarios.csv');
  const file = getSharedPath('cases', name, 'scenarios.csv');
  const ours = await measureCli([
    'plan',
    '--thermal',
    file,
    '--method',
    'smilp',
    '--milp-seconds',
    String(OUR_MILP_SECONDS),
  ]);
  const ourProfit = evaluatePlan(problem, ours.json.plan).objective;
  reportMetric(`${name}, ours: time`, ours.seconds, 's', { atMost: OUR_SECONDS });
  reportMetric(`${name}, ours: plan, simulated`, ourProfit, '');

  const [highs, model] = await Promise.all([loadHighs(), exportSmilp(problem, 'mps')]);
  // CBC runs in a separate process, and is started before HiGHS blocks this thread.
  const byCbc = hasCbc() ? solveWithCbc(model, 'mps', seconds) : undefined;
  reportComparison(`${name}, HiGHS alone for ${seconds} s`, problem, ourProfit, solveWithHighs(highs, model, seconds));
  if (byCbc) reportComparison(`${name}, CBC alone for ${seconds} s`, problem, ourProfit, await byCbc);
  else console.log(NO_CBC);
}

/** Takes `--solver-seconds=N` (default 300) and `--case=NAME`. */
export const solversBenchmark = {
  name: 'solvers',
  flag: '--solvers',
  needsShared: true,
  async run(args) {
    const getOption = (name) => args.find((argument) => argument.startsWith(`--${name}=`))?.split('=')[1];
    const names = SITE_CASES.filter((name) => name === (getOption('case') ?? name));
    const seconds = Number(getOption('solver-seconds') ?? 300);
    if (!names.length) throw new Error(`--case must be one of ${SITE_CASES.join(', ')}.`);
    if (!(seconds > 0)) throw new Error('--solver-seconds must be a number above 0.');
    for (const name of names) await compareSolvers(name, seconds);
  },
};
