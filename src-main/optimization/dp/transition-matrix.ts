// Packs one step's weather transition probabilities for the WebAssembly kernel.
import { range } from '../../util/numbers';
import { WEATHER_STATES } from '../../model/playbook';
import type { PlantModel } from '../../model/plant-model';
import type { WeatherModelStep } from '../../weather/markov-weather-model';
import { CLEAR_SKY_BIN_COUNT, MAX_WEATHER_STATES } from '../../weather/weather-transitions';
import { quantiseSolarOutcome, type SolarOutcome } from './transitions';

/**
 * Words per column: the next weather state, then its probability from each state in a block of `CLEAR_SKY_BIN_COUNT`.
 */
export const COLUMN_WORDS = 1 + CLEAR_SKY_BIN_COUNT;

export interface PackedTransitionMatrix {
  /** The distinct solar outcomes with the receiver on, and with it off. */
  suns: [collecting: SolarOutcome[], idle: SolarOutcome[]];
  /** The first column index by block and outcome, followed by the column count. */
  firstColumns: Int32Array;
  /** The first word of each column is an int32. */
  columns: Float32Array;
  /**
   * Four SIMD lanes per state: its probability given its observed sky class in that class's lane, and 0 in the others.
   */
  shares: Float32Array;
  /** By state: the index in `SKIES` of its observed sky class. */
  shown: Int32Array;
}

/** Merges clear-sky index bins with equal quantised power into one outcome. */
function packTransitionMatrix(
  { thermalMW, pvMWe, moves, states, shares }: WeatherModelStep,
  plantModel: PlantModel,
): PackedTransitionMatrix {
  const kinds = [true, false].map((collects) => {
    const quantised = thermalMW.map((mw, sun) =>
      quantiseSolarOutcome(plantModel, { thermalMW: collects ? mw : 0, pvMWe: pvMWe?.[sun] }),
    );
    const keys = quantised.map((sun) => `${sun.thermalMW} ${sun.pvMWe}`);
    const distinct = [...new Set(keys)];
    return {
      suns: distinct.map((key) => quantised[keys.indexOf(key)]),
      of: keys.map((key) => distinct.indexOf(key)),
    };
  });
  const outcomes = kinds[0].suns.length + kinds[1].suns.length;
  const groups = (states.length / CLEAR_SKY_BIN_COUNT) * outcomes;
  const dense = new Float64Array(groups * MAX_WEATHER_STATES * CLEAR_SKY_BIN_COUNT);
  for (const { from, sun, to, probability } of moves) {
    for (const outcome of [kinds[0].of[sun], kinds[0].suns.length + kinds[1].of[sun]])
      dense[
        ((Math.floor(from / CLEAR_SKY_BIN_COUNT) * outcomes + outcome) * MAX_WEATHER_STATES + to) *
          CLEAR_SKY_BIN_COUNT +
          (from % CLEAR_SKY_BIN_COUNT)
      ] += probability;
  }
  const columns = new Float32Array(groups * MAX_WEATHER_STATES * COLUMN_WORDS);
  const integerView = new Int32Array(columns.buffer);
  const firstColumns = new Int32Array(groups + 1);
  let count = 0;
  for (let column = 0; column < groups * MAX_WEATHER_STATES; column++) {
    let total = 0;
    for (let i = 0; i < CLEAR_SKY_BIN_COUNT; i++)
      total += columns[count * COLUMN_WORDS + 1 + i] = dense[column * CLEAR_SKY_BIN_COUNT + i];
    if (total > 0) integerView[count++ * COLUMN_WORDS] = column % MAX_WEATHER_STATES;
    firstColumns[Math.floor(column / MAX_WEATHER_STATES) + 1] = count;
  }
  const shown = Int32Array.from(states, (state) => WEATHER_STATES.indexOf(state.shown));
  const totals = range(WEATHER_STATES.length).map((weather) =>
    shares.reduce((sum, share, i) => sum + (shown[i] === weather ? share : 0), 0),
  );
  const lanes = new Float32Array(4 * states.length);
  shown.forEach((weather, i) => (lanes[4 * i + weather] = shares[i] / totals[weather]));
  return {
    ...{ suns: [kinds[0].suns, kinds[1].suns] },
    ...{ firstColumns, columns: columns.slice(0, count * COLUMN_WORDS), shares: lanes, shown },
  };
}

const cache = new WeakMap<WeatherModelStep, { plantModel: PlantModel; probabilities: PackedTransitionMatrix }>();

export function getPackedTransitionMatrix(weather: WeatherModelStep, plantModel: PlantModel): PackedTransitionMatrix {
  const cached = cache.get(weather);
  const matrix = cached?.plantModel === plantModel ? cached.probabilities : packTransitionMatrix(weather, plantModel);
  cache.set(weather, { plantModel, probabilities: matrix });
  return matrix;
}
