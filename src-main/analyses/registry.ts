import { z } from 'zod';
import { backtestAnalysis } from './backtest/analysis';
import { checkAnalysis } from './check/analysis';
import type { Analysis } from './definition';
import { nowAnalysis } from './now/analysis';
import { riskAnalysis } from './risk/analysis';
import { studyAnalysis } from './study/analysis';
import { whatIfAnalysis } from './what-if/analysis';
import { yieldAnalysis } from './yield/analysis';

const DEFINITIONS = {
  study: studyAnalysis,
  now: nowAnalysis,
  backtest: backtestAnalysis,
  yield: yieldAnalysis,
  risk: riskAnalysis,
  whatIf: whatIfAnalysis,
  check: checkAnalysis,
};

export type AnalysisKind = keyof typeof DEFINITIONS;
export type RequestOf<K extends AnalysisKind> = z.output<(typeof DEFINITIONS)[K]['requestSchema']>;
export type ResultOf<K extends AnalysisKind> = z.output<(typeof DEFINITIONS)[K]['resultSchema']>;
export type Requests = { [K in AnalysisKind]: RequestOf<K> };

/** Every analysis whose result a project stores. The keys are written into project files. */
export const ANALYSES: { [K in AnalysisKind]: Analysis<RequestOf<K>, ResultOf<K>> } = DEFINITIONS;
export const KIND_IDS = Object.keys(ANALYSES) as AnalysisKind[];
export const kindSchema = z.enum(KIND_IDS);

export const requestsSchema = z.object(
  Object.fromEntries(KIND_IDS.map((kind) => [kind, (ANALYSES[kind].requestSchema as z.ZodType).prefault({})])),
) as unknown as z.ZodType<Requests, Partial<Requests>>;
