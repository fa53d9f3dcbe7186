import { showOnly, type Block, type Blocks, type ChartBlock, type Stat, type TableBlock } from '../../util/blocks';
import { findMaxIndex, sortIndicesAscending } from '../../util/numbers';
import { toNumberCell, formatNumber, type Table } from '../../util/table';
import { formatTimeOfDay, HOUR_MS, MONTH_NAMES } from '../../util/time';
import { keepStorageReserve } from '../../model/sam-reserve';
import { isPolicyId, POLICIES } from '../../optimization/policies/catalogue';
import { slicePlan } from '../../model/plan';
import { createPlantModel } from '../../model/plant-model';
import { describePerfectKnowledge } from '../inputs/beyond-paper';
import { getPlanColor } from '../outcomes/colors';
import { FLOWS_TITLE, hasFlows } from '../outcomes/flows';
import { createLimitsTable } from '../outcomes/operator-sheet';
import type { FollowedPlan, Provenance, SettingRow, View } from '../outcomes/view';
import * as charts from './charts';
import {
  describeBacktestRisk,
  formatBacktestHeadline,
  describeBacktestMethod,
  findHeadlineGain,
  formatPolicyInSentence,
} from './findings';
import { buildForecastBlocks, computeForecastValue, formatForecastHeadline } from './forecast-value';
import {
  getBaselinePolicy,
  isPerfectKnowledgePolicy,
  getPrimaryPolicy,
  listPolicyIds,
  getPolicyName,
  computePolicyTotals,
} from './result';
import { computeShareOfPerfectKnowledge, type BacktestResult } from './result';
import * as tables from './tables';

const NO_LOOKAHEAD =
  'Apart from perfect knowledge, each decision used only what was known when it was made, and then met the weather that came.';

function createProvenance({ inputs, request, testFromYear, priceCap, policies }: BacktestResult): Provenance {
  const dayAheadText = `at ${formatTimeOfDay(request.dayAheadHour)}`;
  const followOffersText = request.followOffers ? ', and each day’s playbook made again for its offer' : '';
  const booklet: SettingRow = ['Printed booklet followed', request.booklet ? 'yes' : 'no'];
  return {
    inputs,
    analysis: 'backtest',
    request,
    omittedSettings: ['testFromYear'],
    limits: { ...createLimitsTable(request.limits, formatTimeOfDay), note: 'They hold every day.' },
    rows: [
      ['Policies', Object.keys(policies).join(', ')],
      ['Test from', String(testFromYear)],
      ['Year', String(request.year ?? 'every testing year')],
      ['Month', request.month ? MONTH_NAMES[request.month - 1] : 'all'],
      ['Days', toNumberCell(request.days) ?? 'all'],
      ['Between fixed plans', toNumberCell(request.replanHours), 'h'],
      ['Prices published the day before', request.knownPrices ? dayAheadText : 'no'],
      ['Output declared the day before', request.declare ? dayAheadText + followOffersText : 'no'],
      ...(inputs.priceSources.length ? [booklet] : []),
      ['Price cap used', toNumberCell(priceCap, 2), `${inputs.tariff.currency}/MWh`],
    ],
  };
}

function listStats(result: BacktestResult): Stat[] {
  const unit = result.inputs.tariff.currency;
  const policy = getPrimaryPolicy(result);
  const share = isPerfectKnowledgePolicy(policy) ? null : computeShareOfPerfectKnowledge(result, policy);
  const gain = findHeadlineGain(result);
  const stats: Stat[] = [
    {
      label: 'Profit',
      values: [computePolicyTotals(result, policy).profit],
      unit,
      note: `over ${result.days.length} days`,
    },
  ];
  if (gain) {
    const note = gain.clear ? 'over the same days' : 'no clear difference';
    stats.push({
      label: `Gain over ${formatPolicyInSentence(result, gain.against)}`,
      values: [gain.difference],
      unit,
      note,
    });
  }
  const note = 'of what knowing the weather would earn';
  return share === null ? stats : [...stats, { label: 'Share of perfect knowledge', values: [share], unit: '%', note }];
}

function describePolicy({ inputs }: BacktestResult, id: string): string {
  if (!isPolicyId(id)) return 'The author’s own playbook, followed on every day.';
  return (isPerfectKnowledgePolicy(id) ? describePerfectKnowledge(inputs, POLICIES[id]) : POLICIES[id]).description;
}

/** Returns the set-points that were followed, for each policy and year. */
function listFollowedPlans({ inputs, dates, policies }: BacktestResult): FollowedPlan[] {
  const { plant, settings, site } = inputs;
  const plantModel = createPlantModel(plant, settings.stepMinutes);
  const stepCount = 1440 / settings.stepMinutes;
  return Object.entries(policies).flatMap(([id, { followed, series }]) => {
    const targets =
      isPerfectKnowledgePolicy(id) && series ? keepStorageReserve(plantModel, followed, series) : followed;
    const runs = dates.map((date, day) => ({
      startMs: Date.parse(date) - site.utcOffsetHours * HOUR_MS,
      plan: slicePlan(targets, day * stepCount, (day + 1) * stepCount),
    }));
    return [...new Set(dates.map((date) => date.slice(0, 4)))].map((year) => ({
      name: `${id}-${year}`,
      runs: runs.filter((_, day) => dates[day].startsWith(year)),
    }));
  });
}

const createFlowsBlock = (result: BacktestResult, day: number, policy: string): ChartBlock => ({
  id: `backtest-${result.dates[day]}-connection`,
  title: `${FLOWS_TITLE}, ${result.dates[day]}: ${getPolicyName(result, policy)}`,
  height: 230,
  chart: () => charts.createDayFlowsChart(result, day, policy),
});

