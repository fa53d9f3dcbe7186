// The Bellman backup: the value of every action in every plant state and weather state, for one step.
import { CLEAR_SKY_BIN_COUNT, MAX_WEATHER_STATES } from '../../weather/weather-transitions';
import { getWasmInstance } from '../wasm';
import type { PackedTransitionMatrix } from './transition-matrix';
import type { StateGrid } from './grid';
import type { StageTransitions } from './transitions';
import wasmBase64 from './bellman-operator.as.ts?wasm';

/** Expected future profit, by grid point and then by weather state. */
export type ValueFunction = Float32Array;

type KernelFunction = (...numbers: number[]) => void;
type BellmanKernelExports = { memory: WebAssembly.Memory } & Record<
  'computeBellmanBackup' | 'show' | 'pickBest' | 'value',
  KernelFunction
>;

const PAGE_BYTES = 65536;
/** Lower addresses are reserved by the compiler. */
const FIRST_BYTE = 1024;

export interface StepPrices {
  price: number;
  buyPrice: number;
  /** The cost per unit of load change penalty. */
  loadChangeCost: number;
}

/** The arrays are views of kernel memory, valid until the next backup. */
export interface BellmanBackup {
  rowOf: Int32Array;
  /** By row, in four SIMD lanes: the action value given each of `SKIES`. */
  actionValues: Float32Array;
  /** By grid point, in the same lanes: the selected row. Must be filled before `settle`. */
  picked: Int32Array;
  pickBest(): void;
  /** Replaces the value function with that at the start of the step. */
  settle(): void;
}

/** Holds the value function during backward induction. Only the latest instance on a thread is valid. */
export class BellmanOperator {
  private readonly kernel: BellmanKernelExports;
  private states: number;

  constructor(
    private readonly grid: StateGrid,
    terminalValues: ValueFunction,
  ) {
    this.kernel = getWasmInstance(wasmBase64).exports as unknown as BellmanKernelExports;
    this.states = terminalValues.length / (grid.pairs.length * grid.levels);
    this.reach(FIRST_BYTE + terminalValues.byteLength);
    this.values.set(terminalValues);
  }

  private reach(bytes: number): void {
    const { memory } = this.kernel;
    if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
  }

  /** A view of kernel memory. */
  get values(): ValueFunction {
    const { pairs, levels } = this.grid;
    return new Float32Array(this.kernel.memory.buffer, FIRST_BYTE, pairs.length * levels * this.states);
  }

  computeBellmanBackup(
    { choices, under }: StageTransitions,
    actionCount: number,
    transitionMatrix: PackedTransitionMatrix,
    prices: StepPrices,
  ): BellmanBackup {
    const { grid, kernel } = this;
    const { rowOf, counts } = choices;
    const [rows, states, points] = [
      choices.loadChangePenalty.length,
      transitionMatrix.shown.length,
      rowOf.length / actionCount,
    ];
    const partitions = ([0, 1] as const).map((partition) =>
      counts[partition] > 0 ? transitionMatrix.suns[partition].map((sun) => under(partition, sun)) : [],
    );
    const slotWords = grid.blends.length * grid.levels * MAX_WEATHER_STATES;
    let end = FIRST_BYTE + 4 * slotWords;
    const allocateWords = (words: number): number => (end += 4 * words) - 4 * words;
    const [actionValues, observedValues, picked] = [
      allocateWords(rows * states),
      allocateWords(4 * rows),
      allocateWords(4 * points),
    ];
    const copies: [address: number, array: Int32Array | Float32Array][] = [];
    const enqueueCopy = (...arrays: (Int32Array | Float32Array)[]): number => {
      const first = end;
      for (const array of arrays) copies.push([allocateWords(array.length), array]);
      return first;
    };
    const [shares, shown, firstColumns, columns] = [
      enqueueCopy(transitionMatrix.shares),
      enqueueCopy(transitionMatrix.shown),
      enqueueCopy(transitionMatrix.firstColumns),
      enqueueCopy(transitionMatrix.columns),
    ];
    const [penalties, rowsAt] = [enqueueCopy(choices.loadChangePenalty), enqueueCopy(rowOf)];
    const entries = partitions.map((outcomes) => enqueueCopy(...outcomes.map((transitions) => transitions.entries)));
    this.reach(end);
    const { buffer } = kernel.memory;
    const bytes = new Uint8Array(buffer);
    for (const [address, array] of copies) bytes.set(new Uint8Array(array.buffer), address);

    const blends = new Set(partitions.flat().flatMap((transitions) => transitions.blends));
    grid.blend(new Float32Array(buffer, FIRST_BYTE, slotWords), blends, grid.levels * this.states);
    const outcomes = transitionMatrix.suns[0].length + transitionMatrix.suns[1].length;
    for (let block = 0; block * CLEAR_SKY_BIN_COUNT < states; block++) {
      for (const partition of [0, 1]) {
        const [row, group] = [partition * counts[0], block * outcomes + partition * transitionMatrix.suns[0].length];
        // prettier-ignore
        kernel.computeBellmanBackup(
          counts[partition], partitions[partition].length, entries[partition], penalties + 4 * row, firstColumns + 4 * group, columns,
          this.states, FIRST_BYTE, prices.price, prices.buyPrice, prices.loadChangeCost, states, actionValues + 4 * (row * states + block * CLEAR_SKY_BIN_COUNT),
        );
      }
    }
    kernel.show(rows, states, actionValues, shares, observedValues);
    return {
      rowOf,
      actionValues: new Float32Array(buffer, observedValues, 4 * rows),
      picked: new Int32Array(buffer, picked, 4 * points),
      pickBest: () => kernel.pickBest(points, actionCount, rowsAt, observedValues, picked),
      settle: () => kernel.value(points, (this.states = states), picked, shown, actionValues, FIRST_BYTE),
    };
  }
}
