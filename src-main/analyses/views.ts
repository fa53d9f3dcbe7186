import { buildBacktestView } from './backtest/view';
import type { LogComparison } from './check/against-log';
import { buildCheckView } from './check/view';
import { addSimulation } from './now/simulation';
import type { View } from './outcomes/view';
import type { AnalysisKind, ResultOf } from './registry';
import { buildRiskView } from './risk/view';
import { buildStudyView } from './study/view';
import { buildWhatIfView } from './what-if/view';
import type { PastHour } from './yesterday/hours';
import { buildDailyView } from './yesterday/view';
import { buildYieldView } from './yield/view';

/** What a view shows from the project, beside the result itself. */
export interface ViewContext {
  /** The comparison with the logged operation, which heads a back-test. */
  headline?: LogComparison;
  /** The logged hours, for the page on yesterday in Today's report. */
  pastHours?: PastHour[];
}

const VIEW_BUILDERS: { [K in AnalysisKind]: (result: ResultOf<K>, context: ViewContext) => View } = {
  study: (result) => buildStudyView(result),
  now: (result, { pastHours }) => buildDailyView(addSimulation(result), pastHours),
  backtest: (result, { headline }) => buildBacktestView(result, headline),
  yield: buildYieldView,
  risk: (result) => buildRiskView(result),
  whatIf: buildWhatIfView,
  check: buildCheckView,
};

export function buildView<K extends AnalysisKind>(kind: K, result: ResultOf<K>, context: ViewContext): View {
  return VIEW_BUILDERS[kind](result, context);
}
