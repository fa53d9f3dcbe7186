import { expect, it } from 'vitest';
import { removeSun } from '../../src-main/analyses/now/simulation';
import { createHybridPlant } from '../../src-main/model/presets';
import { computeOvercastPvMWe } from '../../src-main/model/pv';

it('removeSun also limits PV to its diffuse-only output', () => {
  const equator = { latitudeDeg: 0, longitudeDeg: 0, utcOffsetHours: 0 };
  const overcastMWe = computeOvercastPvMWe(createHybridPlant().pv, equator, Date.UTC(2024, 2, 20, 12, 7));
  // 450 W/m² on level panels, whose cells are then at 31.6 °C.
  expect(overcastMWe).toBeCloseTo(325 * 0.45 * (1 - 0.0035 * 6.6) * 0.88 * 0.98, 0);
  const sunny = { thermalMW: [700, 700, 700], pvMWe: [250, 250, 90] };
  expect(removeSun(sunny, 1, 3, () => overcastMWe).pvMWe).toEqual([250, overcastMWe, 90]);
});
