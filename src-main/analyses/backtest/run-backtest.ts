import { InputError } from '../../util/errors';
import type { Progress } from '../../util/progress';
import { runAsJob } from '../../optimization/methods/job';
import { ALL_POLICY_IDS, isPolicyId } from '../../optimization/policies/catalogue';
import type { Playbook } from '../../model/playbook';
import { getDayType, type DayType } from '../../model/market/tariff-days';
import { recordInputs, type Inputs } from '../inputs/inputs';
import type { BacktestRequest } from './request';
import type { BacktestResult } from './result';
import type { BacktestRunner } from './tasks';
import type { PolicyRunOptions } from './simulate-policy';

export interface BacktestHooks {
  signal?: AbortSignal;
  onProgress?: (policy: string, progress: Progress) => void;
  /** The custom playbooks that `request.policies` can refer to. */
  own?: readonly { id: string; name: string; playbook?: Playbook; days?: DayType[]; sourceDate?: string }[];
}

/**
 * Slow policies are submitted first: the pool is FIFO, so a long task that started last would leave the other threads
 * idle.
 */
const POLICIES_FASTEST_FIRST = ['playbook', 'perfect', 'typical', 'forecast', 'scenarios'];

/**
 * Returns `ids` in display order, with custom playbooks after `playbook`. Adds `playbook` if `forecast` is present,
 * because it is that policy's baseline.
 */
export function sortPolicyIds(ids: readonly string[]): string[] {
  const [first, ...rest] = ALL_POLICY_IDS;
  return [first, ...new Set(ids.filter((id) => !isPolicyId(id))), ...rest].filter(
    (id) => ids.includes(id) || (id === first && ids.includes('forecast')),
  );
}

function resolvePolicy(
  id: string,
  own: BacktestHooks['own'],
): Pick<PolicyRunOptions, 'policy' | 'weekdays' | 'sourceDate'> & { name?: string } {
  if (isPolicyId(id)) return { policy: id };
  const { name, playbook, days, sourceDate } = own?.find((entry) => entry.id === id) ?? {};
  if (playbook?.span === 'standing') return { policy: playbook, name, weekdays: days, sourceDate };
  throw new InputError(
    `Policies: the project has no standing playbook of your own called ${name ?? id}. Choose the policies again.`,
  );
}

/**
 * Simulates every requested policy on the same days. Days are sequential, so each policy is one task, and the tasks run
 * in parallel.
 */
export async function runBacktest(
  inputs: Inputs,
  request: BacktestRequest,
  run: BacktestRunner,
  hooks: BacktestHooks = {},
): Promise<BacktestResult> {
  const selected = sortPolicyIds(request.policies).map((id) => ({ id, ...resolvePolicy(id, hooks.own) }));
  const { replanHours, limits, knownPrices, declare, dayAheadHour } = request;
  return runAsJob(
    run,
    { cancel: hooks.signal },
    () => {},
    async (job) => {
      const { samplingDays, ...calendar } = await job.run('prepareCalendar', { inputs, request });
      const { days, dates, priceCap, creditPerMWh } = calendar;
      const common = {
        ...{ inputs, days, samplingDays, priceCap, creditPerMWh, replanHours, dailyLimits: limits },
        seasonalPrices: request.booklet,
        publishHour: knownPrices ? dayAheadHour : null,
        declareHour: declare ? dayAheadHour : null,
        followOffers: request.followOffers,
      };
      const slowestFirst = selected.toSorted(
        (a, b) => POLICIES_FASTEST_FIRST.indexOf(b.id) - POLICIES_FASTEST_FIRST.indexOf(a.id),
      );
      const pendingRuns = slowestFirst.map(async ({ id, policy, name, weekdays, sourceDate }) => {
        const onProgress = (completedDayCount: number): void =>
          hooks.onProgress?.(id, {
            fraction: completedDayCount / days.length,
            stage: `At ${dates[completedDayCount - 1]}`,
          });
        const policyRun = await job.run(
          'simulateBacktestPolicy',
          { ...common, policy, weekdays, sourceDate },
          { onProgress },
        );
        onProgress(days.length);
        const skipsDays = weekdays && dates.some((date) => !weekdays.includes(getDayType(inputs.tariff, date)));
        return [id, { ...(name && { name }), ...(skipsDays && { weekdays }), ...policyRun }];
      });
      const runsById = Object.fromEntries(await Promise.all(pendingRuns));
      return {
        inputs: recordInputs(inputs),
        request,
        ...calendar,
        policies: Object.fromEntries(selected.map(({ id }) => [id, runsById[id]])),
      };
    },
  );
}
