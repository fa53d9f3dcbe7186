// Every signal that a plant's log can hold. The log's reader, its flags and its form are generated from this table.
import type { Plant } from './plant';

export interface SignalSpec {
  /** `power` is converted to MW, `weather` is read as in a weather file, and `field` describes the heliostats. */
  kind: 'power' | 'weather' | 'level' | 'field';
  name: string;
  unit: string;
  /** Its key in a stored series. A signal without one is merged into another when the log is read. */
  column?: string;
  /** The word in `--log-WORD-column` and `--log-WORD-unit`, if it is not the signal's ID. */
  flag?: string;
  /** `exact` is tested on a header's key. If no header matches, `likely` and `excluded` are tested on its English words. */
  headers?: { exact: RegExp; likely: RegExp; excluded: RegExp };
  /** Translated to `name` in a header. */
  chineseTerm?: string;
  /** It is measured once a day or less often, and each value holds until the next. */
  isDaily?: boolean;
  /** Returns the rating against which unit and sign are validated, or undefined if the plant lacks the component. */
  getRatingMW?: (plant: Plant) => number | undefined;
  /** A running plant reaches the rating, so a peak far below it indicates a wrong unit. */
  reachesRating?: boolean;
  /** For a component that shares the plant's meter with the turbine. */
  meter?: {
    /** Net output is the turbine's plus `sign` times this signal. */
    sign: 1 | -1;
    /** False if the component as described cannot exchange power with the grid. */
    isConnected?: (plant: Plant) => boolean;
    /** If the plant lacks the component, a column that peaks below this fraction of the turbine's rating is auxiliary load. */
    minPeakFraction?: number;
  };
}

const TURBINE = '(cycle|turbine|power ?block|\\bpb\\b|steam ?gen|\\bsgs?\\b)';
const HEAT = '(heat|thermal|[km]wh?th?\\b|^q\\b)';
const PV = '^((solar|power|output|energy|today|cumulative) )?pv\\b|photovolt';
const POWER = /[km]wh?(e|t|th)?\b/;
const matchBoth = (first: string, second: string): RegExp => new RegExp(`^(?=.*${first})(?=.*${second})`);

const ELECTRIC = { kind: 'power', unit: 'MWe', getRatingMW: ({ cycle }: Plant) => cycle.maxGrossMWe } as const;
const THERMAL = { kind: 'power', unit: 'MWt', getRatingMW: ({ cycle }: Plant) => cycle.maxMW } as const;

