import { mean, range, roundTo } from '../../util/numbers';
import { toNumberCell, toPercentCell, type Cell, type Table } from '../../util/table';
import { HOUR_MS } from '../../util/time';
import type { Trajectory } from '../../optimization/trajectory';
import { WEATHER_STATE_LABELS } from '../../model/playbook';
import { TOLERANCE } from '../../model/plant-model';
import type { StepResult } from '../../model/simulator';
import { LOAD_CHANGE_FRACTION } from '../../model/steadiness';
import { countForcedStops, type Totals } from '../../model/totals';
import { createLimitsTable } from '../outcomes/operator-sheet';
import { listComponentMetrics } from '../outcomes/component-metrics';
import { getPowerDecimals } from '../outcomes/power-text';
import { formatWeekdayDate, createSiteClock } from './site-clock';
import { isRevised, prependElapsedOffers, type ScheduleDay } from './day-ahead-schedule';
import { formatPlanTimeZone, getFinalStorageMWh } from './findings';
import { getPlanDate, formatPlanStepTime, type NowPlan, type Revision } from './result';
import type { StrategyEvaluation, SimulatedPlan } from './simulation';
import type { OfferInterval, PlanningContext } from './schema';

export const createNowLimitsTable = ({ request, inputs, startMs }: PlanningContext): Table =>
  createLimitsTable(request.limits, (hour) => createSiteClock(inputs).text(startMs + Math.round(hour * HOUR_MS)));

/** Creates the table of expected results, with one column per strategy. */
export function createNowSummaryTable({ inputs, scenarios }: NowPlan, ...evaluations: StrategyEvaluation[]): Table {
  const { currency } = inputs.tariff;
  const createRow = (label: string, getCell: (evaluation: StrategyEvaluation) => Cell, unit: string): Cell[] => [
    label,
    ...evaluations.map(getCell),
    unit,
  ];
  const createProfitRow = (label: string, key: 'mean' | 'median' | 'low' | 'high' | 'badCase'): Cell[] =>
    createRow(label, ({ outcome }) => toNumberCell(outcome.profit[key]), currency);
  const createProbabilityRow = (label: string, countStops: (scenario: Totals) => number): Cell[] =>
    createRow(
      label,
      ({ outcome }) => toPercentCell(mean(outcome.totals.map((totals) => Number(countStops(totals) > 0))), 0),
      '',
    );
  return {
    id: 'now-summary',
    title: `What to expect, over ${scenarios.length} ${inputs.synthetic ? 'synthetic ' : ''}scenarios`,
    columns: ['Figure', ...(evaluations.length > 1 ? evaluations.map(({ name }) => name) : ['Value']), 'Unit'].map(
      (label) => ({
        label,
      }),
    ),
    rows: [
      createProfitRow('Mean profit', 'mean'),
      createProfitRow('Median profit', 'median'),
      createProfitRow('2.5th percentile', 'low'),
      createProfitRow('97.5th percentile', 'high'),
      createProfitRow('Mean of the worst 10%', 'badCase'),
      createRow('Energy sold', ({ outcome }) => toNumberCell(outcome.mean.soldMWh), 'MWhe'),
      createRow('Heat dumped', ({ outcome }) => toNumberCell(outcome.mean.dumpedMWh), 'MWht'),
      ...listComponentMetrics(inputs).map(({ label, unit, value }) =>
        createRow(label, ({ outcome }) => toNumberCell(value(outcome.mean), unit && unit !== 'h' ? 0 : 1), unit),
      ),
      createRow('Storage at the end', (evaluation) => toNumberCell(getFinalStorageMWh(evaluation)), 'MWht'),
      createProbabilityRow('Chance of a storage trip', (totals) => totals.emptyStorageStops + totals.fullStorageStops),
      createProbabilityRow('Chance that a low tank stops the turbine', (totals) => totals.lowTankStops),
      createProbabilityRow('Chance that a full tank stops the receiver', (totals) => totals.fullTankStops),
      createProbabilityRow('Chance of a stop for cloud', (totals) => totals.cloudStops),
    ],
  };
}