function buildDayBlocks(result: BacktestResult, day: number): Blocks {
  const date = result.dates[day];
  const stats = Object.entries(result.policies).map(([id, { daily }]) => ({
    label: getPolicyName(result, id),
    values: [daily[day].profit],
    unit: result.inputs.tariff.currency,
    note: `${formatNumber(daily[day].netMWh)} MWhe net`,
  }));
  if (!result.series) return [{ stats }, { text: 'Run the back-test again to chart a day.', tone: 'note' }];
  const options = listPolicyIds(result).map((id) => ({
    label: getPolicyName(result, id),
    blocks: () => [createFlowsBlock(result, day, id)],
  }));
  return [
    { stats },
    hasFlows(result.inputs) && { choice: 'Policy shown', control: 'select', options },
    ...Object.entries(charts.DAY_CHARTS).map(([quantity, { title }]) => ({
      id: `backtest-${date}-${quantity}`,
      title: `${title}, ${date}`,
      height: 210,
      chart: () => charts.createDayChart(result, day, quantity as charts.DayQuantity),
    })),
  ];
}

/**
 * Builds the back-test view. `logComparison`, the gain over the plant's log from a model check, precedes the
 * back-test's own finding.
 */
export function buildBacktestView(result: BacktestResult, logComparison?: { sentence: string; note: string }): View {
  const { dates } = result;
  const [ids, leader] = [listPolicyIds(result), getPrimaryPolicy(result)];
  const profits = result.policies[leader].daily.map(({ profit }) => profit);
  const medianDay = sortIndicesAscending(profits)[profits.length >> 1];
  const colors = Object.fromEntries(ids.map((id) => [getPolicyName(result, id), getPlanColor(id)]));
  const toBlock = (sheet: string, table: Table): TableBlock => ({ table, sheet, colors });
  const forecast = computeForecastValue(result);
  const listForecastBlocks = (): Blocks => (forecast ? buildForecastBlocks(result, forecast) : []);
  const summary: [string, string][] = [
    ['Main risk', describeBacktestRisk(result)],
    ['The policy', describePolicy(result, leader)],
    ['Basis', NO_LOOKAHEAD],
  ];
  const dayChoice: Block = {
    choice: 'Day',
    control: 'stepper',
    options: dates.map((label, day) => ({ label, blocks: () => buildDayBlocks(result, day) })),
    shortcuts: { 'Go to the worst day': findMaxIndex(profits.map((profit) => -profit)) },
  };
  return {
    kind: 'Back-test',
    title: `${getPolicyName(result, leader)}, ${dates[0]} to ${dates.at(-1)}`,
    provenance: createProvenance(result),
    front: [
      logComparison && {
        finding: logComparison.sentence,
        color: getPlanColor('playbook'),
        label: 'Against the log',
        action: 'openCheck',
        blocks: [{ text: logComparison.note, tone: 'note' }],
      },
      {
        finding: formatBacktestHeadline(result),
        color: getPlanColor(leader),
        blocks: [
          forecast && showOnly(['report', 'brief'], () => [{ text: formatForecastHeadline(result, forecast) }]),
          { stats: listStats(result) },
          { text: describeBacktestMethod(result), tone: 'note' },
        ],
      },
      showOnly(['screen'], listForecastBlocks),
      {
        id: 'backtest-months',
        title: 'Profit by month',
        height: 260,
        reportHeight: logComparison ? 150 : 210,
        chart: () => charts.createMonthlyProfitChart(result),
      },
      toBlock('Differences', tables.createGainTable(result)),
      showOnly(['report'], () => [{ facts: summary }]),
      showOnly(['brief'], () => [{ table: tables.createBriefTable(result), brief: true }]),
    ],
    sections: [
      {
        title: 'Are the forecasts worth paying for?',
        blocks: [showOnly(['report', 'workbook', 'terminal'], listForecastBlocks)],
      },
      {
        title: 'The policies side by side',
        blocks: [
          showOnly(['report'], () => [
            { facts: ids.map((id) => [getPolicyName(result, id), describePolicy(result, id)]) },
          ]),
          ids.length > 1 && {
            id: 'backtest-gain',
            title: `Gain over ${formatPolicyInSentence(result, getBaselinePolicy(result))}`,
            note: 'Added up day by day. Where a line rises, that way of running earns more.',
            height: 250,
            chart: () => charts.createGainChart(result),
          },
          hasFlows(result.inputs) &&
            showOnly(['report'], () => [
              { ...createFlowsBlock(result, medianDay, leader), note: 'The day of median profit.' },
            ]),
          toBlock('Parts of each gain', tables.createGainPartsTable(result)),
          toBlock('Declaration', tables.createDeclarationTable(result)),
          toBlock('Totals', tables.createTotalsTable(result)),
          toBlock('Steadiness', tables.createSteadinessTable(result)),
          toBlock('Profit per month', tables.createMonthTable(result)),
        ],
      },
      {
        title: 'Day by day',
        tab: 'days',
        blocks: [
          showOnly(['screen'], () => [{ title: 'One day under each policy', group: [dayChoice] }]),
          showOnly(['screen', 'workbook'], () => [toBlock('Profit per day', tables.createDayTable(result))]),
        ],
      },
    ],
    fullFormContents: 'the months, the totals and each gain’s parts',
    samTargets: () => ({
      plans: listFollowedPlans(result),
      hasStorageReserve: Boolean(result.policies.perfect?.series),
    }),
  };
}
