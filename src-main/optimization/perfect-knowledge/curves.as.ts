// AssemblyScript, compiled to WebAssembly at build time. Value functions of the deterministic dynamic programme, which
// dominate its run time: piecewise-linear curves over stored heat, with discontinuities and gaps. A gap is a range of
// infeasible storage levels. All data is on one stack, so there is no heap allocation. Used only by stages.ts.

/** Tolerance for comparing storage levels, far below the simulator's. */
const SLIVER_MWH: f64 = 1e-9;
/** Tolerance for comparing values. */
const TIE: f64 = 1e-7;

@unmanaged
class Piece {
  left: f64;
  right: f64;
  intercept: f64;
  slope: f64;
}

/** The pieces at addresses [`from`, `to`), translated by (`dx`, `dy`) and clipped to `low`…`high`. */
@unmanaged
class Curve {
  from: usize;
  to: usize;
  dx: f64;
  dy: f64;
  low: f64;
  high: f64;
}

/** A move (see moves.ts), written by stages.ts. In memory it is followed by its entries, then by the next move. */
@unmanaged
class Move {
  to: f64;
  setPointMW: f64;
  unforeseen: f64;
  lowMWh: f64;
  highMWh: f64;
  gainPerMWh: f64;
  /** Upper bound on the storage level after the move. */
  maxMWh: f64;
  entries: f64;
}

@unmanaged
class Entry {
  mode: f64;
  gain: f64;
  minMWh: f64;
}

const PIECE: usize = offsetof<Piece>();
const CURVE: usize = offsetof<Curve>();
const MOVE: usize = offsetof<Move>();
const ENTRY: usize = offsetof<Entry>();

function pieceAt(at: usize): Piece {
  return changetype<Piece>(at);
}

function curveAt(at: usize): Curve {
  return changetype<Curve>(at);
}

/** `higher` and `lower` each compile to one branch-free instruction, without NaN handling. */
function higher(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(b), f64x2.splat(a)), 0);
}

function lower(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(b), f64x2.splat(a)), 0);
}

function endOf(move: usize): usize {
  return move + MOVE + ENTRY * <usize>changetype<Move>(move).entries;
}

/** Scratch curves. The first is always empty. */
const NOWHERE = curveAt(memory.data(<i32>CURVE, 8));
const one = curveAt(memory.data(<i32>CURVE, 8));
const two = curveAt(memory.data(<i32>CURVE, 8));

/** The stack pointer. Lowering it frees everything above. */
export let top: usize = 0;
/** `checkpoint` preserves the memory below this address. */
let floor: usize = 0;
/** Exclusive upper bound on each unit's mode indices. */
let modes: usize = 0;
/** A curve for each of a stage's modes, and then one for each of its moves. */
let scratch: usize = 0;

function reserve(bytes: usize): void {
  const missing = <i32>((top + bytes) >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, min(memory.size(), 512))) < 0) unreachable();
}

export function allocate(bytes: usize): usize {
  reserve(bytes);
  top += (bytes + 7) & ~7;
  return top - ((bytes + 7) & ~7);
}

/** Resets the stack for a new problem. */
export function begin(modeCount: usize, maxMoveCount: usize): void {
  top = (__heap_base + 7) & ~7;
  modes = modeCount;
  scratch = allocate(CURVE * (modeCount + maxMoveCount));
  floor = top;
}

/** Values are a table of curve addresses, indexed by the modes of the moving unit and the other unit; 0 if absent. */
function cellOf(values: usize, mode: usize, other: usize): usize {
  return values + 4 * (mode * modes + other);
}

function curveOf(values: usize, mode: usize, other: usize): Curve {
  const at = load<usize>(cellOf(values, mode, other));
  return at ? curveAt(at) : NOWHERE;
}

function noValues(): usize {
  const values = allocate(4 * modes * modes);
  memory.fill(values, 0, 4 * modes * modes);
  return values;
}

