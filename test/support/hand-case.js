// A plant with round numbers and hourly steps, whose optimal plans can be calculated by hand.
import { createProblem } from '../../src-main/optimization/problem';
import { parsePlant } from '../../src-main/model/plant';

/**
 * The receiver collects 100 to 300 MW. The turbine takes 50 to 100 MW and sells half of it. Storage holds 300 MWh.
 * Starts are instant and nothing has a cost, unless `plant` says otherwise. `weather` is a list of [thermalMW, price].
 */
export function createHandProblem(weather, { plant = {}, ...problemOptions } = {}) {
  const zeroStartupAndPumping = { startupMWh: 0, startupHours: 0, pumpMWePerMWt: 0 };
  return createProblem({
    plant: parsePlant({
      field: { trackingMW: 0, stowMWh: 0 },
      receiver: { ...zeroStartupAndPumping, minMW: 100, maxMW: 300, drainMWh: 0, ...plant.receiver },
      cycle: {
        ...zeroStartupAndPumping,
        minMW: 50,
        maxMW: 100,
        minGrossMWe: 25,
        maxGrossMWe: 50,
        condenserFraction: 0,
        ...plant.cycle,
      },
      storage: { capacityMWh: 300, minFraction: 0, ...plant.storage },
      costs: { receiverPerMWht: 0, cyclePerMWht: 0, rampPerMWe: 0, receiverStart: 0, cycleStart: 0, ...plant.costs },
    }),
    stepMinutes: 60,
    scenarios: weather.map(([thermalMW, price], i) => ({ label: `scenario ${i + 1}`, thermalMW, price })),
    ...problemOptions,
  });
}

const off = { startStepsDone: 0, generating: false };
const running = { startStepsDone: 1, generating: true };

/** Single-scenario cases: test title, problem, optimal objective and optimal turbine set-points. */
// prettier-ignore
export const HAND_CASES = [
  ['keeps heat for the dearest hours', createHandProblem([[[200, 0, 0, 0], [10, 30, 20, 40]]]), 50 * (30 + 40), [0, 100, 0, 100]],
  ['lowers one hour so that another reaches minimum load', createHandProblem([[[130, 0], [40, 30]]]), 40 * 40 + 25 * 30, [80, 50]],
  ['stays off when a start costs more than it earns',
    createHandProblem([[[100, 0], [10, 10]]], { plant: { costs: { cycleStart: 501 } } }), 0, [0, 0]],
  ['runs through a cheap hour to save a start',
    createHandProblem([[[250, 0, 0], [40, -2, 40]]], { plant: { costs: { cycleStart: 500 } } }), 4000 - 50 - 500, [100, 50, 100]],
  ['spreads the load when ramping is dear',
    createHandProblem([[[150, 0, 0], [40, 41, 0]]], { plant: { costs: { rampPerMWe: 5 } } }), 37.5 * (81 - 2 * 5), [75, 75, 0]],
  ['pays for a start in heat before it generates',
    createHandProblem([[[140, 0, 0], [1, 2, 40]]], { plant: { cycle: { startupMWh: 40 } } }), 50 * 40, [0, 50, 100]],
  ['must fill storage to the brim',
    createHandProblem([[[300, 0, 0, 0, 0, 0, 0], [-1, 9, 9, 9, 9, 9, 900]]], {
      plant: { receiver: { minMW: 300 }, costs: { cycleStart: 100 } },
      limits: [{ kind: 'exportCap', fromHour: 0, toHour: 7, capMWe: 25 }],
    }), 25 * (45 + 900) - 100, [0, 50, 50, 50, 50, 50, 50]],
  ['sells early under a discount',
    createHandProblem([[[100, 0], [30, 40]]], { objective: { discountPerHour: 0.5 } }), 50 * 30, [100, 0]],
  ['keeps heat that is worth more than it would sell for',
    createHandProblem([[[200, 0], [10, 40]]], { objective: { storageValuePerMWh: 6 } }), 50 * 40 + 6 * 100, [0, 100]],
  ['drains a receiver that was handed over running into the dark',
    createHandProblem([[[0, 0], [40, 10]]], {
      plant: { receiver: { drainMWh: 20 }, costs: { shutdown: 7 } },
      initial: { storageMWh: 100, receiver: running, cycle: off, grossMWe: 0 },
    }), 40 * 40 - 2 * 7, [80, 0]],
];
