import { expect, test } from 'vitest';
import { shareUnchangedSubtrees } from '../../src-renderer/app/structural-sharing';
import { typedHours, parseTypedNumber, parseTypedNumbers } from '../../src-renderer/app/text';
import { createUserPlan } from '../../src-renderer/screens/plan/editing';

test('parses typed numbers, times and number lists', () => {
  const inputs = ['3,290', '3 290', '0,950', '1,5', '−8', '1e3', '1,234.5', '', '1.2.3', '0x10', '12 MW'];
  expect(inputs.map(parseTypedNumber)).toEqual([3290, 3290, 0.95, 1.5, -8, 1000, 1234.5, NaN, NaN, NaN, NaN]);
  expect(['17:30', '17.5', '17:75'].map(typedHours)).toEqual([17.5, 17.5, NaN]);
  const lists = ['1,645, 3,290', '0,25; 0,5', '0,0.5,1', '3 1 2 1,', '', '1, x'];
  expect(lists.map(parseTypedNumbers)).toEqual([[1645, 3290], [0.25, 0.5], [0, 0.5, 1], [1, 2, 3], [], [1, NaN]]);
});

test('structural sharing reuses the unchanged subtrees of the previous state', () => {
  const previous = { plant: { a: [1, 2] }, settings: { seed: 1, gone: 2 } };
  const next = shareUnchangedSubtrees(previous, { plant: { a: [1, 2] }, settings: { seed: 1 } });
  expect(next.plant).toBe(previous.plant);
  expect(next.settings).toEqual({ seed: 1 });
  expect(shareUnchangedSubtrees(previous, structuredClone(previous))).toBe(previous);
});

test('a new user plan gets a unique id and name', () => {
  const existingPlans = [
    { id: 'own-1', name: 'Mine' },
    { id: 'own-3', name: 'Mine 2' },
  ];
  expect(createUserPlan(existingPlans, { name: 'Mine' })).toEqual({ id: 'own-2', name: 'Mine 3' });
});
