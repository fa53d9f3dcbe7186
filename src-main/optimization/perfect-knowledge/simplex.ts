/**
 * A small dense bounded-variable simplex, for polishing plans. HiGHS loads asynchronously, and passing it a problem of
 * this size takes longer than solving it here.
 */

/** Bounds that include 0. */
export interface LpBounds {
  lower: number;
  upper: number;
}

export interface LpVariable extends LpBounds {
  gain: number;
}

export interface LpConstraint extends LpBounds {
  /** One for each variable. */
  weights: Float64Array;
}

const EPSILON = 1e-9;

/** The basic or the nonbasic variables. `index` is a structural variable's index, or −1 for a constraint's activity. */
class VariableSet {
  readonly index: Int32Array;
  readonly upper: Float64Array;
  readonly lower: Float64Array;
  readonly value: Float64Array;

  constructor(ranges: readonly LpBounds[], areVariables: boolean) {
    const { length } = ranges;
    this.index = new Int32Array(length);
    this.upper = new Float64Array(length);
    this.lower = new Float64Array(length);
    this.value = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      this.index[i] = areVariables ? i : -1;
      this.upper[i] = ranges[i].upper;
      this.lower[i] = ranges[i].lower;
    }
  }

  room(i: number, direction: number): number {
    return direction > 0 ? this.upper[i] - this.value[i] : this.value[i] - this.lower[i];
  }

  swap(i: number, other: VariableSet, j: number): void {
    for (const key of ['index', 'upper', 'lower', 'value'] as const) {
      const saved = this[key][i];
      this[key][i] = other[key][j];
      other[key][j] = saved;
    }
  }
}

/** Returns the movable nonbasic variable with the largest absolute reduced cost, or −1 at the optimum. */
function findEnteringVariable(gains: Float64Array, nonbasic: VariableSet): number {
  let best = -1;
  let bestGain = EPSILON;
  for (let j = 0; j < gains.length; j++) {
    if (Math.abs(gains[j]) <= bestGain || nonbasic.room(j, gains[j]) <= EPSILON) continue;
    best = j;
    bestGain = Math.abs(gains[j]);
  }
  return best;
}

/** Pivots the tableau on column `j` of row `source`. `used` is a scratch buffer. */
function pivot(rows: readonly Float64Array[], source: Float64Array, j: number, used: Int32Array): void {
  const scale = -1 / source[j];
  source[j] = -1;
  let count = 0;
  for (let c = 0; c < source.length; c++) {
    if (source[c] === 0) continue;
    source[c] = Math.abs(source[c]) < 1e-13 ? 0 : source[c] * scale;
    if (source[c] !== 0) used[count++] = c;
  }
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const factor = row[j];
    if (factor === 0 || row === source) continue;
    row[j] = 0;
    for (let u = 0; u < count; u++) row[used[u]] += factor * source[used[u]];
  }
}

/**
 * Ratio test: moves nonbasic variable `j` as far as is feasible. Returns the blocking row, or −1 at the variable's own
 * bound. Appends the affected rows to `touched`.
 */
function moveEnteringVariable(
  nonbasic: VariableSet,
  j: number,
  direction: number,
  basic: VariableSet,
  rows: Float64Array[],
  touched: number[],
): number {
  let distance = nonbasic.room(j, direction);
  let blocking = -1;
  for (let i = 0; i < rows.length; i++) {
    const rate = direction * rows[i][j];
    if (rate === 0) continue;
    touched.push(i);
    if (Math.abs(rate) < EPSILON) continue;
    const maxDistance = Math.max(0, basic.room(i, rate)) / Math.abs(rate);
    if (maxDistance >= distance) continue;
    distance = maxDistance;
    blocking = i;
  }
  nonbasic.value[j] += direction * distance;
  for (const i of touched) basic.value[i] += direction * distance * rows[i][j];
  return blocking;
}

/**
 * Maximises the total `gain`, starting from the feasible origin. Every iterate is feasible, so the iteration limit can
 * only cost optimality. Overwrites the constraints' `weights`.
 */
export function maximiseLp(variables: readonly LpVariable[], constraints: readonly LpConstraint[]): Float64Array {
  const [nonbasic, basic] = [new VariableSet(variables, true), new VariableSet(constraints, false)];
  const gains = new Float64Array(variables.map(({ gain }) => gain));
  const rows = constraints.map(({ weights }) => weights);
  const used = new Int32Array(gains.length);

  for (let remaining = 10 * (gains.length + rows.length); remaining > 0; remaining--) {
    const j = findEnteringVariable(gains, nonbasic);
    if (j < 0) break;
    const touched: number[] = [];
    const blocking = moveEnteringVariable(nonbasic, j, Math.sign(gains[j]), basic, rows, touched);
    if (blocking < 0) continue;
    pivot([gains, ...touched.map((i) => rows[i])], rows[blocking], j, used);
    nonbasic.swap(j, basic, blocking);
  }

  const values = new Float64Array(variables.length);
  for (const { index, value } of [nonbasic, basic]) index.forEach((at, i) => at >= 0 && (values[at] = value[i]));
  return values;
}
