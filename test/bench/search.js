import { runAsJob } from '../../src-main/optimization/methods/job';
import { runSearchMethod } from '../../src-main/optimization/methods/searched-plan';
import { mean, range } from '../../src-main/util/numbers';
import { createPool } from '../../src-main/app/workers/pool';
import { evaluatePlan } from '../../src-main/optimization/problem';
import { createKernel } from '../../src-main/optimization/annealing/kernel';
import { readCaseProblem, readSharedJson, getSharedPath, SITE_CASES } from '../support/shared';
import { measureCli, reportMetric, measureWallTime, WORKER_FILE } from './measure';

const SEEDS = [1, 2, 3, 4];

const runPlanCommand = (name, ...args) =>
  measureCli(['plan', '--thermal', getSharedPath('cases', name, 'sampling.csv'), '--threads', '2', ...args]);
const readBestKnown = (name) => readSharedJson('cases', name, 'best-known.json');

/** Times are of the whole command, from starting Node. */
export const searchBenchmark = {
  name: 'search',
  needsShared: true,
  async run() {
    const gains = { ours: [], reference: [] };
    for (const name of SITE_CASES) {
      const runs = [];
      for (const seed of SEEDS) runs.push(await runPlanCommand(name, '--method', 'search', '--seed', String(seed)));
      const shares = runs.map(({ json }) => (100 * json.meanProfit) / readBestKnown(name).search.sampling);
      reportMetric(`${name}: worst of ${SEEDS.length} seeds over best known`, Math.min(...shares), '%', {
        atLeast: 99.7,
      });
      reportMetric(`${name}: best seed over worst`, 100 * (Math.max(...shares) / Math.min(...shares) - 1), '%', {
        atMost: 0.5,
      });
      reportMetric(`${name}: slowest seed`, Math.max(...runs.map(({ seconds }) => seconds)), 's', { atMost: 5 });
      const computeTestingProfit = ({ json }) =>
        evaluatePlan(readCaseProblem(name, 'testing.csv'), json.plan).objective;
      const profit = mean(runs.map(computeTestingProfit));
      gains.ours.push(100 * (profit / computeTestingProfit(await runPlanCommand(name, '--method', 'h2')) - 1));
      gains.reference.push(100 * (profit / readBestKnown(name).h2.testing - 1));
    }
    reportMetric('testing profit above our h2, mean of the cases', mean(gains.ours), '%', { atLeast: 3 });
    reportMetric('testing profit above the reference h2, mean of the cases', mean(gains.reference), '%', {
      atLeast: 3,
    });
  },
};

export const thoroughBenchmark = {
  name: 'thorough',
  needsShared: true,
  async run() {
    for (const name of SITE_CASES) {
      const { json, seconds } = await runPlanCommand(name, '--method', 'search', '--effort', 'thorough');
      reportMetric(
        `${name}: over best known, in ${seconds.toFixed(0)} s`,
        (100 * json.meanProfit) / readBestKnown(name).search.sampling,
        '%',
        { above: 100 },
      );
    }
  },
};

/** Compares the WebAssembly kernel's speed with the simulator's. */
export const kernelBenchmark = {
  name: 'kernel',
  needsShared: true,
  async run() {
    const [name] = SITE_CASES;
    const problem = readCaseProblem(name, 'sampling.csv');
    const { plan: typical } = (await runPlanCommand(name, '--method', 'h3')).json;
    const fast = createKernel(problem);
    fast.plan.receiver.set(typical.receiverMW);
    fast.plan.cycle.set(typical.cycleMW);
    const measureNanoseconds = async (repeats, runOnce) => {
      range(repeats).forEach(runOnce);
      const { seconds } = await measureWallTime(() => range(repeats).forEach(runOnce));
      return (1e9 * seconds) / repeats / problem.scenarios.length / typical.cycleMW.length;
    };
    const simulatorNs = await measureNanoseconds(300, () => evaluatePlan(problem, typical));
    const kernelNs = await measureNanoseconds(10_000, () => fast.run(0, 0, fast.vectors));
    reportMetric('simulator, per scenario and step', simulatorNs, 'ns');
    reportMetric('kernel, per scenario and step', kernelNs, 'ns');
    reportMetric('simulator time over kernel time', simulatorNs / kernelNs, '×');
  },
};

/** Times `runs` searches on one pool. The first includes thread start-up. */
async function measureSearchSeconds(problem, threads, runs) {
  const pool = createPool(WORKER_FILE, threads);
  const runSearch = (job) => runSearchMethod({ problem }, { effort: 'default', seed: 1 }, job);
  const seconds = [];
  while (seconds.length < runs)
    seconds.push((await measureWallTime(() => runAsJob(pool.run, {}, () => {}, runSearch))).seconds);
  await pool.close();
  return seconds;
}

export const scalingBenchmark = {
  name: 'scaling',
  needsShared: true,
  async run() {
    const problem = readCaseProblem('mount-isa-january', 'sampling.csv');
    // Each copy has slightly less power, so that all windows differ.
    const scaleScenarios = (scaleIndex) =>
      problem.scenarios.map((scenario) => ({
        ...scenario,
        thermalMW: scenario.thermalMW.map((mw) => mw * (1 - scaleIndex / 200)),
      }));
    const [two, one] = [await measureSearchSeconds(problem, 2, 2), await measureSearchSeconds(problem, 1, 2)];
    reportMetric('search: one thread’s time over two’s, starting the threads', one[0] / two[0], '×', { atLeast: 1.7 });
    reportMetric('search: one thread’s time over two’s, threads already running', one[1] / two[1], '×', {
      atLeast: 1.7,
    });
    const [tenfold] = await measureSearchSeconds({ ...problem, scenarios: range(10).flatMap(scaleScenarios) }, 2, 1);
    reportMetric('search: time for ten times the windows', tenfold / two[0], '×', { atMost: 12 });
  },
};
