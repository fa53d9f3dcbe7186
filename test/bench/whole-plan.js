import { range } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { solveFullHorizonPlan } from '../../src-main/optimization/perfect-knowledge/whole-plan';
import { createProblem } from '../../src-main/optimization/problem';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff, computeDayPrices } from '../../src-main/model/market/tariff';
import { reportMetric } from './measure';

/** Synthetic days, about a third of them with broken cloud. */
function createYearProblem(stepMinutes) {
  const random = createSeededRandom(1);
  const hours = range(1440 / stepMinutes).map((k) => ((k + 0.5) * stepMinutes) / 60);
  const thermalMW = range(365).flatMap(() => {
    const [peakMW, broken] = [500 + 200 * random(), random() < 0.35];
    return hours.map((hour) => Math.max(0, peakMW * (1 - ((hour - 12) / 6) ** 4)) * (broken ? random() : 1));
  });
  const price = computeDayPrices(createDefaultTariff(), 1, stepMinutes, thermalMW.length);
  return createProblem({ plant: createDefaultPlant(), stepMinutes, scenarios: [{ label: '', thermalMW, price }] });
}

export const wholePlanBenchmark = {
  name: 'whole',
  async run() {
    for (const stepMinutes of [30, 10]) {
      const problem = createYearProblem(stepMinutes);
      const before = process.cpuUsage();
      solveFullHorizonPlan(problem, problem.scenarios[0]);
      const label = `one best plan for a synthetic year of ${stepMinutes}-minute steps`;
      reportMetric(`${label}: processor time`, process.cpuUsage(before).user / 1e6, 's');
      reportMetric(`${label}: peak memory so far`, process.resourceUsage().maxRSS / 1000, 'MB');
    }
  },
};
