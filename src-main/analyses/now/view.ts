import { createFactBlocks, createWarningBlocks, showOnly, type Block, type Blocks } from '../../util/blocks';
import { toNumberCell, formatExact, formatMoney } from '../../util/table';
import { formatSegmentNames } from '../../weather/price-segments';
import { getPlanColor } from '../outcomes/colors';
import { formatLimitRows, describeInitialState } from '../outcomes/operator-sheet';
import { createSheetStopsBlock } from '../outcomes/sheet-charts';
import { createPlansTable, createScenarioTracesTable } from '../outcomes/step-tables';
import type { Section, SettingRow, View } from '../outcomes/view';
import { createNowCard } from './card';
import * as charts from './charts';
import { formatWeekdayDate, createSiteClock } from './site-clock';
import {
  listOfferIntervalMinutes,
  groupScheduleByDay,
  getDeclarationMinutes,
  isRevised,
  type ScheduleDay,
} from './day-ahead-schedule';
import * as texts from './findings';
import { createFirstOrdersTable, formatFirstOrders } from './first-orders';
import { getPlanDate, getPlanStepStartMs, formatPlanStepTime, type NowPlan } from './result';
import type { NowSimulation, SimulatedPlan } from './simulation';
import { createReportingProblem } from './planning-context';
import * as tables from './tables';

export const FIXED_PLAN_TITLE = 'A fixed plan';

export interface NowViewOptions {
  /** The day-ahead schedule's interval length. Default: that of the plan's request. */
  minutes?: number;
  /** Whether the search for a fixed plan is running. */
  searching?: boolean;
}

const toParagraphs = (...sentences: string[]): Block[] => sentences.map((text) => ({ text }));

const toCell = (value: number): SettingRow[1] => toNumberCell(value, formatExact(value).split('.')[1]?.length ?? 0);

function listRequestRows({ request, initial, inputs, ...plan }: NowPlan): SettingRow[] {
  const { receiver, cycle, useObserved, observed, outlook, forecast, replanHours } = request;
  const formatMode = ({ mode, startedMinutesAgo }: typeof receiver): string =>
    ['starting', 'standby'].includes(mode) ? `${mode} for ${startedMinutesAgo} min` : mode;
  const { currency } = inputs.tariff;
  const valueLabel = `Value of heat left${request.storageValuePerMWh === null ? ' (default)' : ''}`;
  return [
    ['Start', createSiteClock(inputs).standard.text(plan.startMs), 'standard time'],
    ['Storage level', toCell(initial.storageMWh), 'MWht'],
    ['Receiver', formatMode(receiver)],
    ['Turbine', formatMode(cycle)],
    ...(cycle.forHours === undefined ? [] : [['Turbine in that state for', toCell(cycle.forHours), 'h'] as SettingRow]),
    ['Turbine load', toCell(cycle.mode === 'running' ? (cycle.loadMW ?? 0) : 0), 'MWt'],
    ['Last hours of weather', useObserved ? (observed?.name ?? 'the record, if it reaches the start') : 'not used'],
    ['Present DNI', toNumberCell(request.dniWM2), 'W/m²'],
    ['Outlook', outlook.join(', ') || 'none'],
    ['Forecast', forecast ? `${forecast.name} (${forecast.kind})` : 'none'],
    ['Sent offers are a schedule to keep', request.offersBind ? 'yes' : 'no'],
    ['Known prices', formatSegmentNames(request.knownPrices) || 'none given'],
    replanHours === null ? ['Next plan after', 'never'] : ['Next plan after', toNumberCell(replanHours), 'h'],
    [valueLabel, toNumberCell(plan.storageValuePerMWh, 2), `${currency}/MWht`],
    ['Price cap used', toNumberCell(plan.priceCap, 2), `${currency}/MWh`],
    ['Search time', toNumberCell(plan.seconds, 1), 's'],
  ];
}

function createFinding(plan: SimulatedPlan): Block {
  const { playbook } = plan;
  const [profit, clock] = [texts.formatExpectedProfit(plan, plan.leading), texts.formatPlanTimeZone(plan)];
  const pastStartText = texts.describePastStart(plan, Date.now());
  return {
    finding: playbook ? formatFirstOrders(plan, playbook) : profit,
    color: getPlanColor(playbook ? 'playbook' : 'search'),
    ...(!playbook && { label: 'Fixed plan', action: 'saveSheet' }),
    blocks: [
      showOnly(['terminal', 'brief'], () => [
        { text: `Assumed sky: ${texts.describeAssumedSky(plan)}. ${clock}` },
        pastStartText && { text: pastStartText },
      ]),
      playbook && showOnly(['screen', 'terminal', 'brief'], () => [{ text: profit }]),
      showOnly(['screen'], () => [
        pastStartText && { slot: 'past' },
        {
          text: `${texts.listRevisionHeaderLines(plan, pastStartText !== null).join(' · ')}. ${clock}`.replace(
            /^\. /,
            '',
          ),
          tone: 'note',
        },
        playbook && { slot: 'orderActions' },
      ]),
      showOnly(['report'], () => [
        {
          text: `${describeInitialState(createReportingProblem(plan).plantModel, plan.initial)} ${clock}`,
          tone: 'note',
        },
      ]),
    ],
  };
}