/** Sets `out` to the pieces at [`from`, `end`), where `end` is the top of the stack. */
function close(from: usize, end: usize, out: Curve): void {
  top = end;
  out.from = from;
  out.to = end;
  out.dx = out.dy = 0;
  out.low = -Infinity;
  out.high = Infinity;
}

/** s ↦ curve(s + changeMWh) + gain */
function shift(curve: Curve, changeMWh: f64, gain: f64, out: Curve): void {
  out.from = curve.from;
  out.to = curve.to;
  out.dx = curve.dx - changeMWh;
  out.dy = curve.dy + gain;
  out.low = curve.low - changeMWh;
  out.high = curve.high - changeMWh;
}

function clip(curve: Curve, lowMWh: f64, highMWh: f64, out: Curve): void {
  shift(curve, 0, 0, out);
  out.low = higher(out.low, lowMWh);
  out.high = lower(out.high, highMWh);
}

/** Writes a piece at `end`, or extends the previous piece if it is collinear. Returns the new end. */
// prettier-ignore
function append(from: usize, end: usize, left: f64, right: f64, intercept: f64, slope: f64): usize {
  if (right <= left) return end;
  const last = pieceAt(end - PIECE);
  if (end > from && last.slope == slope && abs(last.intercept - intercept) < TIE && left - last.right < SLIVER_MWH) {
    last.right = right;
    return end;
  }
  const piece = pieceAt(end);
  piece.left = left;
  piece.right = right;
  piece.intercept = intercept;
  piece.slope = slope;
  return end + PIECE;
}

/** Sets `f` to the pointwise maximum of `f` and `g`. */
function raise(f: Curve, g: Curve): void {
  if (f.from == f.to) return shift(g, 0, 0, f);
  if (g.from == g.to) return;
  reserve(4 * (f.to - f.from + g.to - g.from));
  const from = top;
  let end = from;
  let i = f.from;
  let j = g.from;
  // The current piece of each curve. Both are stepped in place, in locals, because this is the hottest loop.
  // prettier-ignore
  let fLeft: f64 = 0, fRight: f64 = -Infinity, fIntercept: f64 = 0, fSlope: f64 = 0;
  // prettier-ignore
  let gLeft: f64 = 0, gRight: f64 = -Infinity, gIntercept: f64 = 0, gSlope: f64 = 0;
  let x: f64 = -Infinity;
  while (true) {
    while (fRight <= x + SLIVER_MWH) {
      if (i == f.to) fLeft = fRight = Infinity;
      else {
        fLeft = higher(pieceAt(i).left + f.dx, f.low);
        fRight = lower(pieceAt(i).right + f.dx, f.high);
        if (fRight <= fLeft) fRight = -Infinity;
        fSlope = pieceAt(i).slope;
        fIntercept = pieceAt(i).intercept + f.dy - fSlope * f.dx;
        i += PIECE;
      }
    }
    while (gRight <= x + SLIVER_MWH) {
      if (j == g.to) gLeft = gRight = Infinity;
      else {
        gLeft = higher(pieceAt(j).left + g.dx, g.low);
        gRight = lower(pieceAt(j).right + g.dx, g.high);
        if (gRight <= gLeft) gRight = -Infinity;
        gSlope = pieceAt(j).slope;
        gIntercept = pieceAt(j).intercept + g.dy - gSlope * g.dx;
        j += PIECE;
      }
    }
    if (x < fLeft && x < gLeft) x = lower(fLeft, gLeft);
    if (x == Infinity) break;
    let right = lower(fRight, gRight);
    let fLeads = true;
    if (gLeft > x + SLIVER_MWH) right = lower(fRight, gLeft);
    else if (fLeft > x + SLIVER_MWH) {
      right = lower(gRight, fLeft);
      fLeads = false;
    } else {
      const leadLeft = fIntercept - gIntercept + (fSlope - gSlope) * x;
      const leadRight = fIntercept - gIntercept + (fSlope - gSlope) * right;
      fLeads = leadLeft >= -TIE && leadRight >= -TIE;
      if (!fLeads && (leadLeft > TIE || leadRight > TIE)) {
        const cross = x + ((right - x) * leadLeft) / (leadLeft - leadRight);
        fLeads = leadLeft <= 0;
        end = append(from, end, x, cross, fLeads ? gIntercept : fIntercept, fLeads ? gSlope : fSlope);
        x = cross;
      }
    }
    end = inline.always(append(from, end, x, right, fLeads ? fIntercept : gIntercept, fLeads ? fSlope : gSlope));
    x = right;
  }
  close(from, end, f);
}

