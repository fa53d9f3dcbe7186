// The JSON of `study`. Keys may be added; none may change. docs/command-line.md lists them.
import type { SolverReport } from '../../optimization/solver-report';
import { countForcedStops } from '../../model/totals';
import { listInputsBeyondPaper } from '../inputs/beyond-paper';
import { pickKeys, serializeInputs, serializePlan, serializePlaybook, serializeTotals } from '../outcomes/serialize';
import {
  evaluateStudy,
  computePerfectKnowledgeRatio,
  type Comparison,
  type EvaluationEntry,
  type Evaluation,
} from './evaluation';
import { createRecommendation, type Recommendation } from './recommendation';
import { getSetWindows, type SetName, type StudyResult } from './result';
import { compareAllPairs, computeSolarMeans, computeSpread, listMoneyKeys } from './tables';

export const serializeSolverReport = (report: SolverReport): object =>
  pickKeys(report, 'status', 'objective', 'bound', 'gap', 'notes');

function mapSets<T>(getValue: (set: SetName) => T): Record<SetName, T> {
  return { scenarios: getValue('scenarios'), sampling: getValue('sampling'), testing: getValue('testing') };
}

function serializeOutcome(evaluation: Evaluation, entry: EvaluationEntry, set: SetName): object | null {
  const outcome = entry[set];
  if (!outcome) return null;
  const { fieldMWh, lossMWh, potentialMWh } = computeSolarMeans(evaluation.result, set);
  const spreads = listMoneyKeys(evaluation).map((key) => {
    const { mean, median, low, high } = computeSpread(outcome, key);
    return [key, { mean, median, percentile2_5: low, percentile97_5: high }];
  });
  return {
    meanProfit: outcome.profit.mean,
    medianProfit: outcome.profit.median,
    badCaseProfit: outcome.profit.badCase,
    shareOfPerfect: computePerfectKnowledgeRatio(evaluation, set, outcome.profit.mean),
    dispatchWeightedPrice: outcome.dispatchWeightedPrice,
    mean: {
      fieldMWh,
      lossMWh,
      potentialMWh,
      ...serializeTotals(outcome.mean),
      forcedStops: countForcedStops(outcome.mean),
    },
    spread: Object.fromEntries(spreads),
    profits: outcome.profits,
  };
}

function serializeEntry(evaluation: Evaluation, entry: EvaluationEntry): object {
  const { plans, perfect } = evaluation.result;
  const source = plans.find(({ id }) => id === entry.id);
  return {
    name: entry.name,
    seconds: (source ?? perfect)?.seconds,
    origin: source?.origin,
    solver: source?.solver && serializeSolverReport(source.solver),
    plan: source?.plan && serializePlan(source.plan),
    ...(source?.playbook && serializePlaybook(source.playbook)),
    ...mapSets((set) => serializeOutcome(evaluation, entry, set)),
  };
}

const serializeComparison = (value: Comparison): object => pickKeys(value, 'difference', 'interval', 'clear', 'pValue');

function serializeRecommendation({ planId, set, sentence, reason, risk }: Recommendation): object {
  return { method: planId, set, sentence, reason, risk };
}

export function serializeStudy(result: StudyResult, evaluation = evaluateStudy(result)): object {
  const { inputs, windows, sensitivity, unfinished } = result;
  const { split } = windows;
  const withoutPlaybooks = { result, entries: evaluation.entries.filter(({ strategy }) => !strategy.playbook) };
  const [headline, bestFixed] = [evaluation, withoutPlaybooks].map(createRecommendation);
  const serializeById = (entries: EvaluationEntry[]): Record<string, object> =>
    Object.fromEntries(entries.map((entry) => [entry.id, serializeEntry(evaluation, entry)]));
  const { playbook, ...ownPlaybooks } = serializeById(evaluation.entries.filter(({ strategy }) => strategy.playbook));
  return {
    inputs: serializeInputs(inputs),
    windows: {
      ...mapSets((set) => getSetWindows(windows, set).length),
      dropped: pickKeys(windows.dropped, 'missingWeather', 'missingPrices', 'spanning'),
      split: { kind: split.kind, testFromYear: split.kind === 'years' ? split.testFromYear : undefined },
      priceCap: windows.priceCap,
      dates: mapSets((set) => getSetWindows(windows, set).map(({ label }) => label)),
    },
    headline: headline && {
      ...serializeRecommendation(headline),
      gains: headline.gains.map((gain) => ({
        ...pickKeys(gain, 'rivalId', 'rivalName'),
        ...serializeComparison(gain),
      })),
      fixed: headline.fixed && pickKeys(headline.fixed, 'planId', 'sentence'),
    },
    playbook,
    ownPlaybooks,
    recommendation: bestFixed && serializeRecommendation(bestFixed),
    methods: serializeById(withoutPlaybooks.entries),
    comparisons: mapSets((set) =>
      compareAllPairs(withoutPlaybooks, set).map(({ a, b, comparison }) => {
        return { method: a.id, against: b.id, ...serializeComparison(comparison) };
      }),
    ),
    beyondPaper: listInputsBeyondPaper(inputs),
    sensitivity: sensitivity?.map((point) => pickKeys(point, 'method', 'windows', 'seconds', 'testingProfit')),
    unfinished: unfinished.map(({ job, reason, message }) => ({ job, reason, message })),
    warnings: [...(inputs.doubts ?? []), ...windows.warnings, ...(headline?.idle ? [headline.idle] : [])],
  };
}