/** Returns the blocks for the typical trajectory, and for its `clouded` variant. */
function listTrajectoryBlocks(plan: SimulatedPlan, clouded?: NowSimulation['clouded'][number]): Blocks {
  const { typical, playbook } = plan;
  const trajectories = [typical, ...(clouded ? [clouded.trajectory] : [])];
  const summaries = {
    'Typical course': texts.formatTypicalTrajectory(plan),
    'If it clouds over': clouded && texts.formatCloudedTrajectory(plan, clouded),
  };
  const reportSummaries = {
    Profit: playbook && texts.formatExpectedProfit(plan, plan.leading),
    Limits: formatLimitRows(tables.createNowLimitsTable(plan)).join(' '),
  };
  const createTables = (): Blocks => [
    { table: tables.createTrajectoryTable(plan, typical, 'likely'), sheet: 'Likely course' },
    clouded && { table: tables.createTrajectoryTable(plan, clouded.trajectory, 'clouded'), sheet: 'If it clouds over' },
  ];
  return [
    showOnly(['screen', 'terminal', 'brief'], () => createFactBlocks(summaries)),
    {
      ...{ id: 'now-output', title: 'Net output and price', note: texts.describePlanPrices(plan) },
      ...{ height: 240, reportHeight: 185, chart: () => charts.createOutputChart(plan, trajectories) },
    },
    {
      ...{ id: 'now-tank', title: 'Tank level' },
      ...{ height: 200, reportHeight: 140, chart: () => charts.createTankChart(plan, trajectories) },
    },
    showOnly(['report'], () => createFactBlocks({ ...summaries, ...reportSummaries })),
    showOnly(['screen', 'workbook', 'terminal'], () => [
      { title: 'Course by course', note: 'Each change of either unit.', folded: true, group: createTables() },
    ]),
  ];
}

function listOrderBlocks(plan: SimulatedPlan, minutes: number): Blocks {
  const { playbook, clouded, inputs } = plan;
  const changes = plan.issue?.changes;
  const missWarnings = texts.listImbalanceWarnings(plan, plan.declarations[minutes]);
  const options = (clouded.length ? clouded : [undefined]).map((cloud) => ({
    label: createSiteClock(inputs).brief(getPlanStepStartMs(plan, cloud?.fromStep ?? 0)),
    blocks: () => listTrajectoryBlocks(plan, cloud),
  }));
  return [
    createFinding(plan),
    // In a terminal, a missed offer is part of the result and not of standard error.
    showOnly(['terminal', 'brief'], () => toParagraphs(...missWarnings)),
    showOnly(['screen', 'report'], () => createWarningBlocks(missWarnings)),
    ...createWarningBlocks(texts.listNowWarnings(plan)),
    changes && showOnly(['screen'], () => [{ title: `Since ${changes.since}`, group: [{ slot: 'changes' }] }]),
    playbook && { table: createFirstOrdersTable(plan, playbook), brief: true },
    playbook && { slot: 'card' },
    { choice: 'Clouds over at', control: 'select', initialOnly: true, options },
    showOnly(['screen', 'workbook'], () => [
      playbook && {
        table: { ...tables.createNowSummaryTable(plan, plan.leading), id: 'now-expected' },
        sheet: 'Playbook profit',
      },
      { table: tables.createNowLimitsTable(plan) },
    ]),
  ];
}

/** Returns the blocks of the day-ahead schedule tab for one `day`. They include the slot `controls`. */
export function listDeclarationDayBlocks(plan: SimulatedPlan, minutes: number, day: ScheduleDay): Blocks {
  const declaration = plan.declarations[minutes];
  const isCutShort = !day.whole && day.intervals[0] !== declaration[0];
  const chart: Block = {
    ...{ id: 'now-declaration', title: 'Offer and range', height: 240 },
    note: `${texts.describeOfferStrategy(plan, declaration)} ${texts.describePlanPrices(plan)}`,
    chart: () => charts.createDeclarationChart(plan, declaration),
  };
  const warning = 'The plan ends before this day does. To declare all of it, lengthen the horizon.';
  return [
    ...createWarningBlocks(texts.listImbalanceWarnings(plan, declaration)),
    { group: [{ slot: 'controls' }, isCutShort && { text: warning, tone: 'warning' }, chart] },
    { table: tables.createDailyDayAheadTable(plan, day, minutes) },
  ];
}

