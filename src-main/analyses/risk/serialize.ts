// The JSON of `risk`. Keys may be added; none may change.
import { serializeInputs, serializePlan } from '../outcomes/serialize';
import { serializeSolverReport } from '../study/serialize';
import type { RiskResult } from './schema';
import { evaluateRiskPoints, type RiskMetrics } from './points';

function serializeMetrics({ meanProfit, badCaseProfit, lossShare }: RiskMetrics): object {
  return { meanProfit, badCaseProfit, lossShare };
}

export function serializeRisk(result: RiskResult): object {
  const { inputs, plans, windows } = result.study;
  return {
    inputs: serializeInputs(inputs),
    method: result.method,
    points: evaluateRiskPoints(result).map(({ riskWeight, plan, sampling, testing }, i) => ({
      riskWeight,
      plan: serializePlan(plan),
      sampling: serializeMetrics(sampling),
      testing: testing && serializeMetrics(testing),
      solver: plans[i].solver && serializeSolverReport(plans[i].solver),
    })),
    warnings: [...(inputs.doubts ?? []), ...windows.warnings],
  };
}
