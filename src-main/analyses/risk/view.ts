import { createWarningBlocks, showOnly, type Block, type Blocks, type ChartBlock, type Stat } from '../../util/blocks';
import { toNumberCell, formatAmount, formatMoney, toPercentCell, type Table } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import { METHODS } from '../../optimization/methods/catalogue';
import { getPlanColor } from '../outcomes/colors';
import { createScheduleTable } from '../outcomes/schedule';
import type { View } from '../outcomes/view';
import { createPlanChart } from '../study/charts';
import { SET_TITLES, createStudyProblem } from '../study/result';
import { createMethodsTable, describeWindows } from '../study/tables';
import { createWeatherSection } from '../study/view';
import { createRiskChart, groupRiskPoints, type RiskSet } from './charts';
import type { RiskResult } from './schema';
import { evaluateRiskPoints, type RiskPoint } from './points';

/** With more weights than this, the table moves off the front page. */
const MAX_FRONT_WEIGHTS = 9;
const SET_NOTES = {
  sampling: 'The plans were made on these.',
  testing: 'The plans never saw these: they show what to expect.',
};

/** The weight whose plan the screen shows. */
export interface WeightSelection {
  weight: number;
  onPick(weight: number): void;
}

const listRiskSets = ([{ testing }]: RiskPoint[]): RiskSet[] => (testing ? ['sampling', 'testing'] : ['sampling']);

function describeFrontier({ study: { inputs } }: RiskResult, points: RiskPoint[]): string {
  const format = (value: number): string => formatAmount(value, inputs.tariff.currency);
  const [first, last] = [points[0], points[points.length - 1]];
  const [from, to] = [first, last].map((point) => point.testing ?? point.sampling);
  const weather = `${inputs.synthetic ? 'synthetic ' : ''}weather that ${first.testing ? 'no plan was' : 'the plans were'} made for`;
  const sentence = `On ${weather}, the plan for risk weight ${first.riskWeight} earns ${format(from.meanProfit)} per ${inputs.settings.horizonHours} hours on average, and ${format(from.badCaseProfit)} in the worst 10% of cases.`;
  if (first === last) return sentence;
  return `${sentence} At weight ${last.riskWeight}, these are ${format(to.meanProfit)} and ${format(to.badCaseProfit)}${last.plan.cycleMW.some(Boolean) ? '' : ': the plant stays off'}.`;
}

function createRiskTable({ study: { inputs }, method }: RiskResult, points: RiskPoint[]): Table {
  const unit = inputs.tariff.currency;
  const sets = listRiskSets(points);
  return {
    id: 'risk',
    title: `Expected against bad-case profit: ${METHODS[method].name}${inputs.synthetic ? ' (synthetic weather)' : ''}`,
    note: 'Per window. The bad case is the mean of the worst 10% of windows. Plans are made on the sampling set; the testing set shows what to expect.',
    columns: [
      { label: 'Risk weight' },
      ...sets.flatMap((set) => [
        { label: `Mean, ${set}`, unit },
        { label: `Bad case, ${set}`, unit },
        { label: `Losses, ${set}` },
      ]),
    ],
    rows: points.map((point) => [
      toNumberCell(point.riskWeight, 2),
      ...sets
        .map((set) => point[set]!)
        .flatMap((metrics) => [
          toNumberCell(metrics.meanProfit),
          toNumberCell(metrics.badCaseProfit),
          toPercentCell(metrics.lossShare),
        ]),
    ]),
  };
}

