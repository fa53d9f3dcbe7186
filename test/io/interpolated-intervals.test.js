import { expect, it } from 'vitest';
import { importPrices } from '../../src-main/io/series/import';
import { decodeSeries, encodeSeries } from '../../src-main/io/project/series-codec';

function importHourlyPrices(name, byHour, existing, corrections) {
  const rows = Object.entries(byHour).map(([hour, price]) => `2024-01-01T${hour.padStart(2, '0')}:00Z,${price}`);
  const bytes = Buffer.from(['period_start,price', ...rows].join('\n'));
  return importPrices({ files: [{ name, bytes }], existing, corrections }).then((read) => read.prices);
}

const importPricesWithGaps = () => importHourlyPrices('a.csv', { 2: 10, 3: 20, 5: 40, 6: 50, 8: 70 });

it('records which intervals were interpolated, including in a project file', async () => {
  const record = await importPricesWithGaps();
  expect(record.segments[0].filled).toEqual([2, 5]);
  const { header, values } = encodeSeries('prices', record);
  expect(decodeSeries('prices', { header: JSON.parse(JSON.stringify(header)), values })).toEqual(record);
});

it('preserves interpolated intervals in a merge, whatever its maxGapMinutes', async () => {
  const { segments } = await importHourlyPrices('b.csv', { 0: 1, 1: 2 }, await importPricesWithGaps(), {
    maxGapMinutes: 0,
  });
  expect([...segments[0].pricePerMWh]).toEqual([1, 2, 10, 20, 30, 40, 50, 60, 70]);
  expect(segments[0].filled).toEqual([4, 7]);
});

it('replaces an interpolated value with a measured one', async () => {
  const { segments } = await importHourlyPrices('b.csv', { 3: 20, 4: 99 }, await importPricesWithGaps());
  expect(segments[0].pricePerMWh[2]).toBe(99);
  expect(segments[0].filled).toEqual([5]);
});

it('reads prices in a low-value currency', async () => {
  const { segments } = await importHourlyPrices('rupiah.csv', { 0: 1_920_000, 1: 25_000_000 });
  expect(segments).toEqual([
    { startMs: Date.UTC(2024, 0), stepMinutes: 60, pricePerMWh: Float64Array.of(1.92e6, 2.5e7) },
  ]);
});
