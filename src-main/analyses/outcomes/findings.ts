import { mean } from '../../util/numbers';
import { formatAmount, formatNumber } from '../../util/table';
import type { ExogenousSeries } from '../../model/scenario';
import type { Totals } from '../../model/totals';
import type { RecordedInputs } from '../inputs/inputs';
import { diagnoseIdlePlant } from '../inputs/idle-diagnosis';
import type { GainBreakdown } from './gain-breakdown';
import type { Outcome } from './outcome';
import type { PairedDifference } from './statistics';

/** Returns text such as `95% interval $1,200 to $3,400`. */
export function formatConfidenceInterval({ interval }: PairedDifference, currency: string): string {
  if (!interval) return 'too few cases for an interval';
  return `95% interval ${interval.map((end) => formatAmount(end, currency)).join(' to ')}`;
}

/** A component below this fraction of the gain is within its rounding, and is omitted. */
const MIN_COMPONENT_SHARE = 0.005;

/**
 * Describes the components of a gain or loss in descending magnitude: first those with its sign, then those that offset
 * it.
 */
export function describeGainBreakdown(
  { difference, parts }: { difference: number; parts: GainBreakdown },
  currency: string,
): string {
  const components = [
    { amount: parts.revenue, words: ['less revenue', 'more revenue'] },
    { amount: parts.starts, words: ['more spent on starts', 'saved on starts'] },
    { amount: parts.runningCost, words: ['more running cost', 'less running cost'] },
    { amount: parts.shortfall ?? 0, words: ['more charged for shortfall', 'less charged for shortfall'] },
    { amount: parts.heatLeft, words: ['less in heat left', 'more in heat left'] },
  ].sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
  const [causes, offsets] = [1, -1].map((direction) =>
    new Intl.ListFormat('en-GB').format(
      components
        .filter(
          ({ amount }) =>
            direction * Math.sign(difference) * amount >= Math.max(0.5, MIN_COMPONENT_SHARE * Math.abs(difference)),
        )
        .map(({ amount, words }) => `${formatAmount(Math.abs(amount), currency)} ${words[Number(amount >= 0)]}`),
    ),
  );
  return causes && `It comes from ${causes}${offsets && `, against ${offsets}`}.`;
}

/** Returns `earns $5` or `loses $5`. */
export const formatEarnings = (profit: number, currency: string): string =>
  `${profit <= -0.5 ? 'loses' : 'earns'} ${formatAmount(Math.abs(profit), currency)}`;

/** Whether neither the receiver nor the turbine ever starts. */
export const isIdle = ({ grossMWh, receiverStarts }: Totals): boolean => grossMWh === 0 && receiverStarts === 0;

/** Explains why a strategy leaves the plant off in all of `scenarios`. */
export function describeIdlePlant(inputs: RecordedInputs, scenarios: readonly ExogenousSeries[]): string {
  return `The ${inputs.plant.pv ? 'turbine' : 'plant'} never runs. ${diagnoseIdlePlant(inputs, scenarios, inputs.settings.stepMinutes).reason}`;
}

const STOP_RISKS = [
  { key: 'cloudStops', text: 'the receiver stops for too little sun' },
  { key: 'emptyStorageStops', text: 'the turbine trips on empty storage' },
  { key: 'fullStorageStops', text: 'the receiver trips on full storage' },
  { key: 'lowTankStops', text: 'a low tank stops the turbine' },
  { key: 'fullTankStops', text: 'a full tank stops the receiver' },
] as const;

/** Describes the probability of a loss, the CVaR at 10%, and the most frequent unplanned stop. */
export function describeRisk({ totals, profit }: Outcome, currency: string, cases = 'windows'): string {
  const computeShare = (flags: boolean[]): number => mean(flags.map(Number));
  const formatPercent = (fraction: number): string =>
    fraction > 0 && fraction < 0.005 ? 'under 1%' : `${formatNumber(100 * fraction)}%`;
  const [mostFrequent] = STOP_RISKS.map(({ key, text }) => ({
    text,
    share: computeShare(totals.map((window) => window[key] > 0)),
  })).sort((a, b) => b.share - a.share);
  const lossShare = computeShare(totals.map((window) => window.profit < 0));
  const lossText =
    lossShare > 0
      ? `It loses money in ${formatPercent(lossShare)} of ${cases}`
      : `It loses money in none of the ${cases}`;
  const stopsText =
    mostFrequent.share > 0
      ? `The commonest unplanned stop: ${mostFrequent.text}, in ${formatPercent(mostFrequent.share)} of ${cases}.`
      : 'It has no forced stop.';
  return `${lossText}, and the worst 10% average ${formatAmount(profit.badCase, currency)}. ${stopsText}`;
}
