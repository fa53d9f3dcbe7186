import { countForcedStops } from '../../model/totals';
import { evaluateStudy } from '../study/evaluation';
import type { StudyResult } from '../study/result';
import { computeSolarMeans } from '../study/tables';
import type { CaseMetrics } from './schema';

/** Reduces a study to the mean metrics that a what-if result stores. */
export function computeCaseMetrics(study: StudyResult): CaseMetrics {
  const set = study.windows.testing.length ? 'testing' : 'sampling';
  const methods: CaseMetrics['methods'] = {};
  for (const { id, testing, sampling, strategy } of evaluateStudy(study).entries) {
    const { profit, mean } = testing ?? sampling;
    methods[id] = {
      ...{ meanProfit: profit.mean, badCaseProfit: profit.badCase, soldMWh: mean.soldMWh, dumpedMWh: mean.dumpedMWh },
      ...{ forcedStops: countForcedStops(mean), plan: strategy.plan },
    };
  }
  return { set, windows: study.windows[set].length, potentialMWh: computeSolarMeans(study, set).potentialMWh, methods };
}
