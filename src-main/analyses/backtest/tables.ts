import { toNumberCell, formatNumber, toPercentCell, type Cell, type Column, type Table } from '../../util/table';
import type { OfferKind } from '../../optimization/day-ahead-offer';
import { LOAD_CHANGE_FRACTION, LOAD_SWING_FRACTION } from '../../model/steadiness';
import { countForcedStops, type Totals } from '../../model/totals';
import { GAIN_COMPONENT_NAMES, listGainComponentKeys } from '../outcomes/gain-breakdown';
import { createColumns, createIntegerCells, formatWeatherSuffix } from '../outcomes/layout';
import { listComponentMetrics } from '../outcomes/component-metrics';
import { formatBaselineVerdict } from '../outcomes/statistics';
import { formatDeclarationNote, formatPolicyInSentence } from './findings';
import {
  summariseSettlement,
  listPolicyGains,
  isPerfectKnowledgePolicy,
  getPrimaryPolicy,
  computeMonthlyProfits,
  listPolicyIds,
  getPolicyName,
} from './result';
import {
  computePolicyTotals,
  computeShareOfPerfectKnowledge,
  computeStorageCredit,
  type BacktestResult,
} from './result';

const OFFER_NAMES: Record<OfferKind, string> = {
  best: 'Helioplan’s offers',
  mean: 'The expected output',
  yesterday: 'Yesterday’s output',
};

const createPolicyColumns = (result: BacktestResult, unit?: string): Column[] =>
  listPolicyIds(result).map((id) => ({ label: getPolicyName(result, id), unit }));

export function createBriefTable(result: BacktestResult): Table {
  return {
    id: 'backtest-brief',
    title: 'Each way of running, over all the days',
    columns: [
      { label: 'Policy' },
      { label: 'Profit', unit: result.inputs.tariff.currency },
      ...createColumns(['Share of perfect', 'Turbine starts', 'Low-tank stops', 'Forced stops']),
    ],
    rows: listPolicyIds(result).map((id) => {
      const totals = computePolicyTotals(result, id);
      const counts = createIntegerCells(totals.cycleStarts, totals.lowTankStops, countForcedStops(totals));
      return [
        getPolicyName(result, id),
        toNumberCell(totals.profit),
        toPercentCell(computeShareOfPerfectKnowledge(result, id)),
        ...counts,
      ];
    }),
  };
}

export function createTotalsTable(result: BacktestResult): Table {
  const { currency } = result.inputs.tariff;
  const ids = listPolicyIds(result);
  const totals = ids.map((id) => computePolicyTotals(result, id));
  const createRow = (label: string, unit: string, value: keyof Totals | ((totals: Totals) => number)): Cell[] => [
    label,
    unit,
    ...totals.map((total) => toNumberCell(typeof value === 'string' ? total[value] : value(total))),
  ];
  const createRowIfAny = (label: string, key: keyof Totals): Cell[][] =>
    totals.some((total) => total[key] > 0) ? [createRow(label, '', key)] : [];
  return {
    id: 'backtest-policies',
    title: `Totals over ${result.days.length} days${formatWeatherSuffix(result)}`,
    columns: [{ label: 'Figure' }, { label: 'Unit' }, ...createPolicyColumns(result)],
    rows: [
      createRow('Profit', currency, 'profit'),
      ['Share of perfect', '', ...ids.map((id) => toPercentCell(computeShareOfPerfectKnowledge(result, id)))],
      ['Credit for heat left', currency, ...ids.map((id) => toNumberCell(computeStorageCredit(result, id)))],
      createRow('Revenue', currency, 'revenue'),
      createRow('Energy sold', 'MWhe', 'soldMWh'),
      createRow('Net output', 'MWhe', 'netMWh'),
      createRow('Heat collected', 'MWht', 'collectedMWh'),
      createRow('Heat dumped', 'MWht', 'dumpedMWh'),
      createRow('Receiver starts', '', 'receiverStarts'),
      createRow('Turbine starts', '', 'cycleStarts'),
      ...listComponentMetrics(result.inputs).map(({ label, unit, value }) => createRow(label, unit, value)),
      createRow('Forced stops', '', countForcedStops),
      createRow('Stops for too little sun', '', 'cloudStops'),
      createRow('Stops for full storage', '', 'fullStorageStops'),
      createRow('Stops for empty storage', '', 'emptyStorageStops'),
      ...createRowIfAny('Turbine stops for a low tank, against orders', 'lowTankStops'),
      ...createRowIfAny('Receiver stops for a full tank, against orders', 'fullTankStops'),
    ],
  };
}

