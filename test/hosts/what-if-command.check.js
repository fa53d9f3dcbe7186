import { expect, test } from 'vitest';
import { runCliJson } from '../support/cli';

test('a sweep without --methods has annual metrics and no monthly study', () => {
  const { request, cases } = runCliJson(
    ...'what-if --example --step-minutes 60 --sweep storage.hours --values 8'.split(' '),
  );
  expect(request.study).toBe(false);
  expect(cases[0].figures).toBeNull();
  expect(cases[0].annual.profit.p50).toBeGreaterThan(0);
});
