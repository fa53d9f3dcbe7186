import { MONTH_NAMES } from '../../util/time';
import {
  BEST_FOUND_METHOD,
  selectPrimaryMethod,
  METHOD_IDS,
  METHODS,
  type MethodId,
} from '../../optimization/methods/catalogue';
import {
  toNumberCell,
  formatExact,
  formatAmount,
  formatNumber,
  formatShort,
  toPercentCell,
  type Cell,
  type Table,
} from '../../util/table';
import { listInputsBeyondPaper } from '../inputs/beyond-paper';
import { describeDifferences } from './sweep-history';
import { STORAGE_CAPACITY_PATH, toLowerCaseLabel, getSweepParameter } from './sweep';
import type { Sweep, WhatIfCase, WhatIfResult } from './schema';
import { hasStudies } from './what-if';

/** Returns the methods that were run, in the order of `METHOD_IDS`. */
export function listMethods({ request }: WhatIfResult): MethodId[] {
  return METHOD_IDS.filter((id) => hasStudies(request) && request.methods.includes(id));
}

/**
 * Returns a method's name and description. Perfect knowledge is labelled “best found” if any case extends the paper's
 * model.
 */
export function describeMethod({ inputs, request, cases }: Sweep, id: MethodId): typeof BEST_FOUND_METHOD {
  if (id !== 'pk') return METHODS[id];
  const sweepParameter = request.kind === 'sweep' ? getSweepParameter(inputs, request.parameter) : undefined;
  return cases.some(({ value }) => listInputsBeyondPaper({ ...inputs, ...sweepParameter?.apply(value) }).length > 0)
    ? BEST_FOUND_METHOD
    : METHODS.pk;
}

export function getStudiesTitle({ request, axis, inputs }: WhatIfResult): string {
  const subject =
    request.kind === 'months'
      ? 'by month'
      : `in ${MONTH_NAMES[inputs.settings.month - 1]}, by ${toLowerCaseLabel(axis.label).replace(':', '')}`;
  return `Mean profit ${subject}`;
}

const formatTableTitle = ({ inputs }: Sweep, title: string): string =>
  `${title}, case by case${inputs.synthetic ? ' (synthetic weather)' : ''}`;

/** Returns the range of the leading method's mean profit, in a sentence. */
export function describeStudies(result: WhatIfResult): string {
  const { cases, inputs, request } = result;
  const method = selectPrimaryMethod(request.methods);
  const amounts = cases
    .flatMap((entry) =>
      entry.figures?.methods[method] ? { entry, profit: entry.figures.methods[method].meanProfit } : [],
    )
    .sort((a, b) => b.profit - a.profit)
    .map(
      ({ entry, profit }) =>
        `${formatAmount(profit, inputs.tariff.currency)} ${request.kind === 'months' ? `in ${entry.label}` : `at ${formatCaseValue(result, entry)}`}`,
    );
  if (amounts.length === 0) return 'No case gave a result.';
  const range = amounts.length > 1 ? `from ${amounts.at(-1)} to ${amounts[0]}` : amounts[0];
  return `${describeMethod(result, method).name} earns ${range}, on average per ${inputs.settings.horizonHours} hours${inputs.synthetic ? ' of synthetic weather' : ''}.`;
}

const isCapacitySweep = ({ request }: Sweep): boolean =>
  request.kind === 'sweep' && request.parameter.toLowerCase() === STORAGE_CAPACITY_PATH.toLowerCase();

/** Formats a case's value with its unit. A storage capacity is also given in full-load hours. */
export function formatCaseValue(sweep: Sweep, { value, label }: WhatIfCase): string {
  const { axis, inputs } = sweep;
  if (isCapacitySweep(sweep))
    return `${formatNumber(value / inputs.plant.cycle.maxMW, 1)} hours (${formatNumber(value)} ${axis.unit})`;
  return `${label} ${axis.unit}`.trim();
}

export const getAnnualTitle = ({ axis }: Sweep): string =>
  `A year’s profit by ${toLowerCaseLabel(axis.label).replace(':', '')}`;