export function createSteadinessTable(result: BacktestResult): Table {
  const keys = ['loadChanges', 'loadSwings', 'loadReversals'] as const;
  return {
    id: 'backtest-steadiness',
    title: `How much the turbine’s load moves${formatWeatherSuffix(result)}`,
    note: `A change is of more than ${formatNumber(100 * LOAD_CHANGE_FRACTION)}% of full heat input, and a swing of more than ${formatNumber(100 * LOAD_SWING_FRACTION)}%. A reversal goes back on the last change within an hour. Starts and stops are not counted.`,
    columns: [{ label: 'Policy' }, ...createColumns(['Changes', 'Swings', 'Reversals'], 'per day')],
    rows: Object.entries(result.policies).flatMap(([id, { moves }]) =>
      moves
        ? [[getPolicyName(result, id), ...keys.map((key) => toNumberCell(moves[key] / result.days.length, 2))]]
        : [],
    ),
  };
}

export function createMonthTable(result: BacktestResult): Table {
  return {
    id: 'backtest-months',
    title: `Profit by month${formatWeatherSuffix(result)}`,
    columns: [{ label: 'Month' }, { label: 'Days' }, ...createPolicyColumns(result, result.inputs.tariff.currency)],
    rows: computeMonthlyProfits(result).map(({ label, days, profit }) => [
      label,
      ...createIntegerCells(days, ...Object.values(profit)),
    ]),
  };
}

export function createDayTable(result: BacktestResult): Table {
  const policies = Object.values(result.policies);
  return {
    id: 'backtest-days',
    title: `Profit by day${formatWeatherSuffix(result)}`,
    columns: [{ label: 'Date' }, ...createPolicyColumns(result, result.inputs.tariff.currency)],
    rows: result.dates.map((date, day) => [date, ...policies.map(({ daily }) => toNumberCell(daily[day].profit))]),
  };
}

export function createGainTable(result: BacktestResult): Table {
  const leader = formatPolicyInSentence(result, getPrimaryPolicy(result));
  const amountColumns = createColumns(['Gain', 'Interval from', 'Interval to'], result.inputs.tariff.currency);
  return {
    id: 'backtest-gains',
    title: `${getPolicyName(result, getPrimaryPolicy(result))} against the others${formatWeatherSuffix(result)}`,
    note: `What ${leader} gains on each, over all the days. The 95% interval pairs the policies day by day (block bootstrap). A ceiling needs none.`,
    columns: [{ label: 'Against' }, ...amountColumns, { label: 'Verdict' }],
    rows: listPolicyGains(result).map((gain) => {
      const [low, high] = (!isPerfectKnowledgePolicy(gain.against) && gain.interval) || [];
      return [
        getPolicyName(result, gain.against),
        ...createIntegerCells(gain.difference, low, high),
        formatBaselineVerdict(gain, leader),
      ];
    }),
  };
}

export function createGainPartsTable(result: BacktestResult): Table {
  const gains = listPolicyGains(result);
  const keys = listGainComponentKeys(gains.map(({ parts }) => parts));
  const labels = [...keys.map((key) => GAIN_COMPONENT_NAMES[key]), 'Gain'];
  return {
    id: 'backtest-gain-parts',
    title: `Where each gain comes from${formatWeatherSuffix(result)}`,
    note: 'The parts add up to the gain, so a cost that is avoided is positive. Revenue is after power bought; starts include stops.',
    columns: [{ label: 'Against' }, ...createColumns(labels, result.inputs.tariff.currency)],
    rows: gains.map(({ against, parts, difference }) => [
      getPolicyName(result, against),
      ...createIntegerCells(...keys.map((key) => parts[key] ?? 0), difference),
    ]),
  };
}

/** Creates the table of day-ahead offer strategies. It has no rows unless the primary policy submitted offers. */
export function createDeclarationTable(result: BacktestResult): Table {
  const declared = summariseSettlement(result);
  const labels = ['Imbalance cost', 'Profit after it', 'Ours save', 'Interval from', 'Interval to'];
  return {
    id: 'backtest-declaration',
    title: `Declaring the output a day ahead: ${getPolicyName(result, getPrimaryPolicy(result))}${formatWeatherSuffix(result)}`,
    note: declared ? formatDeclarationNote(result, declared) : undefined,
    columns: [{ label: 'Offering' }, ...createColumns(labels, result.inputs.tariff.currency)],
    rows: (declared?.offers ?? []).map(({ kind, imbalanceCost, settledProfit, saving }) => [
      OFFER_NAMES[kind],
      ...createIntegerCells(
        imbalanceCost,
        settledProfit,
        saving?.difference,
        saving?.interval?.[0],
        saving?.interval?.[1],
      ),
    ]),
  };
}