/** Computes the case of `bestOver` in which the optimum is a local maximum: a sliding maximum over parallel lines. */
function peaks(curve: Curve, lowMWh: f64, highMWh: f64, gainPerMWh: f64, out: Curve): void {
  reserve(4 * (curve.to - curve.from));
  const from = top;
  let end = from;
  for (let i = curve.from; i < curve.to; i += PIECE) {
    const piece = pieceAt(i);
    const left = higher(piece.left, curve.low - curve.dx);
    const right = lower(piece.right, curve.high - curve.dx);
    if (right <= left) continue;
    const rises = piece.slope + gainPerMWh > 0;
    const x = rises ? right : left;
    const y = piece.intercept + piece.slope * x;
    const at = rises ? i + PIECE : i - PIECE;
    if (at >= curve.from && at < curve.to && x == (rises ? piece.right : piece.left)) {
      const beside = pieceAt(at);
      const touches = abs((rises ? beside.left : beside.right) - x) <= SLIVER_MWH;
      const goesOn = rises || beside.slope + gainPerMWh <= 0;
      const inside = x + curve.dx > curve.low + SLIVER_MWH && x + curve.dx < curve.high - SLIVER_MWH;
      if (touches && goesOn && inside && beside.intercept + beside.slope * x >= y - TIE) continue;
    }
    const level = x + curve.dx;
    const height = y + curve.dy + gainPerMWh * level;
    let begins = level - highMWh;
    // Pieces after `begins` are in descending order of height, so the dominated pieces are the last ones.
    while (end > from && pieceAt(end - PIECE).right > begins && pieceAt(end - PIECE).intercept <= height) {
      if (pieceAt(end - PIECE).left >= begins) end -= PIECE;
      else pieceAt(end - PIECE).right = begins;
    }
    if (end > from) begins = higher(begins, pieceAt(end - PIECE).right);
    end = append(from, end, begins, level - lowMWh, height, -gainPerMWh);
  }
  close(from, end, out);
}

/** s ↦ max of gainPerMWh · u + curve(s + u), over the move's storage changes u. */
function bestOver(curve: Curve, move: Move, out: Curve): void {
  shift(curve, move.lowMWh, move.gainPerMWh * move.lowMWh, out);
  if (move.highMWh - move.lowMWh < SLIVER_MWH) return;
  shift(curve, move.highMWh, move.gainPerMWh * move.highMWh, two);
  raise(out, two);
  peaks(curve, move.lowMWh, move.highMWh, move.gainPerMWh, two);
  raise(out, two);
}

/**
 * Frees everything allocated since `mark` except `curve`, and replaces each run of pieces within `tolerance` of its
 * chord by that chord.
 */
