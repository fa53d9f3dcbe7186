// Converts a log's columns to their signals' units, and validates them against the plant's ratings.
import { computePercentile, sum } from '../../util/numbers';
import { formatNumber } from '../../util/table';
import type { Plant } from '../../model/plant';
import { listMeteredSignals, SIGNALS } from '../../model/signals';
import { createQuestionError, type ReadOptions } from '../import-spec';
import { formatCountWithNoun } from '../files';
import { COMMON_MISSING_CODES } from '../series/values';
import { formatCellLocation } from '../tables/grid';
import { formatColumnLocation, isPercentHeader, type SignalColumn } from './columns';
import { isEnergyUnit, SIGN_LABELS, UNIT_FACTORS, type SignalWithUnit } from './spec-fields';
import { translateHeader } from './glossary';
import type { SignalTrace } from './traces';

/** The range of a column's peak, as a multiple of the rating, that an error in the plant's parameters can explain. */
const PEAK_RATIO = { min: 0.02, max: 2.5 };
/** The rating assumed for a component that the plant lacks, as a multiple of the turbine's. */
const DEFAULT_RATING_RATIO = 8;
const PEAK_SAMPLE_SIZE = 20_000;
/** A lower reflectance is a missing reading or another quantity. */
const MIN_REFLECTANCE_PERCENT = 30;
/** Allows for rounding. */
const MAX_PERCENT = 100.5;
const MIN_CODE_MAGNITUDE = Math.min(...COMMON_MISSING_CODES.map(Math.abs));
const isMissingCode = (value: number): boolean =>
  Math.abs(value) >= MIN_CODE_MAGNITUDE && COMMON_MISSING_CODES.includes(value);

export const getUnitField = ({ signal }: SignalColumn) => `${signal as SignalWithUnit}Unit` as const;

const getRatingMW = (plant: Plant, { signal }: SignalColumn): number =>
  SIGNALS[signal].getRatingMW!(plant) || DEFAULT_RATING_RATIO * plant.cycle.maxGrossMWe;

/** Returns the 98th percentile of the positive values of `sign * values`, or 0 if there are none. */
export function computePeak(values: Float64Array, sign = 1, isIncluded = (_index: number) => true): number {
  const positive: number[] = [];
  for (let position = 0; position < values.length; position += Math.max(1, values.length / PEAK_SAMPLE_SIZE)) {
    const index = Math.floor(position);
    if (sign * values[index] > 0 && isIncluded(index)) positive.push(sign * values[index]);
  }
  return positive.length ? computePercentile(positive, 0.98) : 0;
}

/** Replaces each value by `convert`'s result, which is NaN for an impossible value. Returns the warnings. */
function convertValues(trace: SignalTrace, convert: (value: number, index: number) => number): string[] {
  const { values, layout, timeline, column } = trace;
  let [count, firstIndex, firstValue] = [0, 0, 0];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    values[index] = convert(value, index);
    if (Number.isNaN(values[index]) && !Number.isNaN(value) && count++ === 0) [firstIndex, firstValue] = [index, value];
  }
  if (!count) return [];
  return [
    `${formatCellLocation(layout.grid, layout.header, timeline.rowNumbers[firstIndex], column.column)}: ${Number(firstValue.toPrecision(12))} ` +
      `is a missing-value code or an impossible ${SIGNALS[column.signal].name}; ${formatCountWithNoun(count, 'such value')} taken as missing.`,
  ];
}

/** Converts to a percentage, or for heliostats out of service to a count. */
function convertField(trace: SignalTrace, { field }: Plant): string[] {
  const { signal, column } = trace.column;
  const header = trace.layout.header.cells[column];
  const peak = computePeak(trace.values.filter((value) => !isMissingCode(value)));
  let scale =
    (peak <= MAX_PERCENT / 100 ? 100 : 1) * (/cleanliness/.test(translateHeader(header)) ? field.reflectance : 1);
  if (signal === 'offline') scale = isPercentHeader(header) ? field.heliostats / 100 : 1;
  if (signal === 'tracking' && peak > MAX_PERCENT && !isPercentHeader(header)) scale = 100 / field.heliostats;
  const min = signal === 'reflectance' ? MIN_REFLECTANCE_PERCENT : 0;
  const max = signal === 'offline' ? field.heliostats : MAX_PERCENT;
  return convertValues(trace, (value) => (value * scale >= min && value * scale <= max ? value * scale : NaN));
}

