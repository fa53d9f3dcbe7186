import {
  createWarningBlocks,
  showOnly,
  type Block,
  type Blocks,
  type ChartBlock,
  type Stat,
  type TableBlock,
} from '../../util/blocks';
import type { Color } from '../../util/chart';
import { InputError } from '../../util/errors';
import type { Table } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import { BEST_FOUND_METHOD, formatMethodName, isMethodId, METHODS } from '../../optimization/methods/catalogue';
import { UNIT_NAMES, UNITS } from '../../model/plan';
import { createStudyCard } from '../outcomes/card-for-plant';
import { getPlanColor } from '../outcomes/colors';
import { createOperatorSheet, type OperatorSheet } from '../outcomes/operator-sheet';
import type { Outcome } from '../outcomes/outcome';
import { createSheetStorageBlock } from '../outcomes/sheet-charts';
import { createPlansTable, createScenarioTracesTable } from '../outcomes/step-tables';
import type { RunInputs, Section, View } from '../outcomes/view';
import * as charts from './charts';
import { evaluateStudy, computePerfectKnowledgeRatio, type Evaluation } from './evaluation';
import { createRecommendation, type Recommendation } from './recommendation';
import { listFixedPlans, getJobName, listSets, SET_TITLES, createStudyProblem, getSetWindows } from './result';
import type { SetName, StudyResult } from './result';
import * as tables from './tables';

type SetTableFactory = (evaluation: Evaluation, set: SetName) => Table;

const SET_TABLES: [tab: string, sheet: string, createTable: SetTableFactory][] = [
  ['Revenue and costs', 'Revenue and costs', tables.createMoneyTable],
  ['Energy and stops', 'Energy', tables.createEnergyTable],
  ['Spread', 'Spread', tables.createSpreadTable],
  ['Differences', 'Differences', tables.createSignificanceTable],
  ['The paper’s t-test', 'The paper’s t-test', tables.createTTestTable],
];

/** Returns each plan's colour, by both forms of its name. */
export function mapPlanColors({ entries }: Evaluation): Record<string, Color> {
  return Object.fromEntries(
    entries.flatMap(({ id, name }) =>
      [name, isMethodId(id) ? formatMethodName(id, name) : name].map((text) => [text, getPlanColor(id)]),
    ),
  );
}

/** Returns the mean profit and its 95% range. `sample` describes the sample, such as `155 testing windows`. */
export function listProfitStats({ profit }: Outcome, { tariff, settings }: RunInputs, sample: string): Stat[] {
  const unit = tariff.currency;
  return [
    { label: 'Expected profit', values: [profit.mean], unit, note: `mean per ${settings.horizonHours} hours` },
    { label: '95% of cases earn', values: [profit.low, profit.high], unit, note: `over ${sample}` },
  ];
}

/** Returns the operator's sheet of a fixed plan, simulated on the testing set where there is one. */
function createSheet(result: StudyResult, planId?: string): OperatorSheet {
  const { inputs, windows } = result;
  const plans = listFixedPlans(result);
  const entry = plans.find(({ id }) => id === planId);
  if (!entry)
    throw new InputError(`There is no plan "${planId}". Choose one of ${plans.map(({ id }) => id).join(', ')}.`);
  const [set] = listSets(windows);
  return createOperatorSheet({
    ...{ planId: entry.id, name: entry.name, plan: entry.plan, limits: inputs.settings.limits },
    problem: createStudyProblem(inputs, getSetWindows(windows, set)),
    evidence: `${getSetWindows(windows, set).length} ${inputs.synthetic ? 'synthetic ' : ''}${set} windows`,
  });
}

function createGainsBlock({ inputs }: StudyResult, recommendation: Recommendation): ChartBlock {
  return {
    id: 'gains',
    title: 'The recommended plan’s gain over each other plan',
    note: 'Mean and 95% interval. An interval that crosses zero is no clear difference.',
    height: Math.min(800, 56 + 24 * recommendation.gains.length),
    chart: () => charts.createGainsChart(recommendation, inputs.tariff.currency),
  };
}

