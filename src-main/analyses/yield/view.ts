import { createWarningBlocks, showOnly } from '../../util/blocks';
import type { ChartBlock, ChoiceBlock, Stat, TableBlock } from '../../util/blocks';
import { formatTimeOfDay } from '../../util/time';
import { getPlanColor } from '../outcomes/colors';
import { createLimitsTable } from '../outcomes/operator-sheet';
import type { View } from '../outcomes/view';
import { createLossChart, createYearsChart } from './charts';
import { computeAnnualMetrics, MIN_YEARS_FOR_P90, computeLossStages } from './metrics';
import { formatYieldHeadline, describeYieldMethod, listYieldWarnings } from './findings';
import type { YieldResult } from './result';
import { createEveryMonthTable, createLossTable, createMonthTable, createPartTable, createYearTable } from './tables';
import { formatLossTitle, formatPeriodTitle } from './tables';

function listStats(result: YieldResult): Stat[] {
  const { profit, capacityFactor, years } = computeAnnualMetrics(result);
  const unit = result.inputs.tariff.currency;
  const capacity = { label: 'Capacity factor', values: [capacityFactor.p50], unit: '%', note: 'net' };
  if (years === 1) return [{ label: 'Profit', values: [profit.p50], unit, note: 'in this one year' }, capacity];
  const p90Note =
    years < MIN_YEARS_FOR_P90 ? `rough: from only ${years} years` : 'a new year exceeds it nine times in ten';
  return [
    { label: 'Profit, P50', values: [profit.p50], unit, note: 'exceeded in half the years' },
    { label: 'Profit, P90', values: [profit.p90], unit, note: p90Note },
    { ...capacity, label: 'Capacity factor, P50' },
  ];
}

export function buildYieldView(result: YieldResult): View {
  const { inputs } = result;
  const createYearsBlock = (key: 'netMWh' | 'profit', quantity: string): ChartBlock => ({
    ...{ id: `yield-${key}`, title: formatPeriodTitle(result, quantity), height: 250, reportHeight: 200 },
    chart: () => createYearsChart(result, key),
  });
  const stageCount = computeLossStages(result).length;
  const tables: TableBlock[] = [
    { table: createYearTable(result), sheet: 'Years', brief: /made from|without data/ },
    { table: createMonthTable(result), sheet: 'Months' },
    { table: createLossTable(result), sheet: 'Losses' },
  ];
  const options: ChoiceBlock['options'] = tables.map((block) => ({ label: block.sheet!, blocks: () => [block] }));
  const everyMonth = showOnly(['screen', 'workbook'], () => [
    { table: createEveryMonthTable(result), sheet: 'Every month' },
  ]);
  return {
    kind: 'Yield',
    title: 'A year’s output and profit',
    provenance: { inputs, analysis: 'yield', limits: createLimitsTable(inputs.dailyLimits ?? [], formatTimeOfDay) },
    front: [
      {
        finding: formatYieldHeadline(result),
        color: getPlanColor('playbook'),
        blocks: [{ stats: listStats(result) }, { text: describeYieldMethod(result), tone: 'note' }],
      },
      ...createWarningBlocks(listYieldWarnings(result)),
      { pair: [createYearsBlock('netMWh', 'Net output'), createYearsBlock('profit', 'Profit')] },
      {
        ...{
          id: 'yield-losses',
          title: formatLossTitle(result),
          note: 'Each as a share of the sunlight on the mirrors.',
        },
        ...{ height: 120 + 20 * stageCount, reportHeight: 115 + 15 * stageCount, chart: () => createLossChart(result) },
      },
    ],
    sections: [
      {
        title: 'Years and months',
        blocks: [
          { table: createPartTable(result), sheet: 'Parts' },
          {
            choice: 'Tables',
            control: 'tabs',
            options: options.toSpliced(2, 0, { label: 'Every month', blocks: () => [everyMonth] }),
          },
        ],
      },
    ],
    fullFormContents: 'the months and the losses',
  };
}
