// The fields of an `ImportSpec` that only a log has.
import { ALL_SIGNAL_IDS, SIGNALS, type SignalId, type SignalWith } from '../../model/signals';
import { UNIT_IDS, type Measure } from '../series/units';
import { defineChoice, defineColumn, defineText, defineUnit } from '../spec-fields';

/** In MW, or for an energy in MWh. Chinese meters count in 10 MW and 10 MWh. */
const POWER_FACTORS = { MW: 1, kW: 1e-3, W: 1e-6, GW: 1e3, 'GJ/h': 1 / 3.6, '10MW': 10 };
const ENERGY_FACTORS = { MWh: 1, kWh: 1e-3, GJ: 1 / 3.6, GWh: 1e3, '10MWh': 10 };

/** An energy is per interval, unless its unit ends in `-total`: a meter's running total. */
export const UNIT_FACTORS: Record<string, number> = {
  ...POWER_FACTORS,
  ...ENERGY_FACTORS,
  ...Object.fromEntries(Object.entries(ENERGY_FACTORS).map(([unit, factor]) => [`${unit}-total`, factor])),
};
export const isEnergyUnit = (unit = ''): boolean => unit in ENERGY_FACTORS;

export const FILL_LABELS = { hold: 'Hold each value', interpolate: 'Interpolate', gaps: 'Leave the gaps' };
export const SIGN_LABELS = { reverse: 'Reverse its sign', keep: 'Keep it as written' };

export type SignalWithUnit = Exclude<SignalId, SignalWith<{ kind: 'field' }>>;
export const hasUnitField = (id: SignalId): id is SignalWithUnit => SIGNALS[id].kind !== 'field';

/** Signals that weather files can also hold have their fields in the common spec. */
const signalFields = ALL_SIGNAL_IDS.filter((id) => !(id in UNIT_IDS)).flatMap((id) => {
  const { kind, name, flag = id } = SIGNALS[id];
  const subject = name[0].toUpperCase() + name.slice(1);
  const units = kind === 'level' ? ['MWh', '%', 'other'] : Object.keys(UNIT_FACTORS);
  const columnField = [`${id}Column`, defineColumn(flag, subject)];
  return hasUnitField(id) ? [columnField, [`${id}Unit`, defineUnit(flag, subject, units)]] : [columnField];
});
type SignalField = `${Exclude<SignalId, Measure>}Column` | `${Exclude<SignalWithUnit, Measure>}Unit`;

export const LOG_SPEC_FIELDS = {
  ...(Object.fromEntries(signalFields) as Record<SignalField, ReturnType<typeof defineColumn>>),
  qualityColumn: defineColumn('quality', 'Quality'),
  goodQuality: defineText('good-quality', 'Code of a good value', 'A code, or “all” to keep every value'),
  sign: defineChoice('sign', 'Negative output or heat', SIGN_LABELS),
  fill: defineChoice('fill', 'Between values', FILL_LABELS),
};
