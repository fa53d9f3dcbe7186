// The model check's result type, and the metrics derived from it.
import type { z } from 'zod';
import { sum } from '../../util/numbers';
import { computeGainBreakdown, type GainBreakdown } from '../outcomes/gain-breakdown';
import { groupByMonth } from '../outcomes/layout';
import type { ByQuantity, checkResultSchema } from './schema';

export type CheckResult = z.output<typeof checkResultSchema>;
export type { ByQuantity };
export type CheckedQuantity = keyof CheckResult['parts'];
export type QuantityComparison = NonNullable<CheckResult['parts']['net']>;
export type Energies = Pick<QuantityComparison, 'measuredMWh' | 'modelledMWh'>;
export type Agreement = Omit<QuantityComparison, 'given' | 'days' | 'points'>;
export type ModelInputKind = QuantityComparison['given'];
export type CheckExclusions = CheckResult['leftOut'];
export type PlantFit = NonNullable<CheckResult['fit']>;
export type DispatchGain = NonNullable<CheckResult['worth']>;
export type CheckPolicyId = keyof DispatchGain['ways'];

export const CHECKED_QUANTITIES: Record<CheckedQuantity, { name: string; power: string; energy: string }> = {
  receiver: { name: 'Receiver heat', power: 'MWt', energy: 'MWht' },
  gross: { name: 'Gross output', power: 'MWe', energy: 'MWhe' },
  net: { name: 'Net output', power: 'MWe', energy: 'MWhe' },
  pv: { name: 'PV output', power: 'MWe', energy: 'MWhe' },
};
export const CHECKED_QUANTITY_IDS = Object.keys(CHECKED_QUANTITIES) as CheckedQuantity[];

export const CHECK_POLICY_NAMES: Record<CheckPolicyId, string> = {
  logged: 'As logged',
  playbook: 'Playbook',
  perfect: 'Perfect knowledge',
};
export const CHECK_POLICY_IDS = Object.keys(CHECK_POLICY_NAMES) as CheckPolicyId[];
export const ALTERNATIVE_POLICY_IDS = ['playbook', 'perfect'] as const;
export type AlternativePolicyId = (typeof ALTERNATIVE_POLICY_IDS)[number];

export function mapQuantities<T, U>(
  parts: ByQuantity<T>,
  transform: (value: T, quantity: CheckedQuantity) => U | null,
): ByQuantity<U> {
  const entries = Object.entries(parts).map(([quantity, value]) => [
    quantity,
    value ? transform(value, quantity as CheckedQuantity) : null,
  ]);
  return Object.fromEntries(entries);
}

/** Formats a quantity's name for use within a sentence. */
export const formatQuantityName = (quantity: CheckedQuantity): string =>
  CHECKED_QUANTITIES[quantity].name.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());

export const getCheckPolicyName = ({ bestFound }: DispatchGain, policy: CheckPolicyId): string =>
  policy === 'perfect' && bestFound ? `${CHECK_POLICY_NAMES.perfect} (best found)` : CHECK_POLICY_NAMES[policy];

export function addEnergies(list: readonly Energies[]): Energies {
  return {
    measuredMWh: sum(list.map(({ measuredMWh }) => measuredMWh)),
    modelledMWh: sum(list.map(({ modelledMWh }) => modelledMWh)),
  };
}

/** Returns (modelled − measured) ÷ |measured|. */
export function computeRelativeError({ measuredMWh, modelledMWh }: Energies): number {
  return (modelledMWh - measuredMWh) / Math.abs(measuredMWh);
}

/** Returns the profit plus the credit for remaining heat. */
export const computeEarnings = ({ ways }: DispatchGain, policy: CheckPolicyId): number =>
  ways[policy].totals.profit + ways[policy].heatLeftCredit;

/** Returns the gain of `policy` over the logged operation, and its breakdown. */
export function computeGainOverLog(
  dispatchGain: DispatchGain,
  policy: AlternativePolicyId,
): GainBreakdown & { total: number } {
  const { [policy]: alternative, logged } = dispatchGain.ways;
  return {
    ...computeGainBreakdown(alternative.totals, logged.totals, alternative.heatLeftCredit - logged.heatLeftCredit),
    total: computeEarnings(dispatchGain, policy) - computeEarnings(dispatchGain, 'logged'),
  };
}

/** A day or a month. A quantity is null if none of its steps was compared. */
export interface Period {
  label: string;
  parts: ByQuantity<Energies>;
}

function sumPeriod({ parts }: CheckResult, label: string, dayIndices: number[]): Period {
  const energies = mapQuantities(parts, (quantity: QuantityComparison) => {
    const compared = dayIndices.flatMap((day) => quantity.days[day] ?? []);
    return compared.length ? addEnergies(compared) : null;
  });
  return { label, parts: energies };
}

const isCompared = ({ parts }: Period): boolean => Object.values(parts).some(Boolean);

export const listComparedQuantities = ({ parts }: CheckResult): CheckedQuantity[] =>
  CHECKED_QUANTITY_IDS.filter((quantity) => parts[quantity]);
export const listDays = (result: CheckResult): Period[] =>
  result.dates.map((date, day) => sumPeriod(result, date, [day]));
export const listComparedDays = (result: CheckResult): Period[] => listDays(result).filter(isCompared);

export const listComparedMonths = (result: CheckResult): Period[] =>
  groupByMonth(result.dates)
    .map(({ label, indices }) => sumPeriod(result, label, indices))
    .filter(isCompared);

/** Returns the `count` days with the largest absolute error in MWh, largest first. */
export function listWorstDays(
  result: CheckResult,
  quantity: CheckedQuantity,
  count: number,
): (Energies & { date: string })[] {
  const getErrorMWh = ({ measuredMWh, modelledMWh }: Energies): number => Math.abs(modelledMWh - measuredMWh);
  return listDays(result)
    .flatMap(({ label, parts }) => (parts[quantity] ? { date: label, ...parts[quantity] } : []))
    .sort((a, b) => getErrorMWh(b) - getErrorMWh(a))
    .slice(0, count);
}