export function createNowScenarioTable(
  { inputs, scenarios }: NowPlan,
  { name, outcome, storageMWh }: StrategyEvaluation,
): Table {
  return {
    id: 'now-scenarios',
    title: `The past days that stand for the coming ones${inputs.synthetic ? ' (synthetic)' : ''}`,
    note: `Under the ${name.toLowerCase()}.`,
    columns: [
      { label: 'From' },
      { label: 'Potential heat', unit: 'MWht' },
      { label: 'Profit', unit: inputs.tariff.currency },
      { label: 'Forced stops' },
      { label: 'Storage at the end', unit: 'MWht' },
    ],
    rows: scenarios.map(({ label, thermalMW }, i) => [
      label,
      ...[
        mean(thermalMW) * inputs.settings.horizonHours,
        outcome.profits[i],
        countForcedStops(outcome.totals[i]),
        storageMWh[i].at(-1),
      ].map((value) => toNumberCell(value)),
    ]),
  };
}

/** Creates a table with one row per change of either unit's mode, or of a part load. */
export function createTrajectoryTable(result: NowPlan, { steps }: Trajectory, variant: 'likely' | 'clouded'): Table {
  const { plant } = result.inputs;
  const { minMW, maxMW } = plant.cycle;
  const getReceiverMode = ({ receiverGenerating, receiverStarting, receiverStandsBy }: StepResult): string =>
    receiverGenerating ? 'Collecting' : receiverStarting ? 'Starting' : receiverStandsBy ? 'In standby' : 'Off';
  const getTurbineMode = ({ cycleStarting, loadMW }: StepResult): string => {
    const load = loadMW >= maxMW - TOLERANCE ? 'Full' : loadMW <= minMW + TOLERANCE ? 'Minimum' : 'Part';
    return cycleStarting ? 'Starting' : loadMW > 0 ? `${load} load` : 'Off';
  };
  const modes = steps.map((step) => [getReceiverMode(step), getTurbineMode(step)]);
  const firstSteps = range(steps.length).filter(
    (step) =>
      modes[step].join() !== modes[step - 1]?.join() ||
      (modes[step][1] === 'Part load' &&
        Math.abs(steps[step].loadMW - steps[step - 1].loadMW) > LOAD_CHANGE_FRACTION * maxMW),
  );
  return {
    id: `${variant}-course`,
    title: variant === 'likely' ? 'A typical course' : 'If it clouds over',
    columns: [
      ...['From', 'Receiver', 'Turbine'].map((label) => ({ label })),
      { label: 'Gross', unit: 'MWe' },
      { label: 'Tank' },
    ],
    rows: firstSteps.map((from, index) => {
      const grossMWe = mean(steps.slice(from, firstSteps[index + 1]).map((step) => step.grossMWe));
      return [
        formatPlanStepTime(result, from),
        ...modes[from],
        grossMWe > 0 ? toNumberCell(grossMWe, getPowerDecimals(plant)) : null,
        toPercentCell((steps[from - 1] ?? result.initial).storageMWh / plant.storage.capacityMWh, 0),
      ];
    }),
  };
}

/** Rounds `mwe` like a submitted offer, so that the screen, the CSV file and the workbook agree. */
function createPowerCell({ inputs }: PlanningContext, mwe?: number): Cell {
  const decimals = getPowerDecimals(inputs.plant);
  return mwe === undefined ? null : toNumberCell(roundTo(mwe, decimals), decimals);
}

const createPriceCell = (price?: number): Cell =>
  price === undefined ? null : toNumberCell(roundTo(price, 2), Math.abs(price) < 10_000 ? 2 : 0);

export const RANGE_NOTE = 'Output lies between P10 and P90 in 8 scenarios of 10.';