/** Converts to MW, and asks about a sign or unit that contradicts the rating. `metered` are already in MW. */
function convertPower(trace: SignalTrace, metered: SignalTrace[], plant: Plant, options: ReadOptions): string[] {
  const { column, values, layout, timeline } = trace;
  const { signal, unit = 'MW' } = column;
  const { name, meter, reachesRating } = SIGNALS[signal];
  const location = formatColumnLocation(layout, column.column);
  const [factor, isEnergy] = [UNIT_FACTORS[unit], isEnergyUnit(unit)];
  const getScale = (index: number): number => (isEnergy ? factor / (timeline.stepMinutes[index] / 60) : factor);
  const typicalScale = isEnergy ? factor / (timeline.typicalStepMinutes / 60) : factor;
  const computePeakMW = (sign: number, isIncluded = (_index: number) => true): number =>
    typicalScale * computePeak(values, sign, (index) => !isMissingCode(values[index]) && isIncluded(index));

  // The peak power that other components add to, and draw through, the plant's meter.
  const [addedMW, drawnMW] = ([1, -1] as const).map((sign) => {
    const peaks = listMeteredSignals(sign).map((id) => {
      const logged = metered.find((other) => other.column.signal === id);
      if (logged) return computePeak(logged.values);
      return SIGNALS[id].meter?.isConnected?.(plant) === false ? 0 : (SIGNALS[id].getRatingMW!(plant) ?? 0);
    });
    return signal === 'net' || signal === 'import' ? sum(peaks) : 0;
  });
  // Net output is legitimately negative while a load runs, so only the other steps show its sign.
  const loads = metered.filter(
    (other) => signal === 'net' && SIGNALS[other.column.signal].meter!.sign < 0 && other.timeline === timeline,
  );
  const isUnloaded = (index: number): boolean => !loads.some((load) => load.values[index] > 0);
  const negativeMW = computePeakMW(-1, isUnloaded) - (signal === 'net' && !loads.length ? drawnMW : 0);
  // Consumption is often logged with a minus sign.
  const isUnsigned = signal === 'import' || meter !== undefined;
  const isReversed =
    negativeMW > 2 * computePeakMW(1, isUnloaded) && (isUnsigned || negativeMW > 0.15 * getRatingMW(plant, column));
  if (isReversed && !isUnsigned && !options.sign) {
    const text = `${location}: the ${name} is negative while the plant runs, so its sign seems reversed. Should it be reversed?`;
    throw createQuestionError(options, 'sign', text, SIGN_LABELS);
  }
  const sign = isReversed && (isUnsigned || options.sign === 'reverse') ? -1 : 1;

  const ratingMW = getRatingMW(plant, column) + (signal === 'net' ? addedMW : drawnMW);
  const peakMW = computePeakMW(sign);
  const stepHours = timeline.typicalStepMinutes / 60;
  const expectsRating = reachesRating && !options[getUnitField(column)] && peakMW > 0;
  // With another generator, the meter may peak anywhere up to the grid connection.
  const mayBeEnergy =
    expectsRating &&
    !addedMW &&
    unit === 'MW' &&
    stepHours <= 0.5 &&
    Math.abs(peakMW / ratingMW / stepHours - 1) < 0.25;
  if (peakMW > PEAK_RATIO.max * ratingMW || mayBeEnergy || (expectsRating && peakMW < PEAK_RATIO.min * ratingMW)) {
    const text =
      `${location}: read in ${unit}, the ${name} reaches ${formatNumber(peakMW, peakMW < 10 ? 2 : 0)} MW, but the plant is rated for ${formatNumber(ratingMW)} MW. ` +
      `${mayBeEnergy ? 'It may hold MWh per interval' : 'The unit seems wrong, or it is a meter’s running total'}, unless the project’s plant is not yet this one. What is its unit?`;
    const choices = Object.keys(UNIT_FACTORS).map((id) => [id, id.replace('-total', ', running total')]);
    throw createQuestionError(options, getUnitField(column), text, Object.fromEntries(choices));
  }
  const maxMW = PEAK_RATIO.max * ratingMW;
  return convertValues(trace, (value, index) => {
    const mw = sign * value * getScale(index) + 0;
    return isMissingCode(value) || mw > maxMW || mw < -maxMW - drawnMW ? NaN : mw;
  });
}

/** Converts `traces` in place, and returns those that are usable. Appends to `warnings`. */
export function convertTraces(
  traces: SignalTrace[],
  plant: Plant,
  options: ReadOptions,
  warnings: string[],
): SignalTrace[] {
  // The meter's rating depends on the components behind it, so those are converted first.
  const metered = traces.filter((trace) => {
    const { meter, getRatingMW: getComponentRatingMW } = SIGNALS[trace.column.signal];
    if (!meter) return false;
    warnings.push(...convertPower(trace, [], plant, options));
    if (options[`${trace.column.signal}Column`] || getComponentRatingMW!(plant)) return true;
    return computePeak(trace.values) >= (meter.minPeakFraction ?? 0) * plant.cycle.maxGrossMWe;
  });
  return traces.filter((trace) => {
    const { kind, meter } = SIGNALS[trace.column.signal];
    if (kind === 'power' && !meter) warnings.push(...convertPower(trace, metered, plant, options));
    if (kind === 'field') warnings.push(...convertField(trace, plant));
    return (!meter || metered.includes(trace)) && trace.values.some(Number.isFinite);
  });
}
