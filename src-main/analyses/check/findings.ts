// The summary sentences and warnings of a model check.
import { sum } from '../../util/numbers';
import { formatAmount, formatNumber } from '../../util/table';
import { formatLogName } from './log';
import { getFitOverlap } from './proposals';
import {
  computeEarnings,
  computeRelativeError,
  computeGainOverLog,
  listComparedDays,
  listComparedQuantities,
  formatQuantityName,
  CHECKED_QUANTITIES,
} from './result';
import type {
  CheckResult,
  Energies,
  PlantFit,
  ModelInputKind,
  CheckedQuantity,
  AlternativePolicyId,
  DispatchGain,
} from './result';

const LIST_FORMAT = new Intl.ListFormat('en-GB');
/** The relative error above which the replay no longer represents the metered operation. */
const REPLAY_TOLERANCE = 0.03;

export const MODEL_INPUT_LABELS: Record<ModelInputKind, string> = {
  weather: 'the weather',
  heat: 'the logged heat',
  gross: 'the logged gross output',
};

const formatCountedNoun = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Formats the model's relative error: `2.1% more net output`. */
function formatRelativeError(energies: Energies, label: string): string {
  const error = computeRelativeError(energies);
  const size = formatNumber(100 * Math.abs(error), 1);
  return size === '0.0' ? `the same ${label}` : `${size}% ${error > 0 ? 'more' : 'less'} ${label}`;
}

const formatRelativeErrors = (entries: [CheckedQuantity, Energies][]): string =>
  LIST_FORMAT.format(entries.map(([part, energies]) => formatRelativeError(energies, formatQuantityName(part))));

export function formatCheckHeadline(result: CheckResult): string {
  const errorsText = formatRelativeErrors(listComparedQuantities(result).map((part) => [part, result.parts[part]!]));
  const fitted = getFitOverlap(result.inputs.plant, result.dates);
  const model = {
    'these days': 'the model, which was fitted to this log,',
    'a log': 'the fitted model',
    no: 'the model',
  };
  const fieldNote = result.unusedHeat
    ? ` But it has about ${formatNumber(100 * result.unusedHeat)}% more heat than that output needs, so its field may be that much too good.`
    : result.parts.receiver
      ? ''
      : ' That does not check the field: without receiver heat, one that is 10% too good may not be seen.';
  return `Against the ${result.log.synthetic ? 'synthetic ' : ''}log, ${model[fitted ?? 'no']} gives ${errorsText}.${fieldNote}`;
}

const DNI_ORIGINS = {
  log: 'the log’s own DNI',
  project: 'the project’s DNI',
  mixed: 'both the log’s and the project’s DNI',
};

function formatDniOrigin({ dniDays, log, request }: CheckResult): string {
  if (!dniDays) {
    const usesLogDni = request.weatherFrom === 'log' && log.signals.includes('dni');
    return `on ${usesLogDni ? `${DNI_ORIGINS.log} wherever it has any` : DNI_ORIGINS.project}`;
  }
  const origins = (['log', 'project', 'mixed'] as const).filter((origin) => dniDays[origin] > 0);
  if (origins.length === 1 && origins[0] !== 'mixed') return `on ${DNI_ORIGINS[origins[0]]}`;
  return LIST_FORMAT.format(
    origins.map((origin) => `${formatCountedNoun(dniDays[origin], 'day')} on ${DNI_ORIGINS[origin]}`),
  );
}

export function describeCheckData(result: CheckResult): string {
  const { log, stepMinutes } = result;
  const days = listComparedDays(result);
  const origin = log.synthetic ? ' The log is synthetic: a simulation made it, and no plant.' : '';
  const interpolatedCount = sum(log.sources.map(({ interpolatedSteps }) => interpolatedSteps));
  const totalCount = interpolatedCount + sum(log.sources.map(({ rows, format }) => (format === 'log' ? rows : 0)));
  const interpolationNote = interpolatedCount
    ? ` ${formatAbsolutePercent(interpolatedCount / totalCount)} of its steps were filled from the values beside them.`
    : '';
  return (
    `${formatLogName(log)}: ${formatCountedNoun(days.length, 'day')} from ${days[0].label} to ${days.at(-1)!.label}, at ${stepMinutes}-minute steps, ` +
    `${formatDniOrigin(result)}.${interpolationNote}${origin}`
  );
}

