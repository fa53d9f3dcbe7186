import { clamp, range, roundTo } from '../util/numbers';
import { sampleNormal, createSeededRandom, type Random } from '../util/random';
import { DAY_MS, getMidnightMs, MINUTE_MS } from '../util/time';
import { computeClearSkyDni, computeSunPosition, type Site } from '../model/sun';
import type { WeatherRecord } from './series';

const STEP_MINUTES = 30;
const STEPS_PER_DAY = 1440 / STEP_MINUTES;
/** Desert air is clearer than the clear-sky formula's. */
const DESERT_CLARITY = 1.14;

/** Clear, broken and overcast days: the cloud bias, and the transition probabilities to the next day. */
const DAY_CLASSES = [
  { cloudBias: -3.2, next: [0.72, 0.22, 0.06] },
  { cloudBias: -0.25, next: [0.45, 0.4, 0.15] },
  { cloudBias: 1.7, next: [0.25, 0.37, 0.38] },
];
/** Correlation of cloud from one step to the next. */
const CLOUD_AUTOCORRELATION = 0.85;

function drawNextDayClass(sky: number, random: Random): number {
  const [clear, broken] = DAY_CLASSES[sky].next;
  const draw = random();
  return draw < clear ? 0 : draw < clear + broken ? 1 : 2;
}

/** Synthetic half-hourly weather for a sunny, dry site, the same for the same seed. */
export function generateSyntheticWeather(site: Site, firstYear: number, lastYear: number, seed: number): WeatherRecord {
  const random = createSeededRandom(seed);
  const startMs = getMidnightMs(firstYear, 1, 1, site.utcOffsetHours);
  const endMs = getMidnightMs(lastYear + 1, 1, 1, site.utcOffsetHours);
  const days = (endMs - startMs) / DAY_MS;
  const [dniWM2, airC, windMS] = range(3).map(() => new Float64Array(days * STEPS_PER_DAY));
  const clearYear = range(366 * STEPS_PER_DAY).map((i) =>
    computeClearSkyDni(computeSunPosition(startMs + (i + 0.5) * STEP_MINUTES * MINUTE_MS, site).zenithDeg),
  );
  let sky = 0;
  let cloud = 0;
  for (let day = 0; day < days; day++) {
    sky = drawNextDayClass(sky, random);
    const dayOfYear = Math.floor(day % 365.25);
    const summer = -Math.sign(site.latitudeDeg) * Math.cos((2 * Math.PI * (dayOfYear - 15)) / 365.25);
    const clarity = DESERT_CLARITY * (1 - 0.04 * Math.abs(sampleNormal(random)));
    const meanAirC = 20 + 8 * summer + 2.5 * sampleNormal(random);
    const meanWindMS = 4 * Math.exp(0.3 * sampleNormal(random));
    for (let k = 0; k < STEPS_PER_DAY; k++) {
      const i = day * STEPS_PER_DAY + k;
      const afternoon = Math.cos(2 * Math.PI * (k / STEPS_PER_DAY - 15 / 24));
      cloud = CLOUD_AUTOCORRELATION * cloud + Math.sqrt(1 - CLOUD_AUTOCORRELATION ** 2) * sampleNormal(random);
      const transmitted = clamp(0.5 - 0.55 * (cloud + DAY_CLASSES[sky].cloudBias), 0, 1);
      dniWM2[i] = Math.round(clearYear[dayOfYear * STEPS_PER_DAY + k] * clarity * transmitted);
      airC[i] = roundTo(meanAirC + 7 * afternoon, 1);
      windMS[i] = roundTo(meanWindMS * (1 + 0.25 * afternoon), 1);
    }
  }
  const source = { name: 'Synthetic weather', format: 'synthetic', stepMinutes: STEP_MINUTES, rows: dniWM2.length };
  return {
    segments: [{ startMs, stepMinutes: STEP_MINUTES, dniWM2, airC, windMS }],
    sources: [{ ...source, startMs, endMs, interpolatedSteps: 0, missingSteps: 0, warnings: [] }],
    typicalYear: false,
    synthetic: true,
  };
}
