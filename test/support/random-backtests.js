// Back-tests of seeded random plants under random tariffs.
import { expect } from 'vitest';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { computePolicyEarnings } from '../../src-main/analyses/backtest/result';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { sampleIndex } from '../../src-main/util/random';
import { parsePlant } from '../../src-main/model/plant';
import { parseTariff } from '../../src-main/model/market/tariff';
import { createRandomPlant } from './random-cases';
import { runInline, createSmallInputs } from './small-study';

const baseInputs = createSmallInputs();
const TARIFFS = [
  () => ({ basePrice: 100 }),
  (random) => ({ basePrice: -30 * random(), periods: [{ fromHour: 16, toHour: 22, price: 200 }] }),
  (random) => ({ basePrice: 60, periods: [{ fromHour: 9, toHour: 15, price: -200 * random() }] }),
  (random) => ({
    basePrice: 20 + 60 * random(),
    periods: [{ fromHour: sampleIndex(random, 20), toHour: 21, price: 250 * random() }],
  }),
  () => ({ basePrice: -10 }),
];

/** Returns a random plant with most of the features that the paper's plant lacks. */
export function createRandomExtendedPlant(random) {
  const drawUniform = (low, high) => low + (high - low) * random();
  const drawOptional = (value) => (random() < 0.7 ? value : undefined);
  const drawStart = (afterHours) => ({
    afterHours,
    hours: drawUniform(0, 3),
    MWh: drawUniform(0, 400),
    cost: drawUniform(3000, 9000),
  });
  return parsePlant({
    receiver: drawOptional({ standbyHours: drawUniform(1, 3), standbyMW: drawUniform(0, 80) }),
    cycle: {
      ...{
        warmStart: drawOptional(drawStart(drawUniform(2, 8))),
        coldStart: drawOptional(drawStart(drawUniform(9, 30))),
      },
      ...{
        minUpHours: drawOptional(drawUniform(0, 5)),
        minDownHours: drawOptional(drawUniform(0, 4)),
        idleMWe: drawUniform(0.1, 5),
      },
    },
    storage: { capacityMWh: drawUniform(1200, 4000), atLimit: random() < 0.5 ? 'trip' : 'throttle' },
    pv: drawOptional({ acMW: drawUniform(150, 300), dcMW: 325 }),
    grid: drawOptional({ exportMWe: drawUniform(100, 300) }),
    heater: drawOptional({ maxMWe: drawUniform(10, 100), fromGrid: true }),
  });
}

const withFirmPower = (tariff) => ({
  ...{ ...tariff, shortfallPerMWh: 100 },
  periods: [...(tariff.periods ?? []), { fromHour: 21, toHour: 24, price: 70, firmMWe: 60 }],
});

/**
 * Back-tests four days on a random plant under tariff type `index`, and expects no policy to exceed perfect knowledge.
 */
export async function expectPerfectKnowledgeBound(random, index, policies, { real = false, limits = [] } = {}) {
  const stepMinutes = [60, 30][sampleIndex(random, 2)];
  const plant = real ? createRandomExtendedPlant(random) : createRandomPlant(random, stepMinutes);
  const rates = TARIFFS[index % TARIFFS.length](random);
  const tariff = parseTariff(real && index % 2 ? withFirmPower(rates) : rates);
  const inputs = { ...baseInputs, plant, tariff, settings: { ...baseInputs.settings, stepMinutes } };
  const request = {
    year: 2012,
    month: 1 + sampleIndex(random, 12),
    days: 4,
    limits,
    policies: [...policies, 'perfect'],
  };
  const result = await runBacktest(inputs, backtestRequestSchema.parse(request), runInline);
  for (const policy of policies)
    expect(computePolicyEarnings(result, policy), policy).toBeLessThanOrEqual(
      computePolicyEarnings(result, 'perfect') + 1e-6,
    );
}