/** Returns the report's second page: the hourly schedule of the first two days, and its assumptions. */
function listDeclarationPageBlocks(plan: SimulatedPlan): Blocks {
  const { inputs, playbook, issue, leading, fixed } = plan;
  const declaration = plan.declarations[60];
  const days = groupScheduleByDay(plan, declaration);
  const [today, tomorrow] = days.map(({ date, intervals }) => ({
    table: tables.createBriefDayAheadTable(plan, formatWeekdayDate(date), intervals),
  }));
  const nextStep = texts.getReplanStep(plan);
  const note = [
    `Net MWe, by the hour. Prices are in ${inputs.tariff.currency}/MWh. ${tables.RANGE_NOTE}`,
    declaration.some(({ sent }) => sent) && 'A star marks an offer that was sent.',
    declaration.some(isRevised) && 'Two stars mark a revised offer, where the one that was sent will be missed.',
    days.length > 2 && 'Later hours are in the workbook.',
  ];
  const meanProfits = (playbook && fixed ? [leading, fixed] : [leading]).map(
    ({ name, outcome }) =>
      `${formatMoney(outcome.profit.mean, inputs.tariff.currency)} under the ${name.toLowerCase()}`,
  );
  return [
    { text: note.filter(Boolean).join(' '), tone: 'note' },
    tomorrow ? { pair: [today, tomorrow] } : today,
    ...createFactBlocks({
      Offers: texts.describeOfferStrategy(plan, declaration),
      Prices: texts.describePlanPrices(plan),
      [`Since ${issue?.changes?.since}`]: issue?.changes?.sentences.join('\n'),
      'Mean profit': `${meanProfits.join(', and ')}.`,
      'Main risk': texts.describeNowRisk(plan, leading),
      Alternative: playbook && fixed && texts.describeFixedPlanAlternative(plan, fixed),
      Basis: `${plan.basis[0]} The workbook lists them, with every input.`,
      'Next plan': nextStep !== null && formatPlanStepTime(plan, nextStep),
    }),
  ];
}

function listDeclarationBlocks(plan: SimulatedPlan, selectedMinutes: number): Blocks {
  const createTable = (minutes: number): Block => ({
    table: tables.createDayAheadTable(plan, plan.declarations[minutes], minutes),
    sheet: minutes === 60 ? 'Declaration' : `Declaration ${minutes} min`,
  });
  return [
    showOnly(['report'], () => listDeclarationPageBlocks(plan)),
    showOnly(['workbook'], () => listOfferIntervalMinutes(plan.inputs.settings.stepMinutes).map(createTable)),
    showOnly(['terminal'], () => [
      createTable(selectedMinutes),
      {
        text: `${texts.describePlanPrices(plan)} ${texts.describeOfferStrategy(plan, plan.declarations[selectedMinutes])}`,
      },
    ]),
  ];
}

function listFixedPlanBlocks(plan: SimulatedPlan): Blocks {
  const { playbook, leading, fixed, inputs } = plan;
  if (!fixed) return [{ slot: 'makeFixedPlan' }];
  const { sheet } = fixed;
  const note = `These set-points are fixed in advance, for those who must commit to them. ${texts.describeNowRisk(plan, fixed)}`;
  const chartBlocks: Blocks = [
    { id: 'now-plan', title: 'The fixed plan', height: 230, chart: () => charts.createSetPointChart(plan, plan.plan!) },
    {
      ...{ id: 'now-storage', title: 'Storage under the fixed plan', height: 230 },
      chart: () => charts.createStorageFanChart(plan, fixed),
    },
  ];
  return [
    showOnly(['screen'], () => [
      playbook
        ? {
            ...{ finding: texts.formatExpectedProfit(plan, fixed), label: 'Fixed plan', action: 'saveSheet' },
            ...{ color: getPlanColor('search'), blocks: [{ text: note, tone: 'note' }] },
          }
        : { text: note, tone: 'note' },
    ]),
    showOnly(['terminal'], () => [{ text: texts.describeFixedPlanAlternative(plan, fixed) }]),
    {
      pair: [
        { table: tables.createNowSummaryTable(plan, ...(playbook ? [leading] : []), fixed) },
        { title: 'Bear in mind', group: toParagraphs(sheet.start, ...texts.listFixedPlanNotes(plan)) },
      ],
    },
    { group: chartBlocks },
    showOnly(['workbook'], () => [
      { table: { ...tables.createNowSummaryTable(plan, fixed), note: 'Under the fixed plan.' }, sheet: 'Profit' },
      {
        table: createPlansTable([sheet], inputs.settings.stepMinutes / 60, (step) => formatPlanStepTime(plan, step)),
        sheet: 'Plan',
      },
      { table: tables.createNowScenarioTable(plan, fixed), sheet: 'Profit per scenario' },
    ]),
    { table: sheet.schedule, sheet: 'Schedule' },
    {
      group: [
        { table: sheet.stops, sheet: 'Forced stops' },
        { ...createSheetStopsBlock(sheet, 200), id: 'now-stops', note: sheet.risk },
      ],
    },
  ];
}

