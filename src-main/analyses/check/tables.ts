import {
  toNumberCell,
  formatExact,
  toPercentCell,
  formatUnit,
  type Cell,
  type Column,
  type Table,
} from '../../util/table';
import { AIR_TABLE } from '../../model/air-table';
import { FLOWS } from '../../model/components';
import { SIGNALS } from '../../model/signals';
import { GAIN_COMPONENT_NAMES, listGainComponentKeys } from '../outcomes/gain-breakdown';
import { createColumns, createIntegerCells } from '../outcomes/layout';
import { MODEL_INPUT_LABELS } from './findings';
import { SIGNAL_IDS } from './log';
import { AIR_TABLE_PATH, getParameterAtPath, type FitProposal } from './proposals';
import {
  computeRelativeError,
  computeGainOverLog,
  listComparedQuantities,
  listWorstDays,
  CHECKED_QUANTITY_IDS,
  CHECKED_QUANTITIES,
  ALTERNATIVE_POLICY_IDS,
  CHECK_POLICY_IDS,
  getCheckPolicyName,
} from './result';
import type { CheckResult, Energies, PlantFit, Period, DispatchGain } from './result';

const WORST_DAY_COUNT = 5;
const ENERGY_COLUMNS: Column[] = [...createColumns(['Measured', 'Modelled'], 'MWh'), { label: 'Error' }];

function createEnergyCells(energies?: Energies | null): Cell[] {
  return [
    toNumberCell(energies?.measuredMWh),
    toNumberCell(energies?.modelledMWh),
    toPercentCell(energies && computeRelativeError(energies)),
  ];
}

/** Lists the logged signals that are inputs to the model, and therefore are not validated. */
function describeLoggedInputs({ log }: CheckResult): string {
  const inputSignals = SIGNAL_IDS.filter(
    (id) => log.signals.includes(id) && (SIGNALS[id].meter ?? SIGNALS[id].kind === 'field'),
  );
  const names = new Intl.ListFormat('en-GB').format(inputSignals.map((id) => SIGNALS[id].name));
  return inputSignals.length ? ` The tower’s model is given the log’s ${names}.` : '';
}

export function createAgreementTable(result: CheckResult): Table {
  return {
    id: 'check-agreement',
    title: 'Measured against modelled',
    note:
      'Error is the model’s excess over the log. Daily scatter is the root mean square of the days’ errors, over the mean day. Receiver heat counts only while it ran freely.' +
      describeLoggedInputs(result),
    columns: [...createColumns(['Part', 'Modelled from', 'Hours']), ...ENERGY_COLUMNS, { label: 'Daily scatter' }],
    rows: listComparedQuantities(result).map((part) => {
      const compared = result.parts[part]!;
      const { given, hours, dailyScatter } = compared;
      return [
        CHECKED_QUANTITIES[part].name,
        MODEL_INPUT_LABELS[given],
        toNumberCell(hours),
        ...createEnergyCells(compared),
        toPercentCell(dailyScatter),
      ];
    }),
  };
}

export function createPeriodTable(result: CheckResult, unit: string, periods: Period[]): Table {
  const parts = listComparedQuantities(result);
  return {
    id: `check-${unit.toLowerCase()}s`,
    title: `By ${unit.toLowerCase()}`,
    columns: [
      { label: unit },
      ...parts.flatMap((part) => [
        { label: `${CHECKED_QUANTITIES[part].name}, measured`, unit: CHECKED_QUANTITIES[part].energy },
        { label: 'Modelled', unit: CHECKED_QUANTITIES[part].energy },
        { label: 'Error' },
      ]),
    ],
    rows: periods.map((period) => [period.label, ...parts.flatMap((part) => createEnergyCells(period.parts[part]))]),
  };
}

export function createWorstDaysTable(result: CheckResult): Table {
  return {
    id: 'check-worst-days',
    title: 'The worst days',
    note: 'By the size of the error in MWh. Look these up in the shift book: a fault or a curtailment is no error of the model.',
    columns: [...createColumns(['Part', 'Day']), ...ENERGY_COLUMNS],
    rows: listComparedQuantities(result).flatMap((part) =>
      listWorstDays(result, part, WORST_DAY_COUNT).map((day) => [
        CHECKED_QUANTITIES[part].name,
        day.date,
        ...createEnergyCells(day),
      ]),
    ),
  };
}

export function createExclusionTable({ leftOut, log }: CheckResult): Table {
  const { gapHours, noWeatherHours, outageDates, receiverEdgeHours, fullTankHours } = leftOut;
  const dates =
    outageDates.slice(0, 8).join(', ') + (outageDates.length > 8 ? ` and ${outageDates.length - 8} more` : '');
  const fullTank = log.signals.includes('tank') ? 'by its level' : 'where the receiver gave just what the turbine drew';
  const receiverRows = [
    ['The receiver’s first and last steps', toNumberCell(receiverEdgeHours), 'Receiver heat'],
    [`A full tank, ${fullTank}`, toNumberCell(fullTankHours), 'Receiver heat'],
  ];
  return {
    id: 'check-left-out',
    title: 'Left out',
    note: `An outage is a sunny day without ${log.signals.includes('receiver') ? 'receiver heat' : 'output'}${dates ? `: ${dates}` : ''}.`,
    columns: createColumns(['Reason', 'Hours', 'Left out of']),
    rows: [
      ['Gaps in the log', toNumberCell(gapHours), 'What needs those values'],
      ['No weather', toNumberCell(noWeatherHours), 'Everything'],
      ['Outages', toNumberCell(24 * outageDates.length), 'Everything'],
      ...(log.signals.includes('receiver') ? receiverRows : []),
    ],
  };
}

