import type { Settings } from '../inputs/settings';

/** The settings that `runYield` reads. */
export const YIELD_SETTINGS: (keyof Settings)[] = [
  'stepMinutes',
  'testFromYear',
  'priceCap',
  'discountPerHour',
  'steadiness',
];