const DECLARATIONS = {
  net: {
    ...ELECTRIC,
    name: 'net output',
    column: 'netMWe',
    reachesRating: true,
    headers: {
      exact: /^p?net(output|power|generation|export)?([kmg]wh?e?)?$/,
      likely:
        /\bp?net(t|to|a|[km]wh?e?|power|output)?\b|\bexport|sent ?out|to grid|\b(delivered|sold)\b|feed ?in\b(?! (t h|kg|m3))|^[km]wh? out$/,
      excluded: new RegExp(`${HEAT}|${PV}|radiation|receiver|limit|count\\b|^(?!.*export).*\\bimport`),
    },
  },
  /** Subtracted from an export meter to give net output. */
  import: {
    ...ELECTRIC,
    name: 'import from the grid',
    headers: {
      exact: /^(grid)?import([kmg]wh?e?)?$/,
      likely: /\bimport|from (the )?grid|purchased|bought|\breceived\b|grid (consum|draw)|^[km]wh? in$/,
      excluded: new RegExp(`${HEAT}|${PV}|export|limit|\\bnet\\b(?! import)`),
    },
  },
  gross: {
    ...ELECTRIC,
    name: 'gross output',
    column: 'grossMWe',
    reachesRating: true,
    headers: {
      exact: /^p?gross(output|power|generation)?([kmg]wh?e?)?$/,
      likely: /\bp?gross|\bbrutto\b|generator|^(\w+ )?generation\b/,
      excluded: new RegExp(`${HEAT}|${PV}|steam|receiver|diesel|speed|current|count\\b|\\bnet\\b|hours|rate`),
    },
  },
  receiver: {
    ...THERMAL,
    name: 'receiver heat',
    column: 'receiverMW',
    getRatingMW: ({ receiver }) => receiver.maxMW,
    reachesRating: true,
    headers: {
      exact: /^receiver(heat)?([kmg]wh?(th?)?)?$/,
      likely: /receiver|receptor|\b(rec|rcv|rcvr)\b/,
      excluded: /start|pump|incident|loss|[km]wh?e\b|\b(on|state|mode|no|number|count|level)\b/,
    },
  },
  /** Includes the start heat. */
  cycle: {
    ...THERMAL,
    name: 'turbine heat',
    column: 'cycleMW',
    flag: 'turbine',
    reachesRating: true,
    headers: {
      exact: /^(cycle(heat)?|turbineheat)([kmg]wh?(th?)?)?$/,
      likely: matchBoth(TURBINE, `(${HEAT}|steam generator (power|energy))`),
      excluded: /start|pump|loss|rate|reject/,
    },
  },
  cycleStart: {
    ...THERMAL,
    name: 'turbine start heat',
    column: 'cycleStartMW',
    flag: 'start',
    headers: {
      exact: /^(cycle|turbine)start(up)?(heat|(heat)?[kmg]wh?(th?)?)$/,
      likely: matchBoth(`(${TURBINE}.*start|start.*${TURBINE})`, `(${HEAT}|[km]w)`),
      excluded: /time|hours/,
    },
  },
  /** In the log's `tankUnit`. */
  tank: {
    kind: 'level',
    name: 'tank level',
    unit: 'as logged',
    column: 'tankLevel',
    headers: {
      exact: /^(storage|(hot)?tank)(level)?(mwh(th?)?|pct|percent)?$/,
      likely: /storage|tank|\btes\b|\bsoc\b|state of charge/,
      excluded: /loss|cold|heater|capacity|water|oil|batter|[km]w(e|t|th)?\b/,
    },
  },
  dni: { kind: 'weather', name: 'DNI', unit: 'W/m²', column: 'dniWM2' },
  air: { kind: 'weather', name: 'air temperature', unit: '°C', column: 'airC', flag: 'temperature' },
  wind: { kind: 'weather', name: 'wind speed', unit: 'm/s', column: 'windMS' },
  /** After curtailment. */
  pv: {
    ...ELECTRIC,
    name: 'PV output',
    column: 'pvMWe',
    getRatingMW: ({ pv }) => pv?.acMW,
    meter: { sign: 1 },
    headers: {
      exact: /^(pv|photovoltaic)(output|power)?([kmg]wh?e?)?$/,
      likely: new RegExp(PV),
      excluded: /curtail|availab|potential|\bdc\b|irradia|m2|limit/,
    },
  },
  heater: {
    ...ELECTRIC,
    name: 'heater power',
    column: 'heaterMWe',
    chineseTerm: '电加热',
    getRatingMW: ({ heater }) => heater?.maxMWe,
    meter: { sign: -1, isConnected: ({ heater }) => Boolean(heater?.fromGrid), minPeakFraction: 0.1 },
    headers: {
      exact: /^(electric)?heater(power)?([kmg]wh?e)?$/,
      likely: /\b(heater|calentador)\b/,
      excluded: /tank|trac(e|ing)|feed|water|freez|thermal|[km]wh?th?\b|\b(on|state|mode)\b/,
    },
  },
  tracking: {
    kind: 'field',
    name: 'field tracking',
    unit: '%',
    column: 'trackingPercent',
    headers: {
      exact: /^(field)?tracking(percent|pct|share|fraction)?$/,
      likely: /\btracking\b|\bon sun\b|\b(in focus|focus+ed)\b/,
      excluded: new RegExp(`${POWER.source}|power|error|angle|\\bnot\\b|${PV}`),
    },
  },
  /** Includes soiling. */
  reflectance: {
    kind: 'field',
    name: 'mirror reflectance',
    unit: '%',
    column: 'reflectancePercent',
    isDaily: true,
    headers: {
      exact: /^(soiled|mirror)?reflect(ance|ivity)(percent|pct)?$/,
      likely: /reflect(ance|ivity)|cleanliness/,
      excluded: /\b(clean|design|nominal|new)\b|loss/,
    },
  },
  offline: {
    kind: 'field',
    name: 'heliostats out of service',
    unit: 'heliostats',
    column: 'heliostatsOffline',
    isDaily: true,
    headers: {
      exact: /^heliostatsoffline$/,
      likely: matchBoth('heliostat', '(off ?line|out of service|unavailable)'),
      excluded: POWER,
    },
  },
} as const satisfies Record<string, SignalSpec>;

type Declarations = typeof DECLARATIONS;
export type SignalId = keyof Declarations;
/** The IDs of the signals whose declarations extend `Shape`. */
export type SignalWith<Shape> = { [Id in SignalId]: Declarations[Id] extends Shape ? Id : never }[SignalId];

export const SIGNALS: { [Id in SignalId]: Declarations[Id] & SignalSpec } = DECLARATIONS;
export const ALL_SIGNAL_IDS = Object.keys(SIGNALS) as SignalId[];

/** Lists the components that add to the meter's reading (`sign` 1) or subtract from it (`sign` −1). */
export const listMeteredSignals = (sign: 1 | -1): SignalId[] =>
  ALL_SIGNAL_IDS.filter((id) => SIGNALS[id].meter?.sign === sign);
