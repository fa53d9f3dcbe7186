import { createFactBlocks, showOnly, type Blocks, type ChartBlock } from '../../util/blocks';
import { DAY_MS } from '../../util/time';
import { formatWeekdayDate, createSiteClock } from '../now/site-clock';
import { getPlanDate } from '../now/result';
import type { SimulatedPlan } from '../now/simulation';
import { buildNowView } from '../now/view';
import type { PrintableView, View } from '../outcomes/view';
import { createPastDayChart } from './charts';
import { groupPastHoursByDay, summarisePastHours, findLastReviewableDay, type PastDay } from './days';
import { describeDeviationCauses, formatDayReview, describeOfferMisses, formatMonthReview } from './findings';
import type { PastHour } from './hours';
import { createCausesTable, createPastDaysTable, createPastHoursTable } from './tables';

/** Today's report reviews a logged day that is at most this old, which spans a long weekend. */
const MAX_REVIEW_AGE_DAYS = 4;

/** The review of `day` is the front, and all `days` are the section. The screen has the slots `daySelector` and `actions`. */
export function buildYesterdayView(day: PastDay, days: readonly PastDay[], currency: string): PrintableView {
  const review = summarisePastHours(day.hours);
  const month = days.length > 1 ? formatMonthReview(days, currency) : undefined;
  const summaries = { Misses: describeOfferMisses(review, currency), Causes: describeDeviationCauses(review) };
  const chart: ChartBlock = {
    ...{ id: 'yesterday', height: 240, reportHeight: 220, chart: () => createPastDayChart(day) },
    title: `Metered output against the plan, ${formatWeekdayDate(day.date)}`,
    note: `${review.synthetic ? 'The log is synthetic. ' : ''}Times are the ${day.clock.label(day.hours[0].startMs)}.`,
  };
  const hoursTable = { table: createPastHoursTable(day, currency), sheet: 'Yesterday' };
  const front: Blocks = [
    // On paper the chart is first, so that a page never breaks between it and its sentence.
    showOnly(['report'], () => [chart]),
    showOnly(['report', 'terminal', 'brief'], () => [
      { text: formatDayReview(day, currency), tone: 'lead' },
      ...createFactBlocks({ ...summaries, 'The running month': month }),
    ]),
    showOnly(['screen'], () => [...createFactBlocks(summaries), { slot: 'daySelector' }, chart]),
    { table: createCausesTable(day, currency) },
    showOnly(['screen', 'workbook'], () => [{ title: 'Hour by hour', folded: true, group: [hoursTable] }]),
  ];
  const title = 'The days that were logged';
  const daysTable = {
    table: createPastDaysTable(days, currency),
    sheet: 'Running month',
    brief: /With a plan|Expected|Out of range/,
  };
  const blocks = showOnly(['screen', 'workbook', 'terminal', 'brief'], () => [
    { title, note: month, group: [daysTable, { slot: 'actions' }] },
  ]);
  return {
    front,
    sections: [{ title, blocks: [blocks] }],
    fullFormContents: '',
    briefHint: 'Add --full for every day and each cause’s value, or --json for every hour.',
  };
}

/** Today's view. Its report and workbook end with yesterday, if `hours` include one of the last days before the plan. */
export function buildDailyView(plan: SimulatedPlan, hours: readonly PastHour[] = [], minutes?: number): View {
  const view = buildNowView(plan, { minutes });
  const [clock, today] = [createSiteClock(plan.inputs), getPlanDate(plan)];
  const days = groupPastHoursByDay(hours, clock, clock.instant(today));
  const day = findLastReviewableDay(days);
  const ageDays = day ? (Date.parse(today) - Date.parse(day.date)) / DAY_MS : Infinity;
  if (!day || ageDays > MAX_REVIEW_AGE_DAYS) return view;
  const { front, sections } = buildYesterdayView(day, days, plan.inputs.tariff.currency);
  const title = ageDays === 1 ? 'Yesterday' : `The last day logged, ${formatWeekdayDate(day.date)}`;
  const blocks = [showOnly(['report', 'workbook'], () => [...front, ...sections[0].blocks])];
  return { ...view, sections: [...view.sections, { title, blocks }] };
}
