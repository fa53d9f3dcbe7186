// The prices of a SAM case. In SAM's simulation core (github.com/NREL/ssc), the price of an hour is the first year's
// `ppa_price_input`, per kWh, times the factor of the period that `dispatch_sched_weekday` or `_weekend` gives it.
// `weekday_schedule` and `weekend_schedule` look alike, but set the turbine's output and are no prices.
import { z } from 'zod';
import { InputError } from '../../util/errors';
import { range } from '../../util/numbers';
import { tariffSchema, type Tariff } from '../../model/market/tariff';
import { convertAtRate } from '../../model/market/tariff-currency';
import { convertGridsToRates } from '../../model/market/tariff-grids';
import { flattenSamGroups } from '../plant/sam-inputs';

export interface SamTariff {
  /** Absent if the case has no price schedule, or an unusable one, which a warning then explains. */
  tariff?: Tariff;
  /** The SAM inputs from which it was derived. */
  keys: string[];
  warnings: string[];
}

type SamJson = Record<string, unknown>;

const SCHEDULE_KEYS = ['dispatch_sched_weekday', 'dispatch_sched_weekend'];
const scheduleSchema = z.array(z.array(z.int().min(1)).length(24)).length(12);
/** Older versions write one input for each period. */
const LEGACY_FACTOR_KEYS = range(9).map((i) => `dispatch_factor${i + 1}`);
/** Values of `csp_financial_model` from 1 to this are power purchase agreement (PPA) models. */
const LAST_PPA_MODEL = 4;

/** Converts a SAM case's PPA price and time-of-delivery factors to a tariff per MWh. */
export function convertSamTariff(name: string, json: SamJson): SamTariff {
  const inputs = flattenSamGroups(json);
  const createEmptyResult = (reason: string): SamTariff => ({
    keys: [],
    warnings: [`${name}: its prices were not taken. ${reason}`],
  });
  if (Number(inputs.ppa_multiplier_model) === 1)
    return createEmptyResult(
      'It has a factor for each step of the year. Export those from SAM, and add them as a price history.',
    );
  if (SCHEDULE_KEYS.every((key) => inputs[key] === undefined)) return { keys: [], warnings: [] };
  if (Number(inputs.csp_financial_model) > LAST_PPA_MODEL)
    return createEmptyResult(
      'Its financial model does not sell at a PPA price. Enter the tariff, or add a price history.',
    );

  const schedules = SCHEDULE_KEYS.map((key) => scheduleSchema.safeParse(inputs[key]).data ?? []);
  const invalidIndex = schedules.findIndex((schedule) => schedule.length === 0);
  if (invalidIndex >= 0)
    return createEmptyResult(
      `${SCHEDULE_KEYS[invalidIndex]} must be 12 rows of 24 period numbers. Export the case again.`,
    );
  const pricePerKWh = [inputs.ppa_price_input].flat()[0];
  if (typeof pricePerKWh !== 'number' || pricePerKWh <= 0)
    return createEmptyResult('It has no PPA price (ppa_price_input). Specify one in SAM, and export the case again.');
  const factorKeys = 'dispatch_tod_factors' in inputs ? ['dispatch_tod_factors'] : LEGACY_FACTOR_KEYS;
  const factors = factorKeys.flatMap((key) => inputs[key]);
  const unpricedPeriod = schedules.flat(2).find((period) => typeof factors[period - 1] !== 'number');
  if (unpricedPeriod)
    return createEmptyResult(`Period ${unpricedPeriod} has no factor in dispatch_tod_factors. Export the case again.`);

  const [weekdays, weekends] = schedules.map((schedule) =>
    schedule.map((periods) =>
      periods.map((period) => convertAtRate(pricePerKWh * 1000, factors[period - 1] as number)),
    ),
  );
  const tariff = tariffSchema.safeParse(convertGridsToRates(weekdays, weekends)).data;
  if (!tariff) return createEmptyResult('They are too large to be prices. Check ppa_price_input and its factors.');
  const warnings = [];
  if (inputs.ppa_soln_mode === 0)
    warnings.push(
      `${name}: SAM solves this case for its PPA price. The tariff rests on the ${pricePerKWh} per kWh that was typed, not on SAM’s answer.`,
    );
  if (Number(inputs.ppa_escalation) || [inputs.ppa_price_input].flat().length > 1)
    warnings.push(`${name}: its PPA price changes from year to year. The tariff has that of the first year.`);
  return { tariff, keys: [...SCHEDULE_KEYS, ...factorKeys, 'ppa_price_input'], warnings };
}

/** Like `convertSamTariff`, but throws if the case has no usable tariff. */
export function requireSamTariff(name: string, inputs: SamJson): Tariff {
  const { tariff, warnings } = convertSamTariff(name, inputs);
  if (tariff) return tariff;
  throw new InputError(
    warnings[0] ??
      `${name}: this SAM case has no schedule of prices (${SCHEDULE_KEYS[0]}). Export one with a PPA financial model.`,
  );
}