function listHeldOutEnergies({ heldOut }: PlantFit, when: 'before' | 'after'): [CheckedQuantity, Energies][] {
  return Object.entries(heldOut).flatMap(([part, errors]): [CheckedQuantity, Energies][] =>
    errors ? [[part as CheckedQuantity, errors[when]]] : [],
  );
}

export function formatFitHeadline(fit: PlantFit): string {
  const { proposals, heldOutDays } = fit;
  if (!proposals.length) return 'The log gives no reason to change any value that it can determine.';
  const tried = listHeldOutEnergies(fit, 'after');
  const outcome = tried.length ? `the model gives ${formatRelativeErrors(tried)}` : 'nothing could be compared';
  return `With ${formatCountedNoun(proposals.length, 'fitted value')}, ${outcome} on the ${heldOutDays} days that were not fitted.`;
}

/** Warns of each quantity whose held-out daily scatter is worse after the fit. */
export function listFitWarnings({ heldOut }: PlantFit): string[] {
  return Object.entries(heldOut).flatMap(([part, errors]) =>
    errors && errors.after.dailyScatter > 1.1 * errors.before.dailyScatter + 0.002
      ? `${CHECKED_QUANTITIES[part as CheckedQuantity].name} agrees less well with the fitted values, on the days that were not fitted. The plant may have changed during the log.`
      : [],
  );
}

/** Warns if the plant was fitted to a log, because in-sample errors are optimistic. */
function listInSampleWarnings({ inputs, dates, fit }: CheckResult): string[] {
  const fitted = getFitOverlap(inputs.plant, dates);
  if (!fitted) return [];
  if (fitted === 'a log')
    return [
      'Some of the plant’s values were fitted to a log. If it was this one, these errors are smaller than other days will show.',
    ];
  const sameDays = Object.values(inputs.plant.sources!).some(({ days }) => days && String(days) === String(fit?.days));
  const heldOutEnergies = fit && sameDays ? listHeldOutEnergies(fit, 'before') : [];
  const tried = heldOutEnergies.length
    ? ` On the ${fit!.heldOutDays} days that the fit did not see, it gives ${formatRelativeErrors(heldOutEnergies)}.`
    : '';
  return [
    `The model was fitted to this log, so its errors here are smaller than other days will show.${tried} Check it against a later log.`,
  ];
}

const formatAbsolutePercent = (share: number): string =>
  `${formatNumber(100 * Math.abs(share), Math.abs(share) < 0.1 ? 1 : 0)}%`;

function formatGain(worth: DispatchGain, policy: AlternativePolicyId, currency: string): string {
  const [{ total }, base] = [computeGainOverLog(worth, policy), computeEarnings(worth, 'logged')];
  const share = base > 0 ? ` (${formatAbsolutePercent(total / base)})` : '';
  return `${formatAmount(Math.abs(total), currency)}${share} ${total < 0 ? 'less' : 'more'}`;
}

/**
 * Describes the share of the playbook's gain that comes from avoided starts or shortfall, and the change in net energy.
 */
function describeGainBreakdown(worth: DispatchGain): string {
  const { total, starts, shortfall = 0 } = computeGainOverLog(worth, 'playbook');
  const change = worth.ways.playbook.totals.netMWh / worth.ways.logged.totals.netMWh - 1;
  const sameEnergy = !(Math.abs(change) >= 0.0005 && Number.isFinite(change));
  const energy = sameEnergy
    ? 'the same energy'
    : `${formatAbsolutePercent(change)} ${change < 0 ? 'less' : 'more'} energy`;
  const [label, saving] =
    shortfall > starts
      ? ['avoided charges for shortfall', shortfall]
      : ['avoided starts, valued at the plant’s start costs', starts];
  if (!(total > 0 && saving > 0.1 * total)) return `It delivers ${energy}.`;
  const share = saving > total ? 'All' : `About ${formatNumber((100 * saving) / total)}%`;
  return `${share} of that gain is ${label}, and it delivers ${energy}.`;
}

