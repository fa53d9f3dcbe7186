import { expect, test } from 'vitest';
import { summarisePastHours } from '../../src-main/analyses/yesterday/days';
import { describeDeviationCauses, describeOfferMisses } from '../../src-main/analyses/yesterday/findings';

/** Reviews one hour without output, under a plan whose P10 is zero. */
function reviewIdleHour(outages) {
  const planned = {
    ...{ meanMWe: 70, p10MWe: 0, p90MWe: 110, marginMWe: 2, offerMWe: 100, sent: true, imbalanceCost: null },
    ...{ price: 50, priceKnown: true, followedMWe: 90, correctedMWe: 90, outages },
  };
  return summarisePastHours([{ startMs: 0, meteredMWe: 0, planned }]);
}

test('a day with an outage is not described as within the planned range', () => {
  const outage = { kind: 'cycleStop', fromMs: 0, toMs: 3_600_000 };
  expect(describeOfferMisses(reviewIdleHour([]), '$')).toMatch(/^Output stayed within/);
  expect(describeOfferMisses(reviewIdleHour([outage]), '$')).toMatch(
    /^Against the offer that was sent, output was 100 MWh short/,
  );
});

test('the causes name the expected output as their baseline', () => {
  expect(describeDeviationCauses(reviewIdleHour([]))).toMatch(
    /^Of the difference from the expected output, \+20 MWh came from the sky/,
  );
});
