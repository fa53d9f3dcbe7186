// The result of `plan` and `simulate`: one plan in the scenarios of a thermal file.
import { showOnly, type Blocks } from '../../util/blocks';
import { toNumberCell, formatAmount, type Table } from '../../util/table';
import { VERSION } from '../../util/version';
import type { MethodId } from '../../optimization/methods/catalogue';
import { getStepCount, type Problem } from '../../optimization/problem';
import type { Plan } from '../../model/plan';
import type { Tariff } from '../../model/market/tariff';
import { countForcedStops, type Totals } from '../../model/totals';
import type { Settings } from '../inputs/settings';
import { getPlanColor } from '../outcomes/colors';
import { describeRisk } from '../outcomes/findings';
import { listFlows } from '../outcomes/flows';
import { createOperatorSheet, type OperatorSheet } from '../outcomes/operator-sheet';
import type { Outcome } from '../outcomes/outcome';
import { createSheetPlanBlock, createSheetStorageBlock } from '../outcomes/sheet-charts';
import { createPlansTable, createScenarioTracesTable } from '../outcomes/step-tables';
import type { View } from '../outcomes/view';
import { listProfitStats } from './view';

export interface ThermalInputs {
  fileName: string;
  problem: Problem;
  /** With the file's step and horizon. */
  settings: Settings;
  tariff: Tariff;
  warnings: string[];
}

export interface ThermalResult extends ThermalInputs {
  /** `given` is a plan that was read from a file. */
  planId: MethodId | 'given';
  name: string;
  /** The plan's origin and its solver's termination status. */
  origin: string;
  /** Absent for perfect knowledge. */
  plan?: Plan;
  outcome: Outcome;
}

type SettingKeys = (keyof Settings)[];
const WINDOW_SETTINGS: SettingKeys = ['days', 'scenarios', 'split', 'testFromYear', 'priceCap'];
const SOLVER_SETTINGS: SettingKeys = ['seed', 'effort', 'milpSeconds', 'exact', 'medoids'];
const OBJECTIVE_SETTINGS: SettingKeys = ['discountPerHour', 'storageValuePerMWh', 'riskWeight'];

function createScenarioTable({ problem: { scenarios, plantModel }, outcome, tariff }: ThermalResult): Table {
  const candidates: [isPresent: unknown, label: string, unit: string, key: keyof Totals][] = [
    [true, 'Profit', tariff.currency, 'profit'],
    [true, 'Revenue', tariff.currency, 'revenue'],
    [true, 'Sold', 'MWhe', 'soldMWh'],
    [true, 'Dumped', 'MWht', 'dumpedMWh'],
    ...listFlows(plantModel.plant).map(({ label, totalKey }): (typeof candidates)[number] => [
      true,
      label,
      'MWhe',
      totalKey,
    ]),
    [scenarios[0].firmMWe, 'Shortfall', 'MWhe', 'shortfallMWh'],
  ];
  const amounts = candidates.filter(([isPresent]) => isPresent);
  const createRow = (label: string, totals: Totals, countDecimals = 0): Table['rows'][number] => [
    label,
    ...amounts.map(([, , , key]) => toNumberCell(totals[key])),
    ...[totals.receiverStarts, totals.cycleStarts, countForcedStops(totals)].map((count) =>
      toNumberCell(count, countDecimals),
    ),
  ];
  return {
    id: 'scenarios',
    title: 'Outcome in each scenario',
    columns: [
      { label: 'Scenario' },
      ...amounts.map(([, label, unit]) => ({ label, unit })),
      ...['Receiver starts', 'Turbine starts', 'Forced stops'].map((label) => ({ label })),
    ],
    rows: [...scenarios.map(({ label }, i) => createRow(label, outcome.totals[i])), createRow('Mean', outcome.mean, 2)],
  };
}

export function buildThermalView(result: ThermalResult): View {
  const { fileName, problem, settings, tariff, warnings, planId, name, origin, plan, outcome } = result;
  const { plant, stepHours } = problem.plantModel;
  const sources = { synthetic: false, weatherSources: [], priceSources: [] };
  const horizonHours = (getStepCount(problem) * settings.stepMinutes) / 60;
  const inputs = {
    plant,
    tariff,
    settings: { ...settings, horizonHours },
    version: VERSION,
    doubts: warnings,
    ...sources,
  };
  const isImportedPlan = planId === 'given';
  const evidence = `${problem.scenarios.length} scenarios`;
  const [mean, min, max] = [outcome.profit.mean, Math.min(...outcome.profits), Math.max(...outcome.profits)].map(
    (profit) => formatAmount(profit, tariff.currency),
  );
  const rangeText = ` on average over the ${evidence} of ${fileName}: ${min} in the worst, and ${max} in the best`;
  const originText =
    origin + (plan && !isImportedPlan ? ' The plan was made for these same scenarios, which flatters it.' : '');
  const createSheet = (): OperatorSheet =>
    createOperatorSheet({ planId, name, plan: plan!, problem, limits: settings.limits, evidence });
  const listSheetBlocks = (): Blocks => {
    const sheet = createSheet();
    return [
      { table: sheet.schedule, sheet: 'Schedule', brief: /Storage/ },
      showOnly(['report'], () => [{ table: sheet.stops }]),
      showOnly(['workbook'], () => [
        { table: createPlansTable([sheet], stepHours), sheet: 'Plan' },
        { table: createScenarioTracesTable(problem, [sheet], tariff.currency), sheet: 'Traces' },
      ]),
    ];
  };
  const table = createScenarioTable(result);
  return {
    kind: isImportedPlan ? 'Simulation' : 'Dispatch plan',
    title: `A ${horizonHours}-hour dispatch plan for ${fileName}`,
    provenance: {
      ...{ inputs, analysis: 'study' },
      omittedSettings: [...WINDOW_SETTINGS, ...(isImportedPlan ? [...SOLVER_SETTINGS, ...OBJECTIVE_SETTINGS] : [])],
      rows: Object.entries({ 'Thermal file': fileName, Plan: name }),
    },
    front: [
      {
        finding: `${isImportedPlan ? 'The plan' : name} earns ${mean}${problem.scenarios.length > 1 ? rangeText : ''}.`,
        color: getPlanColor(planId),
      },
      { stats: listProfitStats(outcome, inputs, evidence) },
      plan &&
        showOnly(['report'], () =>
          [createSheetPlanBlock, createSheetStorageBlock].map((create) => create(createSheet(), 180)),
        ),
      {
        facts: Object.entries({ 'Main risk': describeRisk(outcome, tariff.currency, 'scenarios'), Basis: originText }),
      },
      !isImportedPlan && showOnly(['brief'], () => [{ text: origin }]),
    ],
    sections: [
      {
        title: 'In detail',
        blocks: [
          plan &&
            showOnly(
              isImportedPlan ? ['report', 'workbook'] : ['report', 'workbook', 'terminal', 'brief'],
              listSheetBlocks,
            ),
          // The mean comes first in the brief form, which drops the last rows.
          showOnly(['brief'], () => [
            { table: { ...table, rows: [table.rows.at(-1)!, ...table.rows.slice(0, -1)] }, brief: /Revenue|starts/ },
          ]),
          { table, sheet: 'Profit per scenario' },
        ],
      },
    ],
    fullFormContents: isImportedPlan ? 'every scenario’s revenue and starts' : 'the whole schedule and every scenario',
    plans: plan ? [{ id: planId, plan, stepMinutes: settings.stepMinutes }] : [],
    sheet: plan && createSheet,
  };
}
