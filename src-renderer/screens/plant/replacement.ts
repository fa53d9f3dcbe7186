// Lists what replacing the plant or the tariff would remove, and creates edits that track the currency of loaded
// amounts.
import type { DocumentEdit, ProjectDocument } from '../../../src-main/app/contract';
import { getValueAt, hasComponent, listComponents } from '../../../src-main/model/parameters';
import { createDefaultPlant, type Plant } from '../../../src-main/model/plant';
import { createSamTowerPlant } from '../../../src-main/model/presets';
import { getValueSource } from '../../../src-main/model/sources';
import { isDefaultTariff, type Tariff } from '../../../src-main/model/market/tariff';
import { isSameCurrency } from '../../../src-main/model/market/tariff-currency';
import { formatCountWithNoun } from '../../app/text';

const isEqual = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Lists the components, tables and non-preset values of `current` that `next` lacks. */
export function listPlantLosses(current: Plant, next: Plant): string[] {
  const isChanged = (path: string): boolean => !isEqual(getValueAt(current, path), getValueAt(next, path));
  const isReplaced = (path: string): boolean => getValueAt(current, path) !== undefined && isChanged(path);
  const components = listComponents(current);
  const changedSources = components
    .flatMap((component) => (hasComponent(next, component) ? component.numbers : []))
    .filter(({ path }) => isChanged(path))
    .map(({ path }) => getValueSource(current, path));
  const airPath = 'cycle.outputByAirC';
  return [
    ...components.filter((component) => !hasComponent(next, component)).map(({ name }) => name),
    ...Object.entries({ imported: 'imported', fitted: 'fitted', yours: 'entered' }).flatMap(([source, adjective]) => {
      const valueCount = changedSources.filter((other) => other === source).length;
      return valueCount > 0 ? formatCountWithNoun(valueCount, `${adjective} value`) : [];
    }),
    ...(isReplaced('field.efficiencyMap') ? ['the efficiency map'] : []),
    ...(isReplaced(airPath) && getValueSource(current, airPath) !== 'SAM' ? ['the air temperature table'] : []),
  ];
}

/** For each term of a tariff, a value that is undefined where the term is absent or a preset. */
function getTariffTerms(tariff: Tariff): Record<string, unknown> {
  const firmPeriods = tariff.periods.filter(({ firmMWe }) => firmMWe);
  const omitPrices = (): unknown => firmPeriods.map((period) => ({ ...period, name: '', price: 0 }));
  const prices = [tariff.basePrice, tariff.periods.map((period) => ({ ...period, firmMWe: undefined }))];
  return {
    'the present selling prices': isDefaultTariff(tariff) ? undefined : prices,
    'firm power': firmPeriods.length > 0 ? omitPrices() : undefined,
    'the shortfall charge': tariff.shortfallPerMWh,
    'the price of PV': tariff.pvPrice,
    'the present prices of bought power': tariff.buyTariff ?? tariff.buySurcharge,
    'the time zone': tariff.timeZone,
    'the holidays': tariff.holidays,
  };
}

/** The terms of `current` that `next` lacks or changes. */
export function listTariffLosses(current: Tariff, next: Tariff): string[] {
  const nextTerms = getTariffTerms(next);
  return Object.entries(getTariffTerms(current))
    .filter(([name, value]) => value !== undefined && !isEqual(value, nextTerms[name]))
    .map(([name]) => name);
}

/** A plant file states no currency, but costs that it leaves at a preset's are in US dollars. */
export const hasPresetCosts = ({ costs }: Plant): boolean =>
  [createDefaultPlant(), createSamTowerPlant()].some((preset) => isEqual(preset.costs, costs));

/**
 * The edit that loads `plant`, and `tariff` if given, whose amounts are in US dollars. The project keeps its currency,
 * which its price history and settings are in, and `oldCurrency` marks the loaded amounts for conversion.
 */
export function createDollarEdit(document: ProjectDocument, plant: Plant, tariff?: Tariff): DocumentEdit {
  const { currency } = document.tariff;
  const pending = document.oldCurrency && isSameCurrency('$', document.oldCurrency.currency) && document.oldCurrency;
  const oldCurrency = {
    currency: '$',
    withPrices: tariff !== undefined || (!!pending && pending.withPrices),
    excludesSettings: !pending || pending.excludesSettings,
  };
  return {
    plant,
    ...(tariff && { tariff: { ...tariff, currency } }),
    oldCurrency: isSameCurrency('$', currency) ? null : oldCurrency,
  };
}