export function formatDispatchGainHeadline(worth: DispatchGain, currency: string): string {
  const { receiverExcess = 0 } = worth;
  const biasNote =
    receiverExcess > REPLAY_TOLERANCE
      ? `, in a model that makes ${formatAbsolutePercent(receiverExcess)} too much heat and may overstate the gain`
      : '';
  return (
    `Over ${formatCountedNoun(worth.dates.length, 'day')}, the playbook earns ${formatGain(worth, 'playbook', currency)} than the logged operation${biasNote}. ` +
    `${describeGainBreakdown(worth)} ${worth.bestFound ? 'The best plan found with perfect knowledge of the weather' : 'Perfect knowledge of the weather'} earns ${formatGain(worth, 'perfect', currency)}.`
  );
}

const formatRoundedMWh = (mwh: number): string => formatNumber(Number(mwh.toPrecision(3)));

export function describeReplay({ ways, metered }: DispatchGain, currency: string): string {
  const { netMWh, revenue, purchase, cycleStarts } = ways.logged.totals;
  return (
    'Each meets the same model, weather and prices. “As logged” runs both units when the log’s ran, and the turbine at its load. ' +
    `It gives ${formatRoundedMWh(netMWh)} MWhe net for ${formatAmount(revenue - purchase, currency)} with ${formatCountedNoun(cycleStarts, 'turbine start')}, ` +
    `where the log shows ${formatRoundedMWh(metered.netMWh)} MWhe for ${formatAmount(metered.netRevenue, currency)} with ${formatNumber(metered.cycleStarts)}.`
  );
}

export function listComparisonWarnings(result: CheckResult): string[] {
  return [...listInSampleWarnings(result), ...result.warnings];
}

/** Returns the reason that a requested dispatch gain was withheld, or the reasons that it may be overstated. */
export function listDispatchGainWarnings({ worth, worthWithheld, request, parts }: CheckResult): string[] {
  if (!worth) return worthWithheld && request.worth ? [worthWithheld] : [];
  const excess = parts.receiver ? computeRelativeError(parts.receiver) : 0;
  const excessHeatWarning = `The model’s receiver gives ${formatAbsolutePercent(excess)} more heat than the log’s, and the playbook is credited with selling it. Fit the plant before you quote these gains.`;
  return [...(excess > REPLAY_TOLERANCE ? [excessHeatWarning] : []), ...listReplayWarnings(worth)];
}

/** Returns all warnings about the comparison, the fit and the dispatch gain. */
export function listCheckWarnings(result: CheckResult): string[] {
  return [
    ...listComparisonWarnings(result),
    ...(result.fit ? listFitWarnings(result.fit) : []),
    ...listDispatchGainWarnings(result),
  ];
}

export function listReplayWarnings({ ways, metered, inSample }: DispatchGain): string[] {
  const { netMWh, heaterMWh } = ways.logged.totals;
  // A grid-fed heater can bring net output near zero, so its energy is added to the denominator.
  const exceedsTolerance =
    Math.abs(netMWh - metered.netMWh) > REPLAY_TOLERANCE * Math.abs(metered.netMWh + (heaterMWh || 0));
  return [
    exceedsTolerance &&
      `The model’s replay of the log is more than ${formatNumber(100 * REPLAY_TOLERANCE)}% from the meter, so these gains are not quite your plant’s. Correct the plant, with the fitted values if there are any, and check again.`,
    inSample &&
      'There is less than a year of weather outside the log, so the playbook was made from the log’s days too, which flatters it. Add more years.',
  ].filter((text) => text !== false);
}
