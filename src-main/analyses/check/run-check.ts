import type { Progress } from '../../util/progress';
import type { Runner } from '../../util/runner';
import { createPlantModel } from '../../model/plant-model';
import { addTotals } from '../../model/totals';
import type { BACKTEST_TASKS } from '../backtest/tasks';
import { listInputsBeyondPaper } from '../inputs/beyond-paper';
import type { CheckPlantOptions } from './check-plant';
import {
  computeRelativeError,
  ALTERNATIVE_POLICY_IDS,
  type CheckResult,
  type AlternativePolicyId,
  type DispatchGain,
} from './result';
import type { CHECK_TASKS } from './tasks';
import type { LoggedTrajectory } from './dispatch-gain';

type CheckRunner = Runner<typeof CHECK_TASKS & typeof BACKTEST_TASKS>;

export interface CheckHooks {
  /** Called with the comparison and the fit, before the dispatch gain is computed. */
  onCompared?: (result: CheckResult) => void;
  onProgress?: (policy: AlternativePolicyId, progress: Progress) => void;
}

async function computeDispatchGain(
  options: CheckPlantOptions,
  run: CheckRunner,
  hooks: CheckHooks,
): Promise<DispatchGain | null> {
  const loggedTrajectory = await run('buildLoggedTrajectory', options);
  if (!loggedTrajectory) return null;
  const { dates, metered, inSample } = loggedTrajectory;
  const minStorageMWh = createPlantModel(
    options.inputs.plant,
    loggedTrajectory.order.inputs.settings.stepMinutes,
  ).storageMinMWh;
  const summarisePolicyRun = ({ daily, storageMWh }: LoggedTrajectory['logged']): DispatchGain['ways']['logged'] => ({
    totals: addTotals(daily),
    dailyProfit: daily.map(({ profit }) => profit),
    heatLeftCredit: loggedTrajectory.order.creditPerMWh * (storageMWh.at(-1)! - minStorageMWh),
  });
  const [playbook, perfect] = await Promise.all(
    ALTERNATIVE_POLICY_IDS.map(async (policy) => {
      const onProgress = (completedDayCount: number): void =>
        hooks.onProgress?.(policy, {
          fraction: completedDayCount / dates.length,
          stage: `At ${dates[completedDayCount - 1]}`,
        });
      return summarisePolicyRun(
        await run('simulateBacktestPolicy', { ...loggedTrajectory.order, policy }, { onProgress }),
      );
    }),
  );
  const bestFound = listInputsBeyondPaper(options.inputs).length > 0;
  return {
    dates,
    metered,
    inSample,
    bestFound,
    ways: { logged: summarisePolicyRun(loggedTrajectory.logged), playbook, perfect },
  };
}

export async function runCheck(
  options: CheckPlantOptions,
  run: CheckRunner,
  hooks: CheckHooks = {},
): Promise<CheckResult> {
  const compared = await run('checkPlant', options);
  if (!options.request.worth || compared.worthWithheld) return compared;
  hooks.onCompared?.(compared);
  const dispatchGain = await computeDispatchGain(options, run, hooks);
  const { receiver } = compared.parts;
  const worth = dispatchGain && {
    ...dispatchGain,
    ...(receiver && { receiverExcess: computeRelativeError(receiver) }),
  };
  const noCompleteDayWarning = 'The worth was not worked out: no day has the log, weather and prices throughout.';
  return worth ? { ...compared, worth } : { ...compared, warnings: [...compared.warnings, noCompleteDayWarning] };
}