/** Returns the card and the schedule of the plan at `weight`. */
function listPlanBlocks({ study, weights, method }: RiskResult, points: RiskPoint[], weight: number): [Block, Block] {
  const index = weights.indexOf(weight);
  const entry = study.plans[index];
  const unit = study.inputs.tariff.currency;
  const set = listRiskSets(points).at(-1)!;
  const [metrics, baseline] = [points[index][set]!, points[0][set]!];
  const createStat = (label: string, key: 'meanProfit' | 'badCaseProfit'): Stat => {
    const gain = metrics[key] - baseline[key];
    const note = `${formatMoney(Math.abs(gain), unit)} ${gain < 0 ? 'less' : 'more'} than at weight ${weights[0]}`;
    return { label: `${label}, ${set} set`, values: [metrics[key]], unit, note: index > 0 ? note : 'per window' };
  };
  const losses = { label: `Losses, ${set} set`, values: [metrics.lossShare], unit: '%', note: 'of windows lose money' };
  const isIdle = ![...entry.plan.receiverMW, ...entry.plan.cycleMW].some(Boolean);
  const group: Blocks = [
    { slot: 'planActions' },
    isIdle && { text: 'At this weight, no plan was found that beats leaving the plant off.', tone: 'warning' },
    { stats: [createStat('Mean profit', 'meanProfit'), createStat('Bad case', 'badCaseProfit'), losses] },
    {
      ...{ id: 'risk-plan', title: `Set-points at risk weight ${weight}`, note: entry.origin, height: 220 },
      chart: () => createPlanChart(study, { ...entry, id: method }),
    },
  ];
  const schedule = createScheduleTable(createStudyProblem(study.inputs, study.windows.sampling).plantModel, entry.plan);
  return [
    { title: 'The picked plan', group },
    { table: { ...schedule, title: `Operating schedule at risk weight ${weight}` } },
  ];
}

export function buildRiskView(result: RiskResult, selection?: WeightSelection): View {
  const { study, method, weights } = result;
  const { inputs, windows, plans } = study;
  const points = evaluateRiskPoints(result);
  const [sampling, testing] = listRiskSets(points).map((set): ChartBlock => ({
    ...{ id: `risk-${set}`, title: `${SET_TITLES[set]}, ${windows[set].length} windows`, note: SET_NOTES[set] },
    ...{ height: 280, reportHeight: 240 },
    chart: () => createRiskChart(points, set, inputs.tariff.currency, selection?.weight),
    onPick: (_, index) => selection?.onPick(groupRiskPoints(points, set)[index].weights[0]),
  }));
  const legend: Block = {
    text: `Each point is a plan, marked with its risk weight: 0 plans for the mean profit, and 1 for the worst 10% of cases. Higher and further right is better.${selection ? ' Click one, or pick its weight below.' : ''}`,
    tone: 'note',
  };
  const table: Block = { table: createRiskTable(result, points), sheet: 'Profit', brief: testing ? /sampling/ : true };
  const [planCard, schedule] = selection ? listPlanBlocks(result, points, selection.weight) : [];
  const fitsOnFrontPage = weights.length <= MAX_FRONT_WEIGHTS;
  const methodsTable = createMethodsTable(study);
  return {
    kind: 'Risk run',
    title: `Expected against bad-case profit in ${MONTH_NAMES[inputs.settings.month - 1]}`,
    provenance: {
      ...{ inputs, analysis: 'risk', request: { method }, tables: [methodsTable] },
      rows: Object.entries({ Method: METHODS[method].name, 'Risk weights': weights.join(', ') }),
    },
    front: [
      {
        finding: describeFrontier(result, points),
        color: getPlanColor(method),
        blocks: [showOnly(['screen', 'report'], () => [testing ? { pair: [sampling, testing] } : sampling, legend])],
      },
      showOnly(['brief'], () => [{ text: describeWindows(study) }]),
      ...createWarningBlocks(windows.warnings),
      planCard,
      fitsOnFrontPage && table,
    ],
    sections: [
      {
        title: 'Every weight',
        blocks: [
          !fitsOnFrontPage && table,
          schedule,
          showOnly(['workbook'], () => [{ table: methodsTable, sheet: 'Methods' }]),
        ],
      },
      createWeatherSection(study),
    ],
    fullFormContents: 'the sampling set too',
    plans: plans.map(({ id, plan }) => ({ id, plan, stepMinutes: inputs.settings.stepMinutes })),
  };
}
