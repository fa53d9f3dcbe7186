import { describe, expect, test } from 'vitest';
import { clamp, sum } from '../../src-main/util/numbers';
import { solveFullHorizonPlan } from '../../src-main/optimization/perfect-knowledge/whole-plan';
import { solveApproximatePlan } from '../../src-main/optimization/dp/approximate-perfect-knowledge';
import { simulatePlan } from '../../src-main/model/simulator';
import { computeDayPrices } from '../../src-main/model/market/tariff';
import { computeTotals } from '../../src-main/model/totals';
import { extractSamLogWeather, readSamCase, readSamLog, createYearProblem } from '../support/sam-year';
import { shouldSkipSharedTests } from '../support/shared';

/** Revenue of SAM's run of the same case with the heater off. Only this total is available. */
const SAM_REVENUE_WITHOUT_HEATER = 35.9e6;
/** A buying price per MWh above the receiver's cost of collecting heat. */
const SUN_FIRST_PRICE = 5;

/** Converts SAM's hourly log to set-points. */
function createPlanFromLog(log, { receiver, cycle }) {
  return {
    receiverMW: log.receiver_mw.map((mw, k) => (mw + log.receiver_start_mw[k] > 0 ? receiver.maxMW : 0)),
    cycleMW: log.cycle_mw.map((mw) => (mw > 0 ? clamp(mw, cycle.minMW, cycle.maxMW) : 0)),
    heaterMWe: log.heater_mw,
  };
}

describe.skipIf(shouldSkipSharedTests('SAM’s heater'))('SAM’s heater case as imported', () => {
  test('earns SAM’s revenue on SAM’s set-points, and more with perfect knowledge, with the heater or without', () => {
    const log = readSamLog('heater');
    const { plant, tariff } = readSamCase('heater');
    const price = computeDayPrices(tariff, 1, 60, 8760);
    expect(price).toEqual(log.price.map((value) => expect.closeTo(value, 6)));
    expect(plant.heater.maxMWe * plant.heater.efficiency).toBeCloseTo(Math.max(...log.heater_mw), 0);

    function computeMetrics(netMWe, heaterMWh, receiverMW) {
      const sumGWhAtPrice = (targetPrice) => sum(netMWe.filter((_, k) => Math.round(price[k]) === targetPrice)) / 1000;
      return {
        revenue: sum(netMWe.map((mwe, k) => mwe * price[k])),
        ...{ 'GWh at 120': sumGWhAtPrice(120), 'GWh at 60': sumGWhAtPrice(60), 'GWh at -5': sumGWhAtPrice(-5) },
        heaterGWh: heaterMWh / 1000,
        receiverGWh: sum(receiverMW) / 1000,
      };
    }
    function simulateYear(simulatedPlant, planner) {
      const base = createYearProblem(simulatedPlant, extractSamLogWeather(log), 60);
      const scenario = { ...base.scenarios[0], price };
      const problem = { ...base, scenarios: [scenario] };
      const { steps } = simulatePlan(problem.plantModel, planner(problem, scenario), scenario);
      const { heaterMWh, profit } = computeTotals(problem.plantModel, steps);
      const netMWe = steps.map(({ soldMWe, boughtMWe }) => soldMWe - boughtMWe);
      return {
        ...computeMetrics(
          netMWe,
          heaterMWh,
          steps.map(({ collectedMW }) => collectedMW),
        ),
        profit,
      };
    }
    const sam = computeMetrics(log.net_mwe, sum(log.heater_mwe), log.receiver_mw);
    const replayed = simulateYear(plant, () => createPlanFromLog(log, plant));
    const [heated, plain] = [
      simulateYear(plant, solveApproximatePlan),
      simulateYear({ ...plant, heater: undefined }, solveFullHorizonPlan),
    ];
    // Plans as if heater heat cost more than solar heat. The plan is settled at the actual prices.
    const planSolarFirst = (problem, scenario) =>
      solveApproximatePlan(problem, { ...scenario, buyPrice: price.map((value) => Math.max(value, SUN_FIRST_PRICE)) });
    const planWithTurbineOff = ({ upperBounds, ...problem }, scenario) => {
      const cycleMW = upperBounds.cycleMW.map((mw, k) => (price[k] < 0 ? 0 : mw));
      return planSolarFirst({ ...problem, upperBounds: { ...upperBounds, cycleMW } }, scenario);
    };
    const [topped, apart] = [simulateYear(plant, planSolarFirst), simulateYear(plant, planWithTurbineOff)];
    console.table({ sam, replayed, heated, topped, apart, plain });

    expect(Math.abs(replayed.revenue / sam.revenue - 1)).toBeLessThan(0.03);
    expect(heated.profit).toBeGreaterThan(Math.max(plain.profit, replayed.profit));
    expect(heated.revenue).toBeGreaterThan(sam.revenue);
    expect(plain.revenue).toBeGreaterThan(SAM_REVENUE_WITHOUT_HEATER);
    // With the turbine off at negative prices, as in SAM, the heater's added revenue is within a third of SAM's.
    expect(Math.abs((apart.revenue - plain.revenue) / (sam.revenue - SAM_REVENUE_WITHOUT_HEATER) - 1)).toBeLessThan(
      1 / 3,
    );
  });
});