/** Describes the range of annual P50 profit over the cases. Returns null if no case has annual metrics. */
export function describeAnnualProfits(result: Sweep): string | null {
  const formatProfit = (profit: number): string => formatAmount(profit, result.inputs.tariff.currency);
  const ranked = result.cases
    .flatMap((entry) => (entry.annual ? [{ entry, profit: entry.annual.profit.p50 }] : []))
    .sort((a, b) => a.profit - b.profit);
  if (ranked.length === 0) return null;
  const [lowest, highest] = [ranked[0], ranked[ranked.length - 1]];
  const formatCaseProfit = ({ entry, profit }: typeof lowest): string =>
    `${formatProfit(profit)} at ${formatCaseValue(result, entry)}`;
  const current = ranked.slice(1, -1).find(({ entry }) => entry.value === result.axis.present);
  const gain = `${formatProfit(highest.profit - (current ?? lowest).profit)} more${current ? ` than at the present ${formatCaseValue(result, current.entry)}` : ''}`;
  const range =
    highest.profit - lowest.profit < 0.5
      ? `${formatProfit(lowest.profit)} at every value`
      : `from ${formatCaseProfit(lowest)} to ${formatCaseProfit(highest)}, which is ${gain}`;
  const profitText = lowest === highest ? formatCaseProfit(lowest) : range;
  const year = result.cases.some(({ annual }) => annual?.years === 1) ? 'the one complete year' : 'a median year';
  return `${result.axis.label.replace(':', ',')}: in ${year}${result.inputs.synthetic ? ' of synthetic weather' : ''}, the playbooks earn ${profitText}.`;
}

const listAnnualColumns = (unit: string): Table['columns'] => [
  { label: 'Profit, P50', unit },
  { label: 'Profit, P90', unit },
  { label: 'Net output, P50', unit: 'MWhe' },
  { label: 'Capacity factor, P50' },
];

function listAnnualRows(sweep: Sweep, getLeadingCells: (entry: WhatIfCase) => Cell[]): Cell[][] {
  return sweep.cases.flatMap((entry) => {
    if (!entry.annual) return [];
    const { profit, netMWh, capacityFactor, years } = entry.annual;
    const figures = [profit.p50, years > 1 ? profit.p90 : null, netMWh.p50].map((value) => toNumberCell(value));
    return [[...getLeadingCells(entry), ...figures, toPercentCell(capacityFactor.p50)]];
  });
}

/** Tabulates the annual metrics of each case that has them. */
export function createAnnualTable(result: Sweep): Table {
  const hasLegacyP90 = result.cases.some(({ annual }) => annual && annual.years > 1 && !annual.p90Method);
  const { axis, inputs, cases } = result;
  const profits = cases.flatMap(({ annual }) => annual?.profit.p50 ?? []);
  const current =
    profits.length > 1 ? cases.find(({ value }) => value === axis.present)?.annual?.profit.p50 : undefined;
  return {
    id: 'what-if-annual',
    title: formatTableTitle(result, getAnnualTitle(result)),
    note: `Each case’s own standing playbooks, followed through every complete year. P90 leaves out the model’s error and outages${hasLegacyP90 ? '; an earlier version saved these, whose P90 is too high, so run them again' : ''}. What a change would cost to build is not counted.`,
    columns: [
      { label: axis.label, unit: axis.unit || undefined },
      ...listAnnualColumns(inputs.tariff.currency),
      ...(current === undefined ? [] : [{ label: 'P50 against the present', unit: inputs.tariff.currency }]),
    ],
    rows: listAnnualRows(result, ({ label, value }) => [isCapacitySweep(result) ? formatShort(value) : label]).map(
      (row, i) => (current === undefined ? row : [...row, toNumberCell(profits[i] - current)]),
    ),
  };
}

export const getEarlierName = (index: number): string => (index === 0 ? 'Last sweep' : `${index + 1} sweeps ago`);

