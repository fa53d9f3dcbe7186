import { createWarningBlocks, showOnly, type Blocks, type ChartBlock } from '../../util/blocks';
import { toNumberCell } from '../../util/table';
import { getPlanColor } from '../outcomes/colors';
import type { Provenance, View } from '../outcomes/view';
import { createGainChart, createPeriodChart, createScatterChart } from './charts';
import {
  describeCheckData,
  formatCheckHeadline,
  listComparisonWarnings,
  listFitWarnings,
  formatFitHeadline,
} from './findings';
import { describeReplay, formatDispatchGainHeadline, listDispatchGainWarnings } from './findings';
import { getFitOverlap } from './proposals';
import { WEATHER_ORIGINS } from './request';
import {
  computeRelativeError,
  listComparedDays,
  listComparedMonths,
  listComparedQuantities,
  listDays,
  formatQuantityName,
} from './result';
import {
  CHECKED_QUANTITIES,
  CHECK_POLICY_IDS,
  getCheckPolicyName,
  type CheckResult,
  type PlantFit,
  type CheckedQuantity,
  type DispatchGain,
} from './result';
import * as tables from './tables';

/** The log is listed among the data sources, after the weather. */
function createProvenance({ inputs, request, log, stepMinutes }: CheckResult): Provenance {
  const weatherSources = [...inputs.weatherSources.filter(({ format }) => format !== 'log'), ...log.sources];
  return {
    inputs: { ...inputs, weatherSources },
    analysis: 'check',
    request,
    omittedSettings: ['stepMinutes'],
    rows: [
      ['Step', toNumberCell(stepMinutes), 'min'],
      ['DNI, air and wind', WEATHER_ORIGINS[request.weatherFrom]],
    ],
  };
}

/** Returns a title suffix for a synthetic log, unless the title already has one for synthetic weather. */
const formatLogSuffix = ({ log, inputs }: CheckResult): string =>
  log.synthetic && !inputs.synthetic ? ' (synthetic log)' : '';

function buildQuantityBlocks(result: CheckResult, part: CheckedQuantity): Blocks {
  const createBlock = (id: string, title: string, chart: ChartBlock['chart']): ChartBlock => ({
    id: `check-${id}`,
    title: CHECKED_QUANTITIES[part].name + title + formatLogSuffix(result),
    height: 260,
    reportHeight: id === 'days' ? 170 : 200,
    chart,
  });
  const dayStyle = { width: 1.25, radius: result.dates.length > 60 ? 0.75 : 2.5 };
  return [
    {
      pair: [
        createBlock('months', ' by month', () => createPeriodChart(listComparedMonths(result), part, { type: 'bar' })),
        createBlock('scatter', ', step by step', () => createScatterChart(result, part)),
      ],
    },
    createBlock('days', ' by day', () => createPeriodChart(listDays(result), part, dayStyle)),
  ];
}

function buildFitBlocks(fit: PlantFit): Blocks {
  const hasProposals = fit.proposals.length > 0;
  const heldOutTable = { table: tables.createHeldOutTable(fit), sheet: 'Days not fitted' };
  return [
    {
      finding: formatFitHeadline(fit),
      color: 'accent',
      action: 'accept',
      blocks: [hasProposals && { slot: 'status' }],
    },
    ...createWarningBlocks(listFitWarnings(fit)),
    { table: tables.createProposalTable(fit), sheet: 'Proposed values', brief: /Rests on/ },
    hasProposals ? heldOutTable : showOnly(['report', 'workbook', 'terminal'], () => [heldOutTable]),
    { table: tables.createUndeterminedTable(fit), sheet: 'Undetermined' },
  ];
}

