// Sweep parameters for the plant's components, including absent optional ones, and for the contract.
import { roundTo } from '../../util/numbers';
import { OPTIONAL_COMPONENTS } from '../../model/components';
import {
  getValueAt,
  hasComponent,
  listNumbers,
  suggestValue,
  withComponent,
  withoutComponent,
  withValues,
  type ListedParameter,
} from '../../model/parameters';
import { getPlantMaxExportMWe, getParameterValue, parsePlant, withParameter, type Plant } from '../../model/plant';
import { CONTRACT_QUANTITIES, hasFirmPower, parseTariff, type Tariff } from '../../model/market/tariff';
import type { SweepParameter } from './sweep';

const CONTRACT_GROUP = 'Contract';

const formatOrigin = (path: string, value: number): string => `With ${path} at ${value}`;

/** Returns `plant` with the absent component of `parameter` at `size`, and its other values as suggested. */
function withSize(plant: Plant, parameter: ListedParameter, size: number): Plant {
  const { path, component } = parameter;
  const { isIndependent, resizes } = parameter.size ?? {};
  const added = isIndependent ? plant : withComponent(plant, component);
  const scaled = resizes && { [resizes]: (size * getValueAt(added, resizes)!) / getParameterValue(added, parameter) };
  return withValues(added, { [path]: size, ...scaled });
}

/** Returns the default values of a sweep over a component's size. */
function listSizes(plant: Plant, parameter: ListedParameter, value: number): number[] | undefined {
  const { size, component, max } = parameter;
  const isPresent = hasComponent(plant, component);
  if (size?.limitsExport)
    return isPresent ? undefined : [0.7, 0.8, 0.9, 1].map((fraction) => Math.round(fraction * value));
  // In a component that is present, the value in `resizes` stays fixed, so this one is not the component's size.
  if (!size || (isPresent && size.resizes)) return undefined;
  const reference = value || Number(suggestValue(plant, parameter));
  return [0, 0.5, 1, 1.5].map((fraction) => Math.min(max, roundTo(fraction * reference, 2)));
}

/** Returns the sweep of `parameter`, whose current value is `value`. */
export function createPlantSweep(
  { plant, tariff }: { plant: Plant; tariff: Tariff },
  parameter: ListedParameter,
  value: number,
): SweepParameter {
  const { path, unit, min, max, integer = false, size, component } = parameter;
  const isRemovedAtZero = size && !size.limitsExport && min > 0;
  const applyToPlant = (next: number): Plant => {
    if (!hasComponent(plant, component)) return next === value ? plant : withSize(plant, parameter, next);
    return isRemovedAtZero && next === 0 ? withoutComponent(plant, component) : withParameter(plant, parameter, next);
  };
  return {
    ...{ path, unit, max, integer, value },
    label: parameter.shortLabel ?? parameter.label,
    group: component.name,
    min: isRemovedAtZero ? 0 : min,
    usual: listSizes(plant, parameter, value),
    apply: (next) => ({ tariff, plant: parsePlant(applyToPlant(next), formatOrigin(path, next)) }),
  };
}

function listContractSweeps(plant: Plant, tariff: Tariff): SweepParameter[] {
  const createTermSweep = (
    key: keyof typeof CONTRACT_QUANTITIES,
    path: string,
    currentValue: number,
    getChanges: (value: number) => Partial<Tariff>,
  ): SweepParameter => {
    const { label, unit, min, max } = CONTRACT_QUANTITIES[key];
    return {
      ...{ path, label, unit, min, max, integer: false, group: CONTRACT_GROUP, value: currentValue },
      stepFromZero: key === 'firmMWe' ? Math.round(getPlantMaxExportMWe(plant) / 4) : Math.abs(tariff.basePrice) / 4,
      apply: (value) => ({
        plant,
        tariff: parseTariff({ ...tariff, ...getChanges(value) }, formatOrigin(path, value)),
      }),
    };
  };
  const { periods, shortfallPerMWh = 0, pvPrice } = tariff;
  const listFirmPowerSweeps = (): SweepParameter[] => [
    ...periods.map((period, i) => ({
      ...createTermSweep('firmMWe', `tariff.periods.${i + 1}.firmMWe`, period.firmMWe ?? 0, (firmMWe) => ({
        periods: periods.with(i, { ...period, firmMWe }),
      })),
      label: `${period.name || `Period ${i + 1}`} firm power`,
    })),
    createTermSweep('shortfallPerMWh', 'tariff.shortfallPerMWh', shortfallPerMWh, (value) => ({
      shortfallPerMWh: value,
    })),
  ];
  return [
    ...(hasFirmPower(tariff) ? listFirmPowerSweeps() : []),
    ...(pvPrice === undefined
      ? []
      : [createTermSweep('pvPrice', 'tariff.pvPrice', pvPrice, (value) => ({ pvPrice: value }))]),
  ];
}

/** Lists the numbers of the optional components that the plant has, the sizes of those that it lacks, and the contract's terms. */
export function listComponentSweeps(plant: Plant, tariff: Tariff, latitudeDeg?: number): SweepParameter[] {
  const entries = OPTIONAL_COMPONENTS.flatMap((component): [ListedParameter, number][] =>
    hasComponent(plant, component)
      ? listNumbers(plant, component, latitudeDeg)
      : component.numbers
          .filter(({ size }) => size)
          .map((parameter) => [parameter, parameter.size?.limitsExport ? Math.ceil(getPlantMaxExportMWe(plant)) : 0]),
  );
  return [
    ...entries.map((entry) => createPlantSweep({ plant, tariff }, ...entry)),
    ...listContractSweeps(plant, tariff),
  ];
}