function keep(curve: Curve, mark: usize, tolerance: f64): void {
  top = mark;
  if (curve.from < mark) return;
  const to = curve.to;
  let end = mark;
  for (let i = curve.from; i < to;) {
    const left = pieceAt(i).left;
    let right = pieceAt(i).right;
    let slope = pieceAt(i).slope;
    const leftY = pieceAt(i).intercept + slope * left;
    let rightY = pieceAt(i).intercept + slope * right;
    let least: f64 = -Infinity;
    let most: f64 = Infinity;
    for (i += PIECE; i < to && pieceAt(i).left - right <= SLIVER_MWH; i += PIECE) {
      const next = pieceAt(i);
      const joinY = next.intercept + next.slope * right;
      const perMWh = 1 / (right - left);
      least = higher(least, (higher(rightY, joinY) - tolerance - leftY) * perMWh);
      most = lower(most, (lower(rightY, joinY) + tolerance - leftY) * perMWh);
      const endY = next.intercept + next.slope * next.right;
      const chord = (endY - leftY) / (next.right - left);
      if (!(chord >= least && chord <= most)) break;
      right = next.right;
      rightY = endY;
      slope = chord;
    }
    end = inline.always(append(mark, end, left, right, leftY - slope * left, slope));
  }
  curve.from = mark;
  curve.to = top = end;
}

/** Stores the modes' scratch curves in `values`, and frees all other pieces allocated since `mark`. */
function enter(values: usize, other: usize, mark: usize): void {
  const last = scratch + CURVE * modes;
  top = mark;
  let read = mark;
  while (true) {
    let next = NOWHERE;
    for (let at = scratch; at < last; at += CURVE) {
      const curve = curveAt(at);
      if (curve.from >= read && curve.to > curve.from && (next == NOWHERE || next.from > curve.from)) next = curve;
    }
    if (next == NOWHERE) break;
    const from = next.from;
    const bytes = next.to - from;
    if (from != top) memory.copy(top, from, bytes);
    for (let at = scratch; at < last; at += CURVE) {
      if (curveAt(at).from != from || curveAt(at).to == from) continue;
      curveAt(at).from = top;
      curveAt(at).to = top + bytes;
    }
    read = from + bytes;
    top += bytes;
  }
  for (let mode: usize = 0; mode < modes; mode++) {
    const curve = curveAt(scratch + CURVE * mode);
    if (curve.from == curve.to) continue;
    const at = allocate(CURVE);
    shift(curve, 0, 0, curveAt(at));
    store<usize>(cellOf(values, mode, other), at);
  }
}

/** Creates the terminal values: `slope` per MWh up to `maxMWh`, in every mode. */
export function finalValues(maxMWh: f64, slope: f64): usize {
  const values = noValues();
  const at = allocate(CURVE);
  reserve(PIECE);
  close(top, append(top, top, 0, maxMWh, 0, slope), curveAt(at));
  for (let cell: usize = 0; cell < modes * modes; cell++) store<usize>(values + 4 * cell, at);
  return values;
}

/**
 * Bellman backup: returns the values, up to `maxMWh`, before the moves at addresses [`from`, `to`). In `after`, the
 * other unit is the one to move.
 */
export function valuesBefore(from: usize, to: usize, maxMWh: f64, after: usize, tolerance: f64): usize {
  const before = noValues();
  const outcomes = scratch + CURVE * modes;
  for (let other: usize = 0; other < modes; other++) {
    const first = top;
    let open = false;
    for (let at = from, outcome = outcomes; at < to; at = endOf(at), outcome += CURVE) {
      const move = changetype<Move>(at);
      const mark = top;
      clip(curveOf(after, other, <usize>move.to), move.lowMWh, lower(move.maxMWh, maxMWh + move.highMWh), one);
      if (move.maxMWh < Infinity) clip(one, 0, Infinity, one);
      if (one.from == one.to) shift(NOWHERE, 0, 0, curveAt(outcome));
      else {
        open = true;
        bestOver(one, move, curveAt(outcome));
        keep(curveAt(outcome), mark, tolerance);
        clip(curveAt(outcome), 0, maxMWh, curveAt(outcome));
      }
    }
    if (!open) continue;
    for (let mode: usize = 0; mode < modes; mode++) {
      const best = curveAt(scratch + CURVE * mode);
      const mark = top;
      shift(NOWHERE, 0, 0, best);
      for (let at = from, outcome = outcomes; at < to; outcome += CURVE) {
        const end = endOf(at);
        for (at += MOVE; at < end; at += ENTRY) {
          const entry = changetype<Entry>(at);
          if (entry.mode != <f64>mode) continue;
          clip(curveAt(outcome), entry.minMWh, Infinity, one);
          one.dy += entry.gain;
          raise(best, one);
        }
      }
      keep(best, mark, tolerance);
    }
    enter(before, other, first);
  }
  return before;
}