function createRecommendationBlock(evaluation: Evaluation, recommendation: Recommendation): Block {
  const { result } = evaluation;
  const { inputs, plans } = result;
  const { planId, set, outcome, gains, sentence, reason, risk, fixed } = recommendation;
  const entry = plans.find(({ id }) => id === planId)!;
  const perfectKnowledgeShare = computePerfectKnowledgeRatio(evaluation, set, outcome.profit.mean);
  const stats = listProfitStats(outcome, inputs, `${outcome.profits.length} ${set} windows`);
  const shareNote = 'of what knowing the weather would earn';
  if (perfectKnowledgeShare !== null)
    stats.push({ label: 'Share of perfect knowledge', values: [perfectKnowledgeShare], unit: '%', note: shareNote });
  const facts: [string, string][] = [
    ['Main risk', risk],
    ['Why it leads', `${isMethodId(planId) ? METHODS[planId].description : entry.origin} ${reason}`],
  ];
  if (fixed) facts.push(['Fixed plan', fixed.sentence]);
  const methodDescription = `${plans.some(({ playbook }) => playbook) ? 'A playbook’s orders follow the sky and the tank. ' : ''}A fixed plan settles the set-points before the weather is known. Each was simulated in every window: ${inputs.settings.horizonHours} hours of ${inputs.synthetic ? 'synthetic' : 'past'} weather from one ${MONTH_NAMES[inputs.settings.month - 1]} day, starting from a cold plant.`;
  const planTitle = entry.playbook
    ? 'What the playbook does on average, over price. Its card follows.'
    : 'The recommended plan: set-points over price';
  return {
    ...{ finding: sentence, color: getPlanColor(planId), label: 'Recommendation', action: 'openPlan' },
    blocks: [
      { stats },
      showOnly(['screen', 'terminal'], () => [
        gains.length > 0 ? { pair: [{ facts }, createGainsBlock(result, recommendation)] } : { facts },
      ]),
      showOnly(['report'], () => [
        { id: 'plan', title: planTitle, height: 190, chart: () => charts.createPlanChart(result, entry) },
        { table: tables.createGainsTable(recommendation, inputs.tariff.currency) },
        { facts: [...facts, ['Basis', methodDescription]] },
      ]),
      showOnly(['brief'], () => [fixed && { text: fixed.sentence }, { text: risk }]),
    ],
  };
}

/** Returns the plans side by side on `set`. The terminal and the workbook get the tables of every set. */
export function listComparisonBlocks(evaluation: Evaluation, set: SetName): Blocks {
  const { result, entries } = evaluation;
  const colors = mapPlanColors(evaluation);
  const setTitle = SET_TITLES[set].toLowerCase();
  // In a report, the name of each user's plan may take one line of a legend.
  const legendHeight = Math.min(560, 32 * entries.filter(({ id }) => !isMethodId(id)).length);
  const createChartBlock = (id: string, title: string, height: number, chart: ChartBlock['chart']): ChartBlock => {
    return { id, title, height, reportHeight: 230 + legendHeight, chart };
  };
  const listTableBlocks = (sheet: string, createTable: SetTableFactory, brief?: TableBlock['brief']): Block[] => [
    showOnly(['screen', 'report', 'brief'], () => [{ table: createTable(evaluation, set), colors, brief }]),
    showOnly(['terminal'], () =>
      listSets(result.windows).map((setName) => ({ table: createTable(evaluation, setName) })),
    ),
    showOnly(['workbook'], () => [{ table: tables.mergeSetTables(evaluation, createTable), sheet }]),
  ];
  const briefOmittedColumns = result.perfect ? /Median|percentile/ : /Median|percentile|perfect/;
  const [revenue, costs] = (
    [
      ['revenue', 'Revenue, costs and profit', 'profit'],
      ['costs', 'Costs by kind', 'costs'],
    ] as const
  ).map(([id, title, kind]) =>
    createChartBlock(`${id}-${set}`, `${title}: ${setTitle}`, 300, () =>
      charts.createMoneyChart(evaluation, set, kind),
    ),
  );
  const methods = showOnly(['screen', 'workbook', 'terminal'], () => [
    { table: tables.createMethodsTable(result), sheet: 'Methods', colors },
  ]);
  return [
    { group: [{ slot: 'selection' }, ...listTableBlocks('Profit', tables.createSummaryTable, briefOmittedColumns)] },
    entries.some(({ strategy }) => !strategy.windowPlans) && {
      group: UNITS.toReversed().map((unit) =>
        createChartBlock(`set-points-${unit}`, `${UNIT_NAMES[unit]} set-points over price`, 240, () =>
          charts.createSetPointsChart(evaluation, set, unit),
        ),
      ),
    },
    showOnly(['screen'], () => [{ pair: [revenue, costs] }]),
    showOnly(['report'], () => [revenue, costs]),
    {
      ...createChartBlock(`profit-ecdf-${set}`, `Spread of profit (ECDF): ${setTitle}`, 300, () =>
        charts.createProfitEcdfChart(evaluation, set),
      ),
      note: 'Further right is better. The low end of each curve shows that plan’s bad days.',
    },
    {
      choice: 'Tables',
      control: 'tabs',
      options: [
        ...SET_TABLES.map(([label, sheet, createTable]) => ({
          label,
          blocks: () => listTableBlocks(sheet, createTable),
        })),
        { label: 'How each was made', blocks: () => [methods] },
      ],
    },
  ];
}

export function listSensitivityBlocks(evaluation: Evaluation): Blocks {
  if (!evaluation.result.sensitivity) return [];
  const createChartBlock = (quantity: string, key: 'testingProfit' | 'seconds'): ChartBlock => ({
    ...{ id: `sensitivity-${quantity}`, title: `Sensitivity: ${quantity} by the number of windows`, height: 270 },
    chart: () => charts.createSensitivityChart(evaluation, key),
  });
  return [
    { pair: [createChartBlock('profit', 'testingProfit'), createChartBlock('time', 'seconds')] },
    { table: tables.createSensitivityTable(evaluation), sheet: 'Sensitivity', colors: mapPlanColors(evaluation) },
  ];
}

