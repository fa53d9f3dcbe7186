// Stages and value functions of the dynamic programme, stored in the WebAssembly memory of curves.as.ts.
import { getWasmInstance } from '../wasm';
import wasmBase64 from './curves.as.ts?wasm';
import type { ModeTransition } from './moves';

/** Slack at both storage limits, so that rounding does not exclude a plan that exactly fills or empties storage. */
export const SLACK_MWH = 1e-8;

const UNFORESEEN = [undefined, 'drains', 'empties', 'trips'] as const;
const MOVE_WORDS = 8;
const ENTRY_WORDS = 3;

/**
 * The address of a table of value functions over usable storage, indexed by the modes of the moving unit and the other
 * unit.
 */
export type ValueTableAddress = number;

/** Each step has two stages: the receiver charges storage, then the cycle discharges it. */
export interface DpStage {
  /** The address range of its moves. */
  from: number;
  to: number;
  before: ValueTableAddress;
  after: ValueTableAddress;
}

export type OptimalMove = Pick<ModeTransition, 'to' | 'setPointMW' | 'unforeseen'> & {
  value: number;
  levelMWh: number;
};

interface CurveKernelExports {
  memory: WebAssembly.Memory;
  top: WebAssembly.Global;
  chosen: WebAssembly.Global;
  allocate(bytes: number): number;
  begin(modes: number, maxMoves: number): void;
  finalValues(maxMWh: number, slope: number): ValueTableAddress;
  valuesBefore(
    from: number,
    to: number,
    maxMWh: number,
    after: ValueTableAddress,
    tolerance: number,
  ): ValueTableAddress;
  checkpoint(values: ValueTableAddress): ValueTableAddress;
  dropStages(): void;
  valueAt(values: ValueTableAddress, mode: number, otherMode: number, levelMWh: number): number;
  bestMove(
    from: number,
    to: number,
    mode: number,
    otherMode: number,
    levelMWh: number,
    after: ValueTableAddress,
  ): number;
}

/** Valid until the next instance is created on the same thread. */
export class DpStageStore {
  readonly curves = getWasmInstance(wasmBase64).exports as unknown as CurveKernelExports;
  private readonly chosen: number = this.curves.chosen.value / 8;
  private view = new Float64Array(0);

  /** `modes` is the exclusive upper bound on each unit's mode indices. */
  constructor(
    modes: number,
    maxMoves: number,
    private readonly tolerance: number,
  ) {
    this.curves.begin(modes, maxMoves);
  }

  /** Returns a view of the memory. Growing the memory detaches the previous view. */
  private words(): Float64Array {
    return this.view.length > 0 ? this.view : (this.view = new Float64Array(this.curves.memory.buffer));
  }

  /** Stores `moves` and computes the values before them, for up to `maxMWh` of usable storage. */
  add(moves: readonly ModeTransition[], maxMWh: number, after: ValueTableAddress): DpStage {
    const bytes = 8 * moves.reduce((count, { entries }) => count + MOVE_WORDS + ENTRY_WORDS * entries.length, 0);
    const from = this.curves.allocate(bytes);
    const words = this.words();
    let wordIndex = from / 8;
    for (const move of moves) {
      words[wordIndex++] = move.to;
      words[wordIndex++] = move.setPointMW ?? NaN;
      words[wordIndex++] = UNFORESEEN.indexOf(move.unforeseen);
      words[wordIndex++] = move.lowMWh;
      words[wordIndex++] = move.highMWh;
      words[wordIndex++] = move.gainPerMWh;
      words[wordIndex++] = move.unforeseen === 'empties' ? 2 * SLACK_MWH : Infinity;
      words[wordIndex++] = move.entries.length;
      for (const entry of move.entries) {
        words[wordIndex++] = entry.mode;
        words[wordIndex++] = entry.gain;
        words[wordIndex++] = entry.minMWh ?? -Infinity;
      }
    }
    const to = from + bytes;
    return { from, to, after, before: this.curves.valuesBefore(from, to, maxMWh, after, this.tolerance) };
  }

  /** Returns the stage's optimal move for the given unit modes and `levelMWh`. */
  bestMove({ from, to, after }: DpStage, mode: number, otherMode: number, levelMWh: number): OptimalMove {
    const wordIndex = this.curves.bestMove(from, to, mode, otherMode, levelMWh, after) / 8;
    const words = this.words();
    return {
      to: words[wordIndex],
      setPointMW: Number.isNaN(words[wordIndex + 1]) ? null : words[wordIndex + 1],
      unforeseen: UNFORESEEN[words[wordIndex + 2]],
      value: words[this.chosen],
      levelMWh: words[this.chosen + 1],
    };
  }
}