/** Adds `values` as a checkpoint and frees everything but checkpoints. Returns the new address of `values`. */
export function checkpoint(values: usize): usize {
  const copy = noValues();
  const drop = copy - floor;
  for (let cell: usize = 0; cell < 4 * modes * modes; cell += 4) {
    if (!load<usize>(values + cell)) continue;
    const curve = curveAt(load<usize>(values + cell));
    const bytes = curve.to - curve.from;
    const at = allocate(CURVE + bytes);
    shift(curve, 0, 0, curveAt(at));
    memory.copy(at + CURVE, curve.from, bytes);
    curveAt(at).from = at + CURVE - drop;
    curveAt(at).to = at + CURVE + bytes - drop;
    store<usize>(copy + cell, at - drop);
  }
  memory.copy(floor, copy, top - copy);
  floor = top -= drop;
  return copy - drop;
}

/** Frees everything but checkpoints. */
export function dropStages(): void {
  top = floor;
}

/** The final storage level found by the last call of `bestFrom`. */
let foundMWh: f64 = 0;

/** Evaluates `bestOver` at `levelMWh`; −∞ if infeasible. Ties go to the highest final level. */
function bestFrom(curve: Curve, levelMWh: f64, lowMWh: f64, highMWh: f64, gainPerMWh: f64): f64 {
  let best: f64 = -Infinity;
  for (let i = curve.from; i < curve.to; i += PIECE) {
    const piece = pieceAt(i);
    const left = higher(piece.left + curve.dx, curve.low);
    const right = lower(piece.right + curve.dx, curve.high);
    if (left > levelMWh + highMWh + 4 * SLIVER_MWH) break;
    if (right < left || right < levelMWh + lowMWh - 4 * SLIVER_MWH) continue;
    const wanted = levelMWh + (piece.slope + gainPerMWh > -TIE ? highMWh : lowMWh);
    const x = lower(right, higher(left, wanted));
    const value = piece.intercept + piece.slope * (x - curve.dx) + curve.dy + gainPerMWh * (x - levelMWh);
    if (value > best - TIE) {
      foundMWh = x;
      best = value;
    }
  }
  return best;
}

export function valueAt(values: usize, mode: usize, other: usize, levelMWh: f64): f64 {
  return bestFrom(curveOf(values, mode, other), levelMWh, 0, 0, 0);
}

/** Output of `bestMove`: the move's value and final storage level. */
export const chosen: usize = memory.data(16, 8);

/** Returns the address of the best move in [`from`, `to`) for the given modes and `levelMWh`. */
export function bestMove(from: usize, to: usize, mode: f64, other: usize, levelMWh: f64, after: usize): usize {
  let best = from;
  store<f64>(chosen, -Infinity);
  store<f64>(chosen + 8, levelMWh);
  for (let at = from; at < to; at = endOf(at)) {
    const move = changetype<Move>(at);
    let entry = at + MOVE;
    while (entry < endOf(at) && changetype<Entry>(entry).mode != mode) entry += ENTRY;
    if (entry == endOf(at)) continue;
    clip(curveOf(after, other, <usize>move.to), move.maxMWh < Infinity ? 0 : -Infinity, move.maxMWh, one);
    const value = bestFrom(one, levelMWh, move.lowMWh, move.highMWh, move.gainPerMWh) + changetype<Entry>(entry).gain;
    if (!(value > load<f64>(chosen))) continue;
    best = at;
    store<f64>(chosen, value);
    store<f64>(chosen + 8, foundMWh);
  }
  return best;
}