export function createEarlierTable(result: WhatIfResult): Table {
  return {
    id: 'what-if-earlier',
    title: 'Earlier sweeps',
    note: 'Each with what its inputs had that the latest run’s have not.',
    columns: [
      ...['Sweep', 'Varied', 'Value', 'It had'].map((label) => ({ label })),
      ...listAnnualColumns(result.inputs.tariff.currency),
    ],
    rows: (result.earlier ?? []).flatMap((sweep, i) => {
      if (sweep.inputs.tariff.currency !== result.inputs.tariff.currency) return [];
      return listAnnualRows(sweep, (entry) => {
        const changed = describeDifferences(sweep, entry.value, result);
        const differencesText =
          changed.length > 3 ? `${changed.slice(0, 2).join('; ')}; and ${changed.length - 2} more` : changed.join('; ');
        return [
          getEarlierName(i),
          sweep.axis.label,
          formatCaseValue(sweep, entry),
          differencesText || 'the same inputs',
        ];
      });
    }),
  };
}

/** Tabulates each method's profit, and the leading method's energy and stops. It has no rows if no studies were run. */
export function createStudiesTable(result: WhatIfResult): Table {
  const { axis, cases, inputs, request } = result;
  const methods = listMethods(result);
  const leadingMethodId = selectPrimaryMethod(request.methods);
  const hasUntestedCase = cases.some(({ figures }) => figures?.set === 'sampling');
  const decimals = Math.max(...cases.map(({ value }) => formatExact(value).split('.')[1]?.length ?? 0));
  const getLeadingCells = (value: number, label: string): Cell =>
    request.kind === 'months' ? label : toNumberCell(value, decimals);
  return {
    id: request.kind === 'months' ? 'what-if-months' : 'what-if-sweep',
    title: formatTableTitle(result, getStudiesTitle(result)),
    note:
      `Means per ${inputs.settings.horizonHours}-hour window from a cold plant, which misjudges storage, on the testing set${hasUntestedCase ? ' or, where there is none, the sampling set' : ''}. ` +
      `Each case has its own plans. The last four columns are for ${describeMethod(result, leadingMethodId).name}.${request.kind === 'sweep' ? ' What a change would cost to build is not counted.' : ''}`,
    columns: [
      { label: axis.label, unit: axis.unit || undefined },
      { label: 'Windows' },
      { label: 'Potential heat', unit: 'MWht' },
      ...methods.map((id) => ({ label: describeMethod(result, id).name, unit: inputs.tariff.currency })),
      { label: 'Bad case', unit: inputs.tariff.currency },
      { label: 'Sold', unit: 'MWhe' },
      { label: 'Dumped', unit: 'MWht' },
      { label: 'Forced stops' },
    ],
    rows: (hasStudies(request) ? cases : []).map(({ value, label, figures }) => {
      const plan = figures?.methods[leadingMethodId];
      const profits = methods.map((id) => figures?.methods[id]?.meanProfit);
      const integerMetrics = [
        figures?.windows,
        figures?.potentialMWh,
        ...profits,
        plan?.badCaseProfit,
        plan?.soldMWh,
        plan?.dumpedMWh,
      ];
      return [
        getLeadingCells(value, label),
        ...integerMetrics.map((number) => toNumberCell(number)),
        toNumberCell(plan?.forcedStops, 2),
      ];
    }),
  };
}

/** Returns each distinct warning once, prefixed with its cases unless it applies to all. */
export function listCaseWarnings(result: WhatIfResult): string[] {
  const { cases } = result;
  const listNotes = ({ note, notes = [note] }: WhatIfCase): string[] => notes.filter(Boolean);
  const notesByPrefix = new Map<string, string[]>();
  for (const note of new Set(cases.flatMap(listNotes))) {
    const labels = cases
      .filter((entry) => listNotes(entry).includes(note))
      .map((entry) => formatCaseValue(result, entry));
    const prefix = labels.length === cases.length ? '' : `${labels.join(', ')}: `;
    notesByPrefix.set(prefix, [...(notesByPrefix.get(prefix) ?? []), note]);
  }
  return [...notesByPrefix].map(([prefix, notes]) => prefix + notes.join(' '));
}
