// The parts that the commands' JSON documents share. Scripts read these keys: they may be added to, but not changed.
import { OPTIONAL_SET_POINT_KEYS, type Plan } from '../../model/plan';
import { WEATHER_STATES, type Orders, type Playbook } from '../../model/playbook';
import { TOTAL_KEYS, type Totals } from '../../model/totals';
import type { DataSource } from '../../weather/series';
import type { RunInputs } from './view';

/** Returns the listed keys of `source`. Renaming one of those fields is a compile error here, not a change of the JSON. */
export function pickKeys<T, K extends keyof T>(source: T, ...keys: K[]): Pick<T, K> {
  return Object.fromEntries(keys.map((key) => [key, source[key]])) as Pick<T, K>;
}

/** Returns `record` with the same keys and `transform` applied to each value. */
export function mapValues<K extends string, V, R>(
  record: Partial<Record<K, V>>,
  transform: (value: V, key: K) => R,
): Record<K, R> {
  const entries = (Object.entries(record) as [K, V | undefined][]).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, transform(value!, key)])) as Record<K, R>;
}

export const serializeDataSource = (source: DataSource): object => ({
  ...pickKeys(source, 'name', 'format', 'stepMinutes', 'rows', 'startMs', 'endMs'),
  ...pickKeys(source, 'interpolatedSteps', 'missingSteps', 'warnings', 'logKind'),
});

/**
 * The plant, tariff, settings and limits are serialised whole, since their keys are those of the documented input
 * files.
 */
export function serializeInputs(inputs: RunInputs): object {
  const { site, weatherFacts, pvBasis } = inputs;
  return {
    ...pickKeys(
      inputs,
      'plant',
      'tariff',
      'settings',
      'dailyLimits',
      'version',
      'synthetic',
      'doubts',
      'undatedPrices',
    ),
    site: site && pickKeys(site, 'latitudeDeg', 'longitudeDeg', 'utcOffsetHours'),
    weatherSources: inputs.weatherSources.map(serializeDataSource),
    priceSources: inputs.priceSources.map(serializeDataSource),
    weatherFacts: weatherFacts && pickKeys(weatherFacts, 'sunnyShare', 'stowedShare'),
    pvBasis: pvBasis && pickKeys(pvBasis, 'given', 'ghi', 'estimated'),
  };
}

export const serializePlan = (plan: Plan): object =>
  pickKeys(plan, 'receiverMW', 'cycleMW', 'handovers', 'stepwise', 'follows', ...OPTIONAL_SET_POINT_KEYS);

/** `TOTAL_KEYS` declares the published name of each total. */
export const serializeTotals = (totals: Totals): Totals => pickKeys(totals, ...TOTAL_KEYS);

const serializeOrders = (orders: Orders): object =>
  mapValues(orders, (bands: Orders[keyof Orders] = []) =>
    bands.map((band) => pickKeys(band, 'fromPercent', 'order', 'leastPercent', 'mostPercent')),
  );

export function serializePlaybook(playbook: Playbook): object {
  return {
    ...pickKeys(playbook, 'span', 'stepMinutes', 'startHour', 'firstSky', 'fullLoadAbovePrice'),
    steps: playbook.steps.map((step) => ({
      skyLimits: step.skyLimits && pickKeys(step.skyLimits, 'brokenFromWM2', 'clearFromWM2'),
      ...pickKeys(step, 'raisesLoad', 'keepsLoad', 'offerMWe', 'offerBinds', 'firmMWe', 'startDniWM2'),
      orders: Object.fromEntries(WEATHER_STATES.map((sky) => [sky, serializeOrders(step.orders[sky])])),
    })),
  };
}
