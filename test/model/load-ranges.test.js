import { expect, test } from 'vitest';
import { createPlantCard } from '../../src-main/analyses/outcomes/card-for-plant';
import { formatPlaybookCsv, readPlaybookFile } from '../../src-main/io/plant/playbook-file';
import { createLoadOption, areOptionsEqual } from '../../src-main/model/playbook';
import { hashOwnPlaybooks } from '../../src-main/io/project/playbook-hashes';
import { createSmallInputs } from '../support/small-study';

const RANGE_BAND = { fromPercent: 0, ...createLoadOption(45, 100) };

function createPlaybook(band) {
  const createBands = (order) => [{ fromPercent: 0, order }];
  const orders = {
    turbineOn: [band],
    turbineOff: createBands('start'),
    receiverOn: createBands('collect'),
    receiverOff: createBands('start'),
  };
  const step = { skyLimits: null, raisesLoad: true, orders: { clear: orders, broken: orders, overcast: orders } };
  return { span: 'standing', stepMinutes: 60, startHour: 0, firstSky: 'clear', steps: Array(24).fill(step) };
}

const writeCsv = (band) =>
  formatPlaybookCsv(
    createPlantCard({ ...createSmallInputs(), priceSources: [] }, [], {
      id: 'a',
      name: 'A',
      playbook: createPlaybook(band),
    }),
  );

function readFirstBand(csv) {
  const { playbook, warnings } = readPlaybookFile({ name: 'card.csv', bytes: new TextEncoder().encode(csv) });
  return { band: playbook.steps[0].orders.clear.turbineOn[0], warningCount: warnings.length };
}

test('a saved range band labelled full equals the range band, and is exported as one', () => {
  const savedBand = { ...RANGE_BAND, order: 'full' };
  expect(RANGE_BAND.order).toBe('range');
  expect([areOptionsEqual(savedBand, RANGE_BAND), areOptionsEqual({ order: 'full' }, RANGE_BAND)]).toEqual([
    true,
    false,
  ]);
  expect(writeCsv(savedBand)).toBe(writeCsv(RANGE_BAND));
});

test('a card parses the same whether its ranges are labelled range or full', () => {
  const csv = writeCsv(RANGE_BAND);
  const expected = { band: RANGE_BAND, warningCount: 0 };
  expect([csv, csv.replaceAll(',range,', ',full,')].map(readFirstBand)).toEqual([expected, expected]);
});

test('a range that was edited to full load is followed, with a warning', () => {
  expect(readFirstBand(writeCsv(RANGE_BAND).replace(',range,', ',full,'))).toEqual({
    band: { fromPercent: 0, order: 'full' },
    warningCount: 1,
  });
});

test('a range without bounds is rejected', () => {
  expect(() => readFirstBand(writeCsv({ fromPercent: 0, order: 'full' }).replace(',full,', ',range,'))).toThrow(
    /orders a range.*Load at least/,
  );
});

test('the fingerprint of a copied playbook includes its day group', () => {
  const getFingerprint = (sourceDate) =>
    hashOwnPlaybooks([{ id: 'own-1', playbook: createPlaybook(RANGE_BAND), sourceDate }])['own-1'];
  expect(new Set([undefined, '2027-03-01', '2027-03-15'].map(getFingerprint)).size).toBe(3);
});
