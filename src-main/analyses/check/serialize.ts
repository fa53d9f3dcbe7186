import { pickKeys, serializeTotals } from '../outcomes/serialize';
import { listCheckWarnings } from './findings';
import { getFitOverlap } from './proposals';
import {
  computeRelativeError,
  computeGainOverLog,
  listComparedDays,
  listComparedMonths,
  mapQuantities,
  ALTERNATIVE_POLICY_IDS,
  CHECK_POLICY_IDS,
} from './result';
import type { Agreement, CheckResult, PlantFit, Period, DispatchGain } from './result';

const serializeAgreement = (agreement: Agreement): object => ({
  ...pickKeys(agreement, 'measuredMWh', 'modelledMWh', 'hours', 'dailyScatter'),
  error: computeRelativeError(agreement),
});

const serializePeriod = ({ parts }: Period): object =>
  mapQuantities(parts, (energies) => pickKeys(energies, 'measuredMWh', 'modelledMWh'));

function serializeFit(fit: PlantFit): object {
  return {
    ...pickKeys(fit, 'fittedDays', 'heldOutDays', 'days'),
    proposals: fit.proposals.map((proposal) => pickKeys(proposal, 'path', 'before', 'after', 'evidence')),
    heldOut: mapQuantities(fit.heldOut, ({ before, after }) => ({
      before: serializeAgreement(before),
      after: serializeAgreement(after),
    })),
    undetermined: fit.undetermined.map(([values, why]) => ({ values, why })),
  };
}

function serializeDispatchGain(worth: DispatchGain): object {
  const gainKeys = ['revenue', 'runningCost', 'starts', 'heatLeft', 'shortfall', 'total'] as const;
  return {
    days: worth.dates.length,
    ...Object.fromEntries(CHECK_POLICY_IDS.map((policy) => [policy, serializeTotals(worth.ways[policy].totals)])),
    gains: Object.fromEntries(
      ALTERNATIVE_POLICY_IDS.map((policy) => [policy, pickKeys(computeGainOverLog(worth, policy), ...gainKeys)]),
    ),
    metered: pickKeys(worth.metered, 'cycleStarts', 'netMWh', 'netRevenue'),
    inSample: worth.inSample,
  };
}

/** Returns the JSON of the `check` command. */
export function serializeCheck(result: CheckResult): object {
  const { inputs, log, dniDays, leftOut, fit, worth } = result;
  return {
    ...mapQuantities(result.parts, (part) => ({ ...serializeAgreement(part), modelledFrom: part.given })),
    unusedHeat: result.unusedHeat ?? null,
    fittedToThisLog: getFitOverlap(inputs.plant, result.dates) === 'these days',
    synthetic: inputs.synthetic,
    signals: log.signals,
    dniDays: dniDays ? pickKeys(dniDays, 'log', 'project', 'mixed') : null,
    stepMinutes: result.stepMinutes,
    leftOut: pickKeys(leftOut, 'gapHours', 'noWeatherHours', 'outageDates', 'receiverEdgeHours', 'fullTankHours'),
    warnings: [...(inputs.doubts ?? []), ...listCheckWarnings(result)],
    logWarnings: log.sources.flatMap(({ warnings }) => warnings),
    fit: fit && serializeFit(fit),
    worth: worth && serializeDispatchGain(worth),
    worthWithheld: result.worthWithheld ?? null,
    months: listComparedMonths(result).map((period) => ({ month: period.label, ...serializePeriod(period) })),
    days: listComparedDays(result).map((period) => ({ date: period.label, ...serializePeriod(period) })),
  };
}
