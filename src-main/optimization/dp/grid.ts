import { range } from '../../util/numbers';
import { listReceiverModes, listTurbineModes, type UnitMode } from '../../model/modes';
import { computeGrossPowerMWe, type PlantModel } from '../../model/plant-model';
import type { PlantState, UnitState } from '../../model/state';

/** Band edges are multiples of this percentage of storage capacity. */
const BAND_PERCENT = 5;
/**
 * Storage levels per cell. With 1, interpolation blurs a minimum-load step and the policy fails to run through the
 * night.
 */
const LEVELS_PER_CELL = 2;

/** Mode indices with interpolation weights. */
export type ModeWeights = [mode: number, weight: number][];

/** Maps a unit's state to one mode, or to an interpolation between two modes that differ only in duration. */
class ModeFinder {
  private readonly loadsMW: number[];
  private readonly places = new Map<number, number>();
  /** Indexed by the result of `getIndex`. The first entries are the modes themselves. */
  readonly blends: ModeWeights[];

  constructor(private readonly modes: readonly UnitMode[]) {
    this.loadsMW = [...new Set(modes.flatMap(({ loadMW }) => loadMW || []))];
    this.blends = modes.map((_, mode) => [[mode, 1]]);
  }

  private familyOf({ startStepsDone, generating, startKind = 0 }: UnitState, loadMW: number = 0): number {
    const { loadsMW } = this;
    let load = 0;
    if (loadMW > 0) for (load = 1; load < loadsMW.length && 2 * loadMW > loadsMW[load - 1] + loadsMW[load];) load++;
    return ((startStepsDone * 4 + startKind) * 8 + load) * 2 + (generating ? 1 : 0);
  }

  getIndex(unit: UnitState, loadMW?: number): number {
    const family = this.familyOf(unit, loadMW);
    const steps = unit.forSteps ?? 0;
    const key = family * 8192 + steps;
    let index = this.places.get(key);
    if (index === undefined) this.places.set(key, (index = this.find(family, steps)));
    return index;
  }

  private find(family: number, steps: number): number {
    const getDuration = (mode: number): number => this.modes[mode].unit.forSteps ?? 0;
    const familyModes = range(this.modes.length)
      .filter((mode) => this.familyOf(this.modes[mode].unit, this.modes[mode].loadMW) === family)
      .sort((a, b) => getDuration(a) - getDuration(b));
    const above = familyModes.find((mode) => getDuration(mode) >= steps) ?? familyModes[familyModes.length - 1];
    const below = familyModes.findLast((mode) => getDuration(mode) <= steps) ?? above;
    if (above === below) return above;
    const fraction = (steps - getDuration(below)) / (getDuration(above) - getDuration(below));
    // prettier-ignore
    return this.blends.push([[below, 1 - fraction], [above, fraction]]) - 1;
  }
}

/**
 * The discretised plant state space. A slot holds one value per storage level. The first slots are the (receiver,
 * cycle) mode pairs; later slots are interpolations between pairs, added as transitions reach them.
 */
export class StateGrid {
  readonly receiverModes: UnitMode[];
  readonly turbineModes: UnitMode[];
  readonly storageMWh: number[];
  /** The lower edge of each storage cell, and the cell index of each level. */
  readonly cellPercents: number[];
  readonly cellOf: number[];
  /** One state per mode pair, at rated cycle efficiency and minimum storage. Pairs with the receiver off come first. */
  readonly pairs: PlantState[];
  /** By slot. */
  readonly blends: ModeWeights[];
  private readonly finders: [ModeFinder, ModeFinder];
  private readonly slots = new Map<number, number>();
  /** Lookup table of the level at or below each 0.1% of capacity. */
  private readonly below: Uint8Array;

  constructor(
    readonly plantModel: PlantModel,
    loadsMW: readonly number[],
  ) {
    const { storage, cycle: turbine } = plantModel.plant;
    this.receiverModes = listReceiverModes(plantModel);
    this.turbineModes = listTurbineModes(plantModel, loadsMW);
    this.finders = [new ModeFinder(this.receiverModes), new ModeFinder(this.turbineModes)];
    const lowest = 100 * storage.minFraction;
    const first = Math.floor(lowest / BAND_PERCENT + 1e-9);
    this.cellPercents = range(100 / BAND_PERCENT - first).map((i) => (first + i) * BAND_PERCENT);
    const inner = this.cellPercents.flatMap((edge) => {
      const from = Math.max(edge, lowest);
      return range(LEVELS_PER_CELL).map((i) => from + ((i + 0.5) / LEVELS_PER_CELL) * (edge + BAND_PERCENT - from));
    });
    const percents = [lowest, ...inner, 100];
    const findLastEdgeIndex = (edges: number[], percent: number): number =>
      Math.max(
        0,
        edges.findLastIndex((edge) => edge <= percent + 1e-9),
      );
    this.storageMWh = percents.map((percent) => (percent / 100) * storage.capacityMWh);
    this.cellOf = percents.map((percent) => findLastEdgeIndex(this.cellPercents, percent));
    const lower = percents.slice(0, -1);
    this.below = Uint8Array.from(range(1001), (i) => findLastEdgeIndex(lower, i / 10));
    this.pairs = this.receiverModes.flatMap(({ unit: receiver }) =>
      this.turbineModes.map(({ unit: cycle, loadMW = 0 }) => ({
        ...{ storageMWh: plantModel.storageMinMWh, receiver, cycle, loadMW },
        grossMWe: cycle.generating ? computeGrossPowerMWe(plantModel, loadMW || turbine.minMW) : 0,
      })),
    );
    this.blends = this.pairs.map((_, pair) => [[pair, 1]]);
  }

  get levels(): number {
    return this.storageMWh.length;
  }

  slotOf({ receiver, cycle, loadMW }: PlantState): number {
    const { finders } = this;
    const count = this.turbineModes.length;
    const first = finders[0].getIndex(receiver);
    const second = finders[1].getIndex(cycle, loadMW);
    if (first < this.receiverModes.length && second < count) return first * count + second;
    const key = first * 8192 + second;
    let slot = this.slots.get(key);
    if (slot === undefined) {
      const blend: ModeWeights = finders[0].blends[first].flatMap(([receiverMode, weight]) =>
        finders[1].blends[second].map(([cycleMode, cycleWeight]): ModeWeights[0] => [
          receiverMode * count + cycleMode,
          weight * cycleWeight,
        ]),
      );
      this.slots.set(key, (slot = this.blends.push(blend) - 1));
    }
    return slot;
  }

  /** Returns the fractional level index of `storageMWh`. */
  levelOf(storageMWh: number): number {
    const levels = this.storageMWh;
    const top = levels.length - 2;
    let level = this.below[Math.max(0, Math.min(1000, Math.floor((1000 * storageMWh) / levels[top + 1])))];
    while (level < top && storageMWh >= levels[level + 1]) level++;
    const fraction = (storageMWh - levels[level]) / (levels[level + 1] - levels[level]);
    return level + Math.max(0, Math.min(1 - 1e-9, fraction));
  }

  /** Fills `slots` of `values` by interpolating the mode pairs' values. Each slot has `size` values. */
  blend(values: Float32Array, slots: Iterable<number>, size: number): void {
    for (const slot of slots) {
      const to = slot * size;
      values.fill(0, to, to + size);
      for (const [pair, weight] of this.blends[slot]) {
        for (let i = 0, from = pair * size; i < size; i++) values[to + i] += weight * values[from + i];
      }
    }
  }
}
