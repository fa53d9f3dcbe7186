/** Uniform on [0, 1). */
export type Random = () => number;

function hashInt32(value: number): number {
  let z = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
  return (z ^ (z >>> 15)) >>> 0;
}

/** Returns a SplitMix32 generator. Additional integer `seeds` select independent streams. */
export function createSeededRandom(...seeds: number[]): Random {
  let state = seeds.reduce((mixed, seed) => hashInt32(mixed + 0x9e3779b9 + hashInt32(seed)), 0) | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return hashInt32(state) / 2 ** 32;
  };
}

/** Returns a uniform integer from 0 to `count` − 1. */
export function sampleIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** Returns a standard normal variate, by the Box–Muller transform. */
export function sampleNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
