import { expect, it } from 'vitest';
import { mergeHours } from '../../src-main/analyses/yesterday/hours';

const shares = { surplusShare: 0, shortfallShare: 0.5 };
const planned = { offerMWe: 100, sent: true, price: 40, imbalanceCost: 200, followedMWe: 95, correctedMWe: 92 };
const stored = { startMs: 0, meteredMWe: 90, planned };

it('takes a corrected meter reading whose plan is no longer available, and recomputes its cost', () => {
  expect(mergeHours([stored], [{ startMs: 0, meteredMWe: 70, planned: null }], shares)).toEqual([
    { startMs: 0, meteredMWe: 70, planned: { ...planned, imbalanceCost: 600, followedMWe: null, correctedMWe: null } },
  ]);
});

it('keeps the causes of an hour that is exported again with fewer columns', () => {
  const added = { ...stored, planned: { ...planned, followedMWe: null, correctedMWe: null } };
  expect(mergeHours([stored], [added], shares)[0].planned).toEqual(planned);
});
