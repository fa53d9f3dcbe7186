// The JSON of `what-if`. Keys may be added; none may change.
import { mapValues, pickKeys, serializeInputs, serializePlan } from '../outcomes/serialize';
import { serializeAnnualMetrics } from '../yield/serialize';
import type { CaseMetrics, WhatIfResult } from './schema';
import { listCaseWarnings } from './tables';

function serializeFigures({ set, windows, potentialMWh, methods }: CaseMetrics): object {
  const serializeMethod = (metrics: CaseMetrics['methods'][string]): object => ({
    ...pickKeys(metrics, 'meanProfit', 'badCaseProfit', 'soldMWh', 'dumpedMWh', 'forcedStops'),
    plan: metrics.plan && serializePlan(metrics.plan),
  });
  return { set, windows, potentialMWh, methods: mapValues(methods, serializeMethod) };
}

export function serializeWhatIf(result: WhatIfResult): object {
  const { inputs, request, axis, cases } = result;
  return {
    inputs: serializeInputs(inputs),
    request: pickKeys(request, 'kind', 'parameter', 'values', 'methods', 'effort', 'study'),
    axis: pickKeys(axis, 'label', 'unit', 'present'),
    cases: cases.map(({ value, label, figures, note, notes, annual }) => ({
      ...{ value, label, note, notes },
      figures: figures && serializeFigures(figures),
      annual: annual && serializeAnnualMetrics(annual),
    })),
    warnings: [...(inputs.doubts ?? []), ...listCaseWarnings(result)],
  };
}
