import { createSiteClock, formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
import {
  getDeclarationMinutes,
  getIntervalEndMs,
  isRevised,
  listOffersToSubmit,
  prependElapsedOffers,
  type ScheduleDay,
} from '../../../src-main/analyses/now/day-ahead-schedule';
import type { NowPlan } from '../../../src-main/analyses/now/result';
import { getPowerDecimals } from '../../../src-main/analyses/outcomes/power-text';
import { notices } from '../../app/notices.svelte';
import { app } from '../../app/state.svelte';
import { formatCountWithNoun } from '../../app/text';

/** Returns the project's present declaration interval, which can change after `plan` was made. */
export const getSelectedMinutes = (plan: NowPlan): number =>
  getDeclarationMinutes(app.document.requests.now, plan.inputs.settings.stepMinutes);

const hasRevisedInterval = ({ intervals }: ScheduleDay): boolean => intervals.some(isRevised);

/**
 * Returns the days whose submitted offer needs revising; otherwise tomorrow, or the first day if the plan ends sooner.
 */
export function listDaysToSubmit(days: ScheduleDay[]): ScheduleDay[] {
  return days.some(hasRevisedInterval) ? days.filter(hasRevisedInterval) : [days[1] ?? days[0]];
}

export const formatCopyLabel = (day: ScheduleDay): string =>
  `Copy the ${hasRevisedInterval(day) ? 'revised ' : ''}declaration for ${formatWeekdayDate(day.date)}`;

/**
 * Copies the day's offers in net MWe, one per line, for a bid form or spreadsheet. Intervals before the plan's start
 * use the submitted values.
 */
export async function copyOffers(result: NowPlan, day: ScheduleDay): Promise<void> {
  const { inputs } = result;
  const { date, intervals } = day;
  const clock = createSiteClock(inputs);
  const offers = listOffersToSubmit(inputs.plant, prependElapsedOffers(result, intervals, getSelectedMinutes(result)));
  const lines = offers.map(({ netMWe }) => netMWe.toFixed(getPowerDecimals(inputs.plant)));
  try {
    await navigator.clipboard.writeText(lines.join('\r\n'));
  } catch {
    return notices.show('error', 'The clipboard would not take it. Save the declaration as a CSV file instead.');
  }
  const startTime = clock.time(offers[0].startMs);
  const warnings = [
    (startTime !== '00:00' || getIntervalEndMs(offers[offers.length - 1]) < clock.instant(date, 24)) &&
      'They cover only a part of that day.',
    app.project.results.now?.changed.length && 'The plan is stale: it does not know of your latest changes.',
  ].filter(Boolean);
  const message = `Copied ${formatCountWithNoun(lines.length, 'offer')} in net MWe for ${formatWeekdayDate(date)}, from ${startTime}.`;
  notices.show(warnings.length ? 'warning' : 'good', [message, ...warnings].join(' '));
}
