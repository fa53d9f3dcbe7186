// AssemblyScript. Inner loops of the Bellman backup, over the arrays of transitions.ts and transition-matrix.ts. All
// arguments except counts and prices are addresses, allocated by bellman-operator.ts.

const ENTRY_BYTES: usize = 20;
const COLUMN_BYTES: usize = 36;

/**
 * Computes the rows' action values for one block of weather states: the expectation over outcomes of profit plus
 * next-state value. The outcomes' entries are contiguous.
 */
export function computeBellmanBackup(
  rows: i32,
  outcomes: i32,
  entries: usize,
  loadChangePenalty: usize,
  firstColumns: usize,
  columns: usize,
  nextStates: i32,
  values: usize,
  price: f32,
  buyPrice: f32,
  loadChangeCost: f32,
  states: i32,
  actionValues: usize,
): void {
  const stride = (<usize>nextStates) << 2;
  const outcomeBytes = ENTRY_BYTES * <usize>rows;
  for (
    let row = 0;
    row < rows;
    row++, entries += ENTRY_BYTES, loadChangePenalty += 4, actionValues += (<usize>states) << 2
  ) {
    let low = f32x4.splat(-loadChangeCost * load<f32>(loadChangePenalty));
    let high = low;
    let column = columns + COLUMN_BYTES * load<u32>(firstColumns);
    for (let outcome = 0, entry = entries; outcome < outcomes; outcome++, entry += outcomeBytes) {
      const below = values + stride * load<u32>(entry);
      const along = load<f32>(entry, 4);
      const profit = price * load<f32>(entry, 8) - buyPrice * load<f32>(entry, 12) + load<f32>(entry, 16);
      const end = columns + COLUMN_BYTES * load<u32>(firstColumns + <usize>(outcome << 2), 4);
      for (; column < end; column += COLUMN_BYTES) {
        const at = below + ((<usize>load<u32>(column)) << 2);
        const lower = load<f32>(at);
        const worth = f32x4.splat(lower + (profit + along * (load<f32>(at + stride) - lower)));
        low = f32x4.add(low, f32x4.mul(worth, v128.load(column, 4)));
        high = f32x4.add(high, f32x4.mul(worth, v128.load(column, 20)));
      }
    }
    v128.store(actionValues, low);
    v128.store(actionValues, high, 16);
  }
}

/** Computes each row's expected action value given each observed sky class, in four SIMD lanes. */
export function show(rows: i32, states: i32, actionValues: usize, shares: usize, printedActionValues: usize): void {
  for (let row: usize = 0; row < <usize>rows; row++) {
    let even = f32x4.splat(0);
    let odd = even;
    for (let state: usize = 0; state < <usize>states; state += 2, actionValues += 8) {
      even = f32x4.add(even, f32x4.mul(v128.load32_splat(actionValues), v128.load(shares + (state << 4))));
      odd = f32x4.add(odd, f32x4.mul(v128.load32_splat(actionValues, 4), v128.load(shares + (state << 4), 16)));
    }
    v128.store(printedActionValues + (row << 4), f32x4.add(even, odd));
  }
}

/** Selects the row with the highest action value for each grid point and observed sky class. */
export function pickBest(
  points: i32,
  dispatchActions: i32,
  rowOf: usize,
  printedActionValues: usize,
  picked: usize,
): void {
  for (let point: usize = 0; point < <usize>points; point++) {
    let most = f32x4.splat(-Infinity);
    let best = i32x4.splat(0);
    for (let dispatchAction = 0; dispatchAction < dispatchActions; dispatchAction++, rowOf += 4) {
      const row = load<i32>(rowOf);
      const worth = v128.load(printedActionValues + ((<usize>row) << 4));
      best = v128.bitselect(i32x4.splat(row), best, f32x4.gt(worth, most));
      most = f32x4.pmax(most, worth);
    }
    v128.store(picked + (point << 4), best);
  }
}

/** Computes the value of each grid point and weather state under the `picked` rows. */
export function value(points: i32, states: i32, picked: usize, shown: usize, actionValues: usize, values: usize): void {
  const stride = (<usize>states) << 2;
  for (let point = 0; point < points; point++, picked += 16, values += stride) {
    for (let state: usize = 0; state < stride; state += 4) {
      const row = <usize>load<u32>(picked + ((<usize>load<u32>(shown + state)) << 2));
      store<f32>(values + state, load<f32>(actionValues + row * stride + state));
    }
  }
}
