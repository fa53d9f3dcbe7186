import { expect, it } from 'vitest';
import { withPriceCap } from '../../src-main/weather/price-cap';

it('caps buyPrice only in the steps whose selling price is capped', () => {
  const withoutSpike = { price: [50, 90, 60], buyPrice: [80, 120, 90] };
  expect(withPriceCap(withoutSpike, 100)).toBe(withoutSpike);
  expect(withPriceCap({ price: [-900, 90, 5000], buyPrice: [-870, 120, 5030] }, 100)).toEqual({
    price: [-100, 90, 100],
    buyPrice: [-100, 120, 100],
  });
});
