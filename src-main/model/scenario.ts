import { mean, range } from '../util/numbers';

/** Time series of weather-derived inputs and prices, with one value per step. */
export interface ExogenousSeries {
  /** Potential thermal power Qp, in MWt. */
  thermalMW: number[];
  /** Selling price per MWh. */
  price: number[];
  /** Buying price per MWh, if it differs from `price`. */
  buyPrice?: number[];
  /** The air-temperature multiplier on rated gross output. */
  outputFactor?: number[];
  /** 1 where the sun is too low to run the receiver for the rest of the day. It only labels a stop's cause. */
  dusk?: number[];
  /** Available PV power, before auxiliary consumption and curtailment. */
  pvMWe?: number[];
  /** The price of exported PV, if it differs from `price`. */
  pvPrice?: number[];
  /** The firm power to deliver. `shortfallPerMWh` is the charge on each undelivered MWh. */
  firmMWe?: number[];
  shortfallPerMWh?: number[];
}

/** One realisation of weather and prices over the horizon. */
export interface Scenario extends ExogenousSeries {
  label: string;
  /** The last DNI observed before each step, or null if there was none. Required to simulate a playbook. */
  seenDniWM2?: (number | null)[];
}

/** The columns that come from a tariff or a market. */
export const PRICE_COLUMNS = ['price', 'buyPrice', 'pvPrice', 'firmMWe', 'shortfallPerMWh'] as const;
const COLUMNS = ['thermalMW', 'outputFactor', 'dusk', 'pvMWe', ...PRICE_COLUMNS] as const;

/** Returns series with the same columns as `template`, each built by `createColumn`. */
function mapSeriesColumns(
  template: ExogenousSeries,
  createColumn: (name: keyof ExogenousSeries) => number[],
): ExogenousSeries {
  const conditions: ExogenousSeries = { thermalMW: [], price: [] };
  for (const name of COLUMNS) if (template[name]) conditions[name] = createColumn(name);
  return conditions;
}

/** Returns the steps in [`from`, `to`). */
export function sliceScenario(scenario: Scenario, from: number, to?: number): Scenario {
  const { label, seenDniWM2 } = scenario;
  const conditions = mapSeriesColumns(scenario, (name) => scenario[name]?.slice(from, to) ?? []);
  return { label, ...conditions, ...(seenDniWM2 && { seenDniWM2: seenDniWM2.slice(from, to) }) };
}

export function concatExogenousSeries(parts: readonly ExogenousSeries[]): ExogenousSeries {
  return mapSeriesColumns(parts[0], (name) => parts.flatMap((part) => part[name] ?? []));
}

/** Returns the mean of each column at each step, across `scenarios`. */
export function averageExogenousSeries(scenarios: readonly ExogenousSeries[]): ExogenousSeries {
  const stepIndices = range(scenarios[0].thermalMW.length);
  return mapSeriesColumns(scenarios[0], (name) =>
    stepIndices.map((k) => mean(scenarios.map((scenario) => scenario[name]?.[k] ?? NaN))),
  );
}