/** Overrides labels that are ambiguous between the receiver and the turbine, and labels the air temperature table. */
const PROPOSAL_LABELS: Partial<Record<FitProposal['path'], string>> = {
  'receiver.maxMW': 'Receiver’s maximum output',
  [AIR_TABLE_PATH]: AIR_TABLE.label,
};

function createProposalRow({ path, before, after, evidence }: FitProposal): Cell[] {
  const createValueCell = (value: FitProposal['before']): Cell => {
    if (typeof value !== 'number')
      return value?.map(([airC, factor]) => `${formatExact(factor)} at ${formatExact(airC)} °C`).join(', ') ?? 'none';
    return toNumberCell(value, Number(after) >= 10 ? 1 : Number(after) >= 0.1 ? 3 : 4);
  };
  const parameter = path === AIR_TABLE_PATH ? undefined : getParameterAtPath(path);
  const label = PROPOSAL_LABELS[path] ?? parameter!.label;
  return [label, createValueCell(before), createValueCell(after), formatUnit(parameter?.unit ?? '', ''), evidence];
}

export function createProposalTable({ proposals, fittedDays }: PlantFit): Table {
  return {
    id: 'check-proposals',
    title: 'Proposed values',
    note: `Fitted on ${fittedDays} days.`,
    columns: createColumns(['Parameter', 'Before', 'After', 'Unit', 'Rests on']),
    rows: proposals.map(createProposalRow),
  };
}

export function createHeldOutTable({ heldOut, heldOutDays }: PlantFit): Table {
  return {
    id: 'check-held-out',
    title: 'Error on the days that were not fitted',
    note: `${heldOutDays} days, spread over the log.`,
    columns: createColumns(['Part', 'Error before', 'Error after', 'Daily scatter before', 'Daily scatter after']),
    rows: CHECKED_QUANTITY_IDS.flatMap((part) => {
      const errors = heldOut[part];
      if (!errors) return [];
      const agreements = [errors.before, errors.after];
      const shares = [...agreements.map(computeRelativeError), ...agreements.map(({ dailyScatter }) => dailyScatter)];
      return [[CHECKED_QUANTITIES[part].name, ...shares.map((share) => toPercentCell(share))]];
    }),
  };
}

export function createUndeterminedTable({ undetermined }: PlantFit): Table {
  return {
    id: 'check-undetermined',
    title: 'What this log cannot determine',
    columns: createColumns(['Values', 'Why']),
    rows: undetermined,
  };
}

export function createGainTable(dispatchGain: DispatchGain, currency: string): Table {
  const keys = listGainComponentKeys(ALTERNATIVE_POLICY_IDS.map((policy) => computeGainOverLog(dispatchGain, policy)));
  return {
    id: 'check-gain',
    title: 'Gain over the logged operation',
    note: 'Revenue is sales less purchases. A saving in a cost counts as a gain. Heat left is what the tank holds at the end.',
    columns: [
      { label: 'Operation' },
      ...createColumns(['Gain', ...keys.map((key) => GAIN_COMPONENT_NAMES[key])], currency),
    ],
    rows: ALTERNATIVE_POLICY_IDS.map((policy) => {
      const gain = computeGainOverLog(dispatchGain, policy);
      return [
        getCheckPolicyName(dispatchGain, policy),
        toNumberCell(gain.total),
        ...keys.map((key) => toNumberCell(gain[key] ?? 0)),
      ];
    }),
  };
}

/** Shown only if non-zero under some policy. */
const OPTIONAL_TOTALS = [
  ...FLOWS.map(({ totalKey, label }) => ({ key: totalKey, label })),
  { key: 'shortfallMWh', label: 'Shortfall' },
] as const;

export function createPolicyTable(dispatchGain: DispatchGain, currency: string): Table {
  const { ways } = dispatchGain;
  const optionalTotals = OPTIONAL_TOTALS.filter(({ key }) =>
    CHECK_POLICY_IDS.some((policy) => ways[policy].totals[key] > 0),
  );
  return {
    id: 'check-ways',
    title: 'Each way of running',
    columns: [
      { label: 'Operation' },
      ...createColumns(['Profit', 'Revenue'], currency),
      { label: 'Net output', unit: 'MWhe' },
      { label: 'Heat dumped', unit: 'MWht' },
      ...createColumns(['Receiver starts', 'Turbine starts']),
      ...optionalTotals.map(({ label }) => ({ label, unit: 'MWhe' })),
    ],
    rows: CHECK_POLICY_IDS.map((policy) => {
      const { profit, revenue, purchase, netMWh, dumpedMWh, receiverStarts, cycleStarts } = ways[policy].totals;
      const values = [profit, revenue - purchase, netMWh, dumpedMWh, receiverStarts, cycleStarts];
      return [
        getCheckPolicyName(dispatchGain, policy),
        ...createIntegerCells(...values, ...optionalTotals.map(({ key }) => ways[policy].totals[key])),
      ];
    }),
  };
}

export function createDailyProfitTable(dispatchGain: DispatchGain, currency: string): Table {
  const { dates, ways } = dispatchGain;
  return {
    id: 'check-daily-profit',
    title: 'Profit by day',
    columns: [
      { label: 'Day' },
      ...CHECK_POLICY_IDS.map((policy) => ({ label: getCheckPolicyName(dispatchGain, policy), unit: currency })),
    ],
    rows: dates.map((date, day) => [
      date,
      ...CHECK_POLICY_IDS.map((policy) => toNumberCell(ways[policy].dailyProfit[day])),
    ]),
  };
}