/** Creates the day-ahead schedule table. `minutes` is the length of a full interval. */
export function createDayAheadTable(
  planningContext: PlanningContext,
  intervals: readonly OfferInterval[],
  minutes = 60,
): Table {
  const { tariff } = planningContext.inputs;
  const clock = createSiteClock(planningContext.inputs);
  const clocks = clock.timeZone ? [clock, clock.standard] : [clock];
  const hasRevision = intervals.some(isRevised);
  return {
    id: minutes === 60 ? 'declaration' : `declaration-${minutes}-min`,
    title: 'Declaration of net output',
    note: `${formatPlanTimeZone(planningContext)} ${RANGE_NOTE}`,
    columns: [
      ...clocks.map(({ timeZone }) => ({ label: 'From', unit: timeZone ? 'wall clock' : 'standard time' })),
      { label: 'Price', unit: `${tariff.currency}/MWh` },
      ...['Offer', 'P10', 'P50', 'P90'].map((label) => ({ label, unit: 'MWe net' })),
      { label: 'Note' },
      ...(hasRevision ? [{ label: 'Revised offer', unit: 'MWe net' }] : []),
    ],
    rows: prependElapsedOffers(planningContext, intervals, minutes).map((interval) => [
      ...clocks.map((columnClock) => columnClock.text(interval.startMs)),
      createPriceCell(interval.price),
      ...[interval.offerMWe, interval.p10MWe, interval.p50MWe, interval.p90MWe].map((mwe) =>
        createPowerCell(planningContext, mwe),
      ),
      [
        interval.sent && 'sent',
        isRevised(interval) && 'will be missed',
        interval.startMs < planningContext.startMs && 'begins before this plan',
        interval.priceKnown === false && 'price estimated',
        interval.minutes < minutes && `${interval.minutes} minutes only`,
      ]
        .filter(Boolean)
        .join(', '),
      ...(hasRevision ? [createPowerCell(planningContext, interval.revisedMWe ?? interval.offerMWe)] : []),
    ]),
  };
}

export const createDailyDayAheadTable = (
  planningContext: PlanningContext,
  { date, intervals }: ScheduleDay,
  minutes: number,
): Table => ({
  ...createDayAheadTable(planningContext, intervals, minutes),
  title: `Declaration of net output for ${formatWeekdayDate(date)}`,
});

/** Creates a half-page table of one day's hours. `*` marks a submitted offer, and `**` a revised one. */
export function createBriefDayAheadTable(
  planningContext: PlanningContext,
  title: string,
  intervals: OfferInterval[],
): Table {
  const clock = createSiteClock(planningContext.inputs);
  return {
    id: 'declaration',
    title,
    columns: ['From', 'Price', 'Offer', 'P10', 'P90'].map((label) => ({ label })),
    rows: prependElapsedOffers(planningContext, intervals, 60).map(
      ({ startMs, sent, price, offerMWe, revisedMWe, p10MWe, p90MWe }) => [
        clock.time(startMs) + (revisedMWe !== undefined ? ' **' : sent ? ' *' : ''),
        createPriceCell(price),
        ...[revisedMWe ?? offerMWe, p10MWe, p90MWe].map((mwe) => createPowerCell(planningContext, mwe)),
      ],
    ),
  };
}

type RevisionRow = Omit<Revision, 'declaration'>;

/** Returns the stored revisions and `plan`, oldest first. `createdMs` is the issue time of a plan that has none. */
export function listRevisionRows(plan: SimulatedPlan, createdMs = plan.startMs): RevisionRow[] {
  const { issue = { revision: 1, issuedMs: createdMs, changes: null }, revisions = [], leading } = plan;
  const latest = { ...plan, issue, meanProfit: leading.outcome.profit.mean };
  return [...revisions, latest].sort((a, b) => a.issue.issuedMs - b.issue.issuedMs);
}

/** Creates the table of `revisions`, newest first. */
export function createRevisionsTable(revisions: readonly RevisionRow[]): Table {
  const { tariff } = revisions[revisions.length - 1].inputs;
  return {
    id: 'revisions',
    title: 'Revisions',
    columns: [
      ...['Day', 'Revision', 'Issued', 'Plans from', 'Assumed sky'].map((label) => ({ label })),
      { label: 'Expected profit', unit: tariff.currency },
      { label: 'What changed' },
    ],
    rows: revisions.toReversed().map((revision) => {
      const clock = createSiteClock(revision.inputs);
      return [
        getPlanDate(revision),
        toNumberCell(revision.issue.revision),
        clock.text(revision.issue.issuedMs),
        clock.time(revision.startMs),
        revision.playbook ? WEATHER_STATE_LABELS[revision.playbook.firstSky] : null,
        toNumberCell(revision.meanProfit),
        revision.issue.changes?.sentences.join('\n') ?? null,
      ];
    }),
  };
}