function listScenarioBlocks(plan: SimulatedPlan): Blocks {
  const { request, leading, playbook, inputs } = plan;
  const risk = texts.describeNowRisk(plan, leading);
  const caveat = 'The orders were worked out from past days like these, so the figures lean to the hopeful side.';
  const hasDniFiles = request.forecast || (request.useObserved && request.observed);
  const chartBlocks: Blocks = [
    { id: 'now-fan', title: 'Sun in the scenarios', height: 230, chart: () => charts.createHeatFanChart(plan) },
    hasDniFiles && {
      ...{ id: 'now-sky', title: 'What the files say of the sky', height: 260 },
      chart: () => charts.createDniChart(plan),
    },
    {
      ...{ id: 'now-profit', title: `Profit range of the ${leading.name.toLowerCase()}`, height: 260 },
      ...{ note: `Each dot is one scenario. ${risk}`, chart: () => charts.createProfitChart(plan) },
    },
  ];
  const traced = [...(plan.fixed ? [plan.fixed.sheet] : []), ...(playbook ? [{ name: 'Playbook', playbook }] : [])];
  const formatStep = (step: number): string => formatPlanStepTime(plan, step);
  return [
    showOnly(['terminal'], () => [{ text: risk }]),
    { title: 'How the scenarios were chosen', group: [...toParagraphs(...plan.basis), { text: caveat, tone: 'note' }] },
    { group: chartBlocks },
    showOnly(['screen', 'workbook'], () => [
      { table: tables.createNowScenarioTable(plan, leading), sheet: playbook && 'Playbook per scenario' },
    ]),
    showOnly(['workbook'], () => {
      const revisions = tables.listRevisionRows(plan).filter((revision) => getPlanDate(revision) === getPlanDate(plan));
      return [
        revisions.length > 1 && { table: tables.createRevisionsTable(revisions), sheet: 'Revisions' },
        {
          table: createScenarioTracesTable(createReportingProblem(plan), traced, inputs.tariff.currency, formatStep),
          sheet: 'Traces',
        },
      ];
    }),
  ];
}

/** Builds Today's view. Its report has two pages: the operating instructions and the day-ahead schedule. */
export function buildNowView(plan: SimulatedPlan, options: NowViewOptions = {}): View {
  const { inputs, playbook, fixed } = plan;
  const { stepMinutes, horizonHours } = inputs.settings;
  const { minutes = getDeclarationMinutes(plan.request, stepMinutes), searching } = options;
  const createDetail = (
    title: string,
    note: string,
    listBlocks: typeof listScenarioBlocks,
    open?: boolean,
  ): Section => ({
    title,
    blocks: [
      showOnly(['screen', 'workbook', 'terminal'], () => [
        { title, note, folded: true, open, group: listBlocks(plan) },
      ]),
    ],
  });
  const nextStep = texts.getReplanStep(plan);
  const reminder = nextStep === null ? '' : ` Plan again at ${formatPlanStepTime(plan, nextStep)}.`;
  return {
    kind: 'Today',
    title: `A ${horizonHours}-hour dispatch plan from ${formatPlanStepTime(plan, 0)}`,
    provenance: { inputs, analysis: 'now', rows: listRequestRows(plan), limits: tables.createNowLimitsTable(plan) },
    issue: texts.listRevisionHeaderLines(plan),
    omitPriceWarning: plan.pricePublished?.every(Boolean),
    front: listOrderBlocks(plan, minutes),
    sections: [
      { title: 'Declaration', blocks: listDeclarationBlocks(plan, minutes) },
      createDetail(
        FIXED_PLAN_TITLE,
        'For those who must commit to set-points.',
        listFixedPlanBlocks,
        searching || !playbook,
      ),
      createDetail(
        'The scenarios',
        'The past days that stand for the coming ones, and the range of profit.',
        listScenarioBlocks,
      ),
    ],
    fullFormContents: '',
    briefHint:
      'Add --full for the declaration, the day’s course and a fixed plan, or --out FOLDER for the card and the declaration as files.',
    cards: playbook && (() => [createNowCard(plan, playbook)]),
    plans: plan.plan && [{ id: 'now', plan: plan.plan, stepMinutes }],
    sheet: fixed && (() => ({ ...fixed.sheet, start: fixed.sheet.start + reminder })),
  };
}
