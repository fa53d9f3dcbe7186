/** The quantities that a weather or price file can hold. */
export type Measure = 'dni' | 'air' | 'wind' | 'ghi' | 'pv' | 'price';

interface UnitDefinition {
  /** Matched against the result of `normalizeHeader`. */
  pattern: RegExp;
  /** Converts to W/m², °C, m/s, MWe or a price per MWh. */
  convert: (value: number, stepHours: number) => number;
}

const identity = (value: number): number => value;
const createPerAreaPattern = (energy: string): RegExp =>
  new RegExp(`\\b${energy} ?(per )?(m ?2|sq ?m)\\b|\\b${energy}$`);

const IRRADIANCE = {
  'W/m2': { pattern: createPerAreaPattern('w'), convert: identity },
  'kW/m2': { pattern: createPerAreaPattern('kw'), convert: (value) => value * 1000 },
  'Wh/m2': { pattern: createPerAreaPattern('wh'), convert: (value, hours) => value / hours },
  'kWh/m2': { pattern: createPerAreaPattern('(kwh|kw hr)'), convert: (value, hours) => (value * 1000) / hours },
  'J/m2': { pattern: createPerAreaPattern('j'), convert: (value, hours) => value / 3600 / hours },
  'kJ/m2': { pattern: createPerAreaPattern('kj'), convert: (value, hours) => value / 3.6 / hours },
  'MJ/m2': { pattern: createPerAreaPattern('mj( hr| hour)?'), convert: (value, hours) => (value * 1000) / 3.6 / hours },
  'J/cm2': { pattern: /\bj cm ?2\b/, convert: (value, hours) => value / 0.36 / hours },
} satisfies Record<string, UnitDefinition>;

/** The first unit of each measure is the internal one. Energies are per interval. */
const UNITS = {
  dni: IRRADIANCE,
  ghi: IRRADIANCE,
  pv: {
    MW: { pattern: /\bmw(e|ac)?\b/, convert: identity },
    kW: { pattern: /\bkw(e|ac)?\b/, convert: (value) => value / 1000 },
    W: { pattern: /\bw(e|ac)?$/, convert: (value) => value / 1e6 },
    MWh: { pattern: /\bmwhe?\b/, convert: (value, hours) => value / hours },
    kWh: { pattern: /\bkwhe?\b/, convert: (value, hours) => value / 1000 / hours },
    // China counts in ten thousands: 万kW and 万kWh.
    '10MW': { pattern: /\bwankw\b/, convert: (value) => value * 10 },
    '10MWh': { pattern: /\bwankwh\b/, convert: (value, hours) => (value * 10) / hours },
  },
  air: {
    C: { pattern: /\b(deg|o)?c\b|celsius/, convert: identity },
    F: { pattern: /\b(deg|o)?f\b|(temp|temperature|deg)f\b|fahrenheit/, convert: (value) => (value - 32) / 1.8 },
    K: { pattern: /\b(deg)?k\b|kelvin/, convert: (value) => value - 273.15 },
  },
  wind: {
    'm/s': { pattern: /\b(m|met(er|re)s?) ?(per |p)?s(ec|econd)?\b/, convert: identity },
    'km/h': { pattern: /(km|kilomet(er|re)s?) ?(per |p)?h(r|our)?\b|kph\b/, convert: (value) => value / 3.6 },
    mph: { pattern: /mp ?h\b|\bmi(les)? (per )?h/, convert: (value) => value * 0.44704 },
    knots: { pattern: /\b(knots?|nudos|kts?|kn)\b/, convert: (value) => (value * 1852) / 3600 },
    'ft/s': { pattern: /\b(ft|feet) ?(per )?s(ec|econd)?\b/, convert: (value) => value * 0.3048 },
  },
  price: {
    'per-MWh': { pattern: /mwh\b|\bmills? (per )?kwh\b/, convert: identity },
    'cents-per-kWh': {
      pattern: /\b(c|cts?|cents?|centimos?|centavos?|p|pence)( (de )?(eur|euro|usd))? ?(per |por )?kwh\b/,
      convert: (value) => value * 10,
    },
    'per-10MWh': { pattern: /\bwankwh\b/, convert: (value) => value / 10 },
    'per-kWh': { pattern: /kwh\b/, convert: (value) => value * 1000 },
  },
} satisfies Record<Measure, Record<string, UnitDefinition>>;

export const UNIT_IDS = Object.fromEntries(
  Object.entries(UNITS).map(([measure, units]) => [measure, Object.keys(units)]),
) as { [M in Measure]: (keyof (typeof UNITS)[M])[] };

const getUnits = (measure: Measure): Record<string, UnitDefinition> => UNITS[measure];

/** Returns the unit of `measure` that a header declares, if any. `words` is the result of `normalizeHeader`. */
export function parseMeasureUnit(measure: Measure, words: string): string | undefined {
  return Object.entries(getUnits(measure)).find(([, { pattern }]) => pattern.test(words))?.[0];
}

export function getUnitConverter(measure: Measure, unit: string): UnitDefinition['convert'] {
  return getUnits(measure)[unit].convert;
}
