import { InputError } from '../../util/errors';
import { range, roundTo } from '../../util/numbers';
import { PARAMETER_LIST } from '../../model/parameters';
import { getParameterValue } from '../../model/plant';
import { MAX_PRICE, parseTariff, type Rates, type Tariff } from '../../model/market/tariff';
import type { Inputs } from '../inputs/inputs';
import { formatUnit } from '../../util/table';
import { createPlantSweep, listComponentSweeps } from './component-sweeps';

type SweptInputs = Pick<Inputs, 'plant' | 'tariff'>;
/** `site` sets the default tilt of fixed PV panels. */
type SweepContext = SweptInputs & { site?: Inputs['site'] | null };

/** A number in the plant or the tariff that a what-if run can vary. */
export interface SweepParameter {
  /** `storage.capacityMWh`, `tariff.basePrice` or `tariff.periods.1.price`; periods count from 1. */
  path: string;
  group: string;
  label: string;
  unit: string;
  value: number;
  min: number;
  max: number;
  integer: boolean;
  /** Spacing of the default values when `value` is 0. */
  stepFromZero?: number;
  /** Explicit default values, in place of those around `value`. */
  usual?: number[];
  /** Returns the plant and tariff with this parameter at `value`. Throws an `InputError` if they are invalid. */
  apply(value: number): SweptInputs;
}

/** Path of the storage capacity in hours of the turbine's full load. */
export const STORAGE_HOURS_PATH = 'storage.hours';
export const STORAGE_CAPACITY_PATH = 'storage.capacityMWh';

/** Lower-cases the initial capitals of `label` for use inside a sentence. Acronyms such as PV are preserved. */
export const toLowerCaseLabel = (label: string): string =>
  label.replace(/\b[A-Z](?![A-Z])/g, (letter) => letter.toLowerCase());

const BOUGHT_POWER_GROUP = 'Bought power';
const PERIOD_FIELDS = [
  { key: 'price', label: 'price', unit: '¤/MWh', min: -MAX_PRICE, max: MAX_PRICE },
  { key: 'fromHour', label: 'start', unit: 'h', min: 0, max: 24 },
  { key: 'toHour', label: 'end', unit: 'h', min: 0, max: 24 },
] as const;

/**
 * Converts the capacity sweep to full-load hours. The current value is rounded to 0.1 h, and maps back to the exact
 * capacity.
 */
function toStorageHoursSweep(capacity: SweepParameter, fullLoadMW: number): SweepParameter {
  const value = roundTo(capacity.value / fullLoadMW, 1);
  return {
    ...capacity,
    ...{ path: STORAGE_HOURS_PATH, label: 'Hours at full load', unit: 'hours', value },
    min: Math.ceil((10 * capacity.min) / fullLoadMW) / 10,
    max: Math.floor(capacity.max / fullLoadMW),
    apply: (hours) => capacity.apply(hours === value ? capacity.value : roundTo(hours * fullLoadMW, 1)),
  };
}

export function listSweepParameters({ plant, tariff, site }: SweepContext): SweepParameter[] {
  const formatOrigin = (path: string, value: number): string => `With ${path} at ${value}`;
  const plantSweeps = PARAMETER_LIST.flatMap((parameter) => {
    const sweep = createPlantSweep({ plant, tariff }, parameter, getParameterValue(plant, parameter));
    return sweep.path === STORAGE_CAPACITY_PATH ? [toStorageHoursSweep(sweep, plant.cycle.maxMW), sweep] : [sweep];
  });
  const [priceField] = PERIOD_FIELDS;
  const createTariffSweep = (
    path: string,
    getChanges: (value: number) => Partial<Tariff>,
  ): Pick<SweepParameter, 'path' | 'integer' | 'apply'> => ({
    path,
    integer: false,
    apply: (value) => ({ plant, tariff: parseTariff({ ...tariff, ...getChanges(value) }, formatOrigin(path, value)) }),
  });
  const listRateSweeps = (
    group: string,
    path: string,
    rates: Rates,
    toTariffChanges: (rates: Rates) => Partial<Tariff>,
  ): SweepParameter[] => [
    {
      ...priceField,
      ...createTariffSweep(`${path}.basePrice`, (basePrice) => toTariffChanges({ ...rates, basePrice })),
      group,
      label: 'Base price',
      value: rates.basePrice,
    },
    ...rates.periods.flatMap((period, i) =>
      PERIOD_FIELDS.map(({ key, label, ...limits }) => ({
        ...limits,
        ...createTariffSweep(`${path}.periods.${i + 1}.${key}`, (value) =>
          toTariffChanges({ ...rates, periods: rates.periods.with(i, { ...period, [key]: value }) }),
        ),
        group,
        label: `${period.name || `Period ${i + 1}`} ${label}`,
        value: period[key],
      })),
    ),
  ];
  // A separate group, because these prices also apply with a price history.
  const boughtPowerSweeps = tariff.buyTariff
    ? listRateSweeps(BOUGHT_POWER_GROUP, 'tariff.buyTariff', tariff.buyTariff, (buyTariff) => ({ buyTariff })).map(
        (entry) => ({
          ...entry,
          label: `${entry.label} (bought power)`,
        }),
      )
    : [
        {
          ...priceField,
          ...createTariffSweep('tariff.buySurcharge', (buySurcharge) => ({ buySurcharge })),
          group: BOUGHT_POWER_GROUP,
          label: 'Surcharge on bought power',
          value: tariff.buySurcharge ?? 0,
          stepFromZero: Math.abs(tariff.basePrice) / 4,
        },
      ];
  return [
    ...plantSweeps,
    ...listRateSweeps('Tariff', 'tariff', tariff, (rates) => rates),
    ...boughtPowerSweeps,
    ...listComponentSweeps(plant, tariff, site?.latitudeDeg),
  ].map((entry) => ({
    ...entry,
    unit: formatUnit(entry.unit, tariff.currency),
  }));
}

/** Returns the sweep parameter at `path`, ignoring case. Throws an `InputError` that lists the valid paths. */
export function getSweepParameter(inputs: SweepContext, path: string): SweepParameter {
  const parameters = listSweepParameters(inputs);
  const found = parameters.find((entry) => entry.path.toLowerCase() === path.toLowerCase());
  if (found) return found;
  const near = parameters.filter((entry) => entry.path.startsWith(`${path.split('.')[0]}.`));
  throw new InputError(
    `"${path}" is not a plant or tariff parameter. Use one of: ${(near.length ? near : parameters).map((entry) => entry.path).join(', ')}.`,
  );
}

/**
 * Returns the explicit defaults, or up to five values centred on `value` within `min` and `max`. The neighbours are
 * rounded; `value` is not.
 */
export function listDefaultSweepValues({
  value,
  min,
  max,
  integer,
  unit,
  stepFromZero,
  usual,
}: SweepParameter): number[] {
  if (usual) return usual;
  const step =
    unit === 'h' && max === 24
      ? 1
      : max <= 1 && value > 0.5
        ? 0.025
        : Math.abs(value) / 4 || stepFromZero || Math.min(1000, max / 4);
  const hasManyDigits = Number(value.toPrecision(5)) !== value;
  const roundValue = (near: number): number =>
    unit === 'hours' && step >= 1
      ? Math.round(near)
      : roundTo(hasManyDigits ? Number(near.toPrecision(3)) : near, integer ? 0 : unit === 'hours' ? 1 : 6);
  const values = range(5).map((i) => (i === 2 ? value : roundValue(value + (i - 2) * step)));
  return [...new Set(values.filter((candidate) => candidate >= min && candidate <= max))];
}