function buildDispatchGainBlocks(result: CheckResult, dispatchGain: DispatchGain): Blocks {
  const { currency } = result.inputs.tariff;
  const colors = Object.fromEntries(
    CHECK_POLICY_IDS.map((policy) => [getCheckPolicyName(dispatchGain, policy), getPlanColor(policy)]),
  );
  const basis = describeReplay(dispatchGain, currency) + (result.log.synthetic ? ' The log is synthetic.' : '');
  return [
    {
      finding: formatDispatchGainHeadline(dispatchGain, currency),
      color: getPlanColor('playbook'),
      blocks: [{ text: basis, tone: 'note' }],
    },
    showOnly(['screen'], () => createWarningBlocks(listDispatchGainWarnings(result))),
    { table: tables.createGainTable(dispatchGain, currency), sheet: 'Gain', colors },
    {
      id: 'check-gain',
      title: `Gain over the logged operation${formatLogSuffix(result)}`,
      note: 'Added up day by day.',
      height: 240,
      chart: () => createGainChart(dispatchGain, currency),
    },
    { table: tables.createPolicyTable(dispatchGain, currency), sheet: 'Ways of running', colors },
    showOnly(['workbook'], () => [
      { table: tables.createDailyProfitTable(dispatchGain, currency), sheet: 'Profit per day' },
    ]),
  ];
}

export function buildCheckView(result: CheckResult): View {
  const { inputs, fit, worth } = result;
  const [parts, days] = [listComparedQuantities(result), listComparedDays(result)];
  const stats = parts.map((part) => ({
    label: `Error in ${formatQuantityName(part)}`,
    values: [computeRelativeError(result.parts[part]!)],
    unit: '%',
    note: getFitOverlap(inputs.plant, result.dates) ? 'after a fit' : 'model over log',
  }));
  const createPeriodBlocks = (unit: 'Month' | 'Day'): Blocks => {
    const table = tables.createPeriodTable(result, unit, unit === 'Day' ? days : listComparedMonths(result));
    return [{ table, sheet: table.title }];
  };
  const periodOptions = [
    { label: 'Months', blocks: () => createPeriodBlocks('Month') },
    { label: 'Days', blocks: () => [showOnly(['screen', 'workbook'], () => createPeriodBlocks('Day'))] },
  ];
  const options = parts.map((part) => ({
    label: CHECKED_QUANTITIES[part].name,
    blocks: () => buildQuantityBlocks(result, part),
  }));
  const initialIndex = Math.max(0, parts.indexOf('net'));
  return {
    kind: 'Check against the log',
    title: `The model against the ${result.log.synthetic ? 'synthetic ' : 'plant’s '}log, ${days[0].label} to ${days.at(-1)!.label}`,
    provenance: createProvenance(result),
    omitPriceWarning: !worth,
    front: [
      {
        finding: formatCheckHeadline(result),
        color: 'accent',
        blocks: [
          showOnly(['report', 'brief'], () => [
            { stats },
            fit && { text: formatFitHeadline(fit) },
            worth && { text: formatDispatchGainHeadline(worth, inputs.tariff.currency), tone: 'lead' },
          ]),
          { text: describeCheckData(result), tone: 'note' },
        ],
      },
      ...createWarningBlocks(listComparisonWarnings(result)),
      showOnly(['terminal'], () => createWarningBlocks(fit ? listFitWarnings(fit) : [])),
      showOnly(['report', 'terminal'], () => createWarningBlocks(listDispatchGainWarnings(result))),
      {
        table: tables.createAgreementTable(result),
        sheet: 'Agreement',
        brief: fit?.proposals.length ? undefined : /from/,
      },
    ],
    sections: [
      { title: 'Part by part', blocks: [{ choice: 'Part to chart', control: 'segments', options, initialIndex }] },
      {
        title: 'Worst days, what was left out, and the months',
        blocks: [
          { table: tables.createWorstDaysTable(result), sheet: 'Worst days' },
          { table: tables.createExclusionTable(result), sheet: 'Left out' },
          { choice: 'Period', control: 'segments', options: periodOptions },
        ],
      },
      { title: 'Better values from the log', tab: 'fit', blocks: fit ? buildFitBlocks(fit) : [] },
      {
        title: 'What it is worth over how the plant ran',
        tab: 'worth',
        blocks: worth ? buildDispatchGainBlocks(result, worth) : [],
      },
    ],
    fullFormContents: 'the months, the worst days and what was left out',
  };
}