/** Returns the section that describes a study's windows. In the workbook it lists every plan's set-points and profits. */
export function createWeatherSection(result: StudyResult, evaluate = () => evaluateStudy(result)): Section {
  const ecdf: ChartBlock = {
    id: 'windows',
    title: 'Potential heat of the windows (ECDF), and the scenarios drawn',
    note: 'One scenario is drawn from each band. Where the two curves lie apart, the testing years were unlike the sampling years.',
    height: 250,
    chart: () => charts.createWindowsChart(result.windows),
  };
  const blocks = [
    showOnly(['report', 'terminal'], () => [{ text: tables.describeWindows(result) }, ecdf]),
    showOnly(['workbook'], () => [
      { table: createPlansTable(listFixedPlans(result), result.inputs.settings.stepMinutes / 60), sheet: 'Plans' },
      { table: tables.createWindowProfitsTable(evaluate()), sheet: 'Profit per window' },
    ]),
  ];
  return { title: 'The weather behind it', blocks };
}

/** A caller that has `evaluation` and `recommendation` passes them, since each simulates every plan. */
export function buildStudyView(
  result: StudyResult,
  evaluation = evaluateStudy(result),
  recommendation = createRecommendation(evaluation),
): View {
  const { inputs, windows, plans, unfinished } = result;
  const { settings, tariff } = inputs;
  const [set, ...otherSets] = listSets(windows);
  const fixedPlans = listFixedPlans(result);
  const bestFixed = fixedPlans.find(({ id }) => id === (recommendation?.fixed ?? recommendation)?.planId);
  const bestFirst = plans.toSorted((a, b) => +(b.id === recommendation?.planId) - +(a.id === recommendation?.planId));
  const failures = unfinished.map(({ job, message }) => `${getJobName(job)}: ${message}`);
  const solverNotes = plans.flatMap(({ solver }) => solver?.notes ?? []);
  const descriptions = evaluation.entries.flatMap(({ id, name }): [string, string][] =>
    isMethodId(id) ? [[name, (name === BEST_FOUND_METHOD.name ? BEST_FOUND_METHOD : METHODS[id]).description]] : [],
  );
  const listSheetBlocks = (): Blocks => {
    const sheet = createSheet(result, bestFixed?.id);
    const schedule = { ...sheet.schedule, title: `Operating schedule: ${sheet.name}` };
    return [createSheetStorageBlock(sheet, 190), { table: sheet.stops }, { table: schedule, sheet: 'Schedule' }];
  };
  const listAppendixBlocks = (): Blocks => [
    recommendation?.gains.length && createGainsBlock(result, recommendation),
    ...otherSets.map((other) => ({
      table: {
        ...tables.createSummaryTable(evaluation, other),
        note: 'The plans were made from this weather, which flatters them.',
      },
    })),
  ];
  const createTracesTable = (): Table =>
    createScenarioTracesTable(
      createStudyProblem(inputs, getSetWindows(windows, 'scenarios')),
      bestFirst,
      tariff.currency,
    );
  return {
    kind: 'Dispatch study',
    title: `A ${settings.horizonHours}-hour dispatch plan for ${MONTH_NAMES[settings.month - 1]}`,
    provenance: { inputs, analysis: 'study', tables: [tables.createMethodsTable(result)] },
    front: [
      recommendation
        ? createRecommendationBlock(evaluation, recommendation)
        : { finding: 'There is no plan to recommend: this study has none that could be followed.', color: 'muted' },
      ...createWarningBlocks(windows.warnings),
      showOnly(['screen', 'report'], () => createWarningBlocks(failures)),
      showOnly(['terminal'], () => createWarningBlocks([...solverNotes, recommendation?.idle ?? []].flat())),
      showOnly(['brief'], () => [...failures, tables.describeWindows(result)].map((text) => ({ text }))),
    ],
    sections: [
      {
        title: `Following the best fixed plan: ${bestFixed?.name}`,
        blocks: [bestFixed && showOnly(['report', 'workbook', 'terminal'], listSheetBlocks)],
      },
      {
        title: 'The plans side by side',
        blocks: [
          showOnly(['report'], () => [{ facts: descriptions }]),
          ...listComparisonBlocks(evaluation, set),
          showOnly(['report'], listAppendixBlocks),
          showOnly(['workbook'], () => [{ table: createTracesTable(), sheet: 'Traces' }]),
        ],
      },
      { title: 'Sensitivity', blocks: listSensitivityBlocks(evaluation) },
      createWeatherSection(result, () => evaluation),
    ],
    fullFormContents: 'every table and the schedule',
    cards: () => bestFirst.flatMap((entry) => (entry.playbook ? createStudyCard(result, entry) : [])),
    plans: fixedPlans.map(({ id, plan }) => ({ id, plan, stepMinutes: settings.stepMinutes })),
    sheet: fixedPlans[0] && ((planId = (bestFixed ?? fixedPlans[0]).id) => createSheet(result, planId)),
  };
}
