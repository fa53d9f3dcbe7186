// The summary sentences and warnings of a yield.
import { formatCell, formatAmount, formatNumber, toPercentCell } from '../../util/table';
import { RISK_IGNORED_NOTE } from '../../optimization/methods/catalogue';
import { getFirmPowerRates } from '../../model/market/tariff';
import { formatPvSource } from '../../weather/pv-data-source';
import { joinSentences } from '../outcomes/layout';
import { computeAnnualMetrics, MIN_YEARS_FOR_P90 } from './metrics';
import type { YieldResult } from './result';

export const P90_CAVEAT = 'That P90 counts the weather alone: it leaves out the model’s error and outages.';

/** Formats `mwh` in MWh, or in GWh from 10,000 MWh. */
export function formatAnnualEnergy(mwh: number): string {
  return Math.abs(mwh) >= 10_000
    ? `${formatNumber(mwh / 1000, Math.abs(mwh) < 100_000 ? 1 : 0)} GWh`
    : `${formatNumber(mwh)} MWh`;
}

export function formatYieldHeadline(result: YieldResult): string {
  const { netMWh, profit, capacityFactor, years } = computeAnnualMetrics(result);
  const { tariff, synthetic } = result.inputs;
  const formatProfit = (value: number): string => formatAmount(value, tariff.currency);
  const year =
    years > 1 ? 'In a median year' : result.typicalYear ? 'In the typical year' : `In ${result.years[0].year}`;
  const medianText = `${year}${synthetic ? ' of synthetic weather' : ''} the plant delivers ${formatAnnualEnergy(netMWh.p50)} net, a capacity factor of ${formatCell(toPercentCell(capacityFactor.p50))}, and earns ${formatProfit(profit.p50)}.`;
  return years < MIN_YEARS_FOR_P90
    ? medianText
    : `${medianText} A new year has a 90% chance of exceeding ${formatAnnualEnergy(netMWh.p90)}, and the same of exceeding ${formatProfit(profit.p90)}. ${P90_CAVEAT}`;
}

/** Describes the simulated years and the assumptions. */
export function describeYieldMethod({ years, leftOut, inputs }: YieldResult): string {
  const missing = years.reduce((count, year) => count + year.missingDays, 0);
  const span = years.length > 1 ? `${years.length} years from ${years[0].year} to ${years.at(-1)?.year}` : 'one year';
  const sampling = years.filter((year) => year.sampling).length;
  return joinSentences(
    `The standing playbooks were followed through ${span} without a break, ${inputs.priceSources.length ? 'at the price history, though made for each month’s mean prices' : 'under the tariff'}.`,
    sampling < years.length && `They were made from the weather before ${years[sampling].year}.`,
    leftOut.length > 0 &&
      `Left out for want of weather${inputs.priceSources.length ? ' or prices' : ''}: ${leftOut.join(', ')}.`,
    missing > 0 && `Days without data (${missing} in all) count as the mean day of their month.`,
    inputs.dailyLimits?.length ? 'The daily operating limits hold throughout.' : null,
    inputs.pvBasis && formatPvSource(inputs.pvBasis),
    `Profit is revenue less power bought, wear${getFirmPowerRates(inputs.tariff) ? ', starts and the charge on shortfall' : ' and starts'}. Breakdowns, overhauls, fixed costs and capital are not counted.`,
  );
}

export function listYieldWarnings(result: YieldResult): string[] {
  const { years, typicalYear, inputs } = result;
  const count = typicalYear
    ? 'A typical year leaves out unusual weather, and gives'
    : years.length === 1
      ? 'One year gives'
      : `${years.length} years are too few for a P90: they give`;
  return [
    years.length < MIN_YEARS_FOR_P90 &&
      `${count} ${years.length === 1 ? 'no P90' : 'only a rough one'}. Add weather until there are ${MIN_YEARS_FOR_P90} complete years or more.`,
    years.every(({ sampling }) => sampling) &&
      'The playbooks were made from the same weather that they are run on, which flatters them a little.',
    inputs.settings.riskWeight > 0 && RISK_IGNORED_NOTE,
    result.idle,
  ].filter((warning) => typeof warning === 'string');
}
