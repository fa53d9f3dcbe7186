// Every case of ../shared/cases/logs-and-pastes that is not a plant's log.
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { describe, expect, it, vi } from 'vitest';
import { nowRequestSchema } from '../../src-main/analyses/now/request';
import { HOUR_MS } from '../../src-main/util/time';
import { readKnownPrices } from '../../src-main/io/known-prices';
import { readPlantFile } from '../../src-main/io/plant/plant-file';
import { readPastedGrids } from '../../src-main/io/tariff/pasted-grids';
import { loadMarket } from '../../src-main/hosts/cli/market-flags';
import { warn } from '../../src-main/hosts/cli/output';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { hasShared, readSharedJson, getSharedPath, shouldSkipSharedTests } from '../support/shared';
import { inspectWithFlags } from './inspect-helpers';

vi.mock('../../src-main/hosts/cli/output', async (original) => ({ ...(await original()), warn: vi.fn() }));

const DIRECTORY = ['cases', 'logs-and-pastes'];
const CASES = hasShared
  ? readSharedJson(...DIRECTORY, 'expected.json').filter(({ command }) => command !== 'check')
  : [];
const loadCaseFile = (name) => ({ name, bytes: readFileSync(getSharedPath(...DIRECTORY, name)) });
const untestedFiles = new Set(CASES.map(({ file }) => file));
function selectCases(predicate) {
  const selected = CASES.filter(predicate);
  for (const { file } of selected) untestedFiles.delete(file);
  return selected;
}
const selectCase = (name) => selectCases(({ file }) => file === name)[0];

/** Returns the market inputs that `now` reads with a case's flags, and the warnings that it prints. */
async function loadCaseMarket({ flags }) {
  const options = new Command()
    .allowUnknownOption()
    .allowExcessArguments()
    .option('--at <time>')
    .option('--tariff <file>')
    .option('--sent-offer <file>', '', (name) => getSharedPath(...DIRECTORY, name))
    .option('--known-prices <file>', '', (name) => [getSharedPath(...DIRECTORY, name)])
    .parse(flags, { from: 'user' })
    .opts();
  const tariff = { ...createDefaultTariff(), ...(options.tariff && readSharedJson(...DIRECTORY, options.tariff)) };
  const inputs = { site: { utcOffsetHours: -8 }, tariff, plant: createDefaultPlant(), settings: { horizonHours: 48 } };
  const startMs = Date.parse(`${options.at}-08:00`);
  warn.mockClear();
  const marketInputs = await loadMarket(options, inputs, startMs, nowRequestSchema.parse({ start: options.at }));
  return { ...marketInputs, startMs, warnings: warn.mock.calls.map(([text]) => text).join('\n') };
}

describe.skipIf(shouldSkipSharedTests('the cases of pastes and downloads'))('the cases', () => {
  it.each(selectCases(({ start }) => start))('$file is parsed correctly', async (expected) => {
    const { record, files, problem } = await inspectWithFlags(loadCaseFile(expected.file), expected.flags);
    expect(record, problem).toMatchObject({ stepMinutes: expected.stepMinutes, rows: expected.rows });
    expect(Date.parse(record.start)).toBe(Date.parse(expected.start));
    expect(record.dniKWhPerM2 ?? record.meanPrice).toBeCloseTo(expected.dniKWhPerM2 ?? expected.meanPrice, 2);
    if (expected.windColumn) expect(files[0].columns.wind).toBe(expected.windColumn);
    if (expected.airColumn) expect(files[0].columns.air).toContain(expected.airColumn);
  });

  const era5 = selectCase('era5.csv');
  it('ERA5’s radiation is not offered as DNI', async () => {
    const { problem, questions } = await inspectWithFlags(loadCaseFile(era5.file), era5.flags);
    expect(problem).toMatch(/"ssrd" and "fdir" are radiation on a horizontal .* cannot stand in/);
    expect(questions).toEqual([]);
  });

  it.each(selectCases(({ offerMWe }) => offerMWe))('$file gives its offers', async (expected) => {
    const { sentOffers, startMs } = await loadCaseMarket(expected);
    const hourly = expected.offerMWe.map((_, hour) => {
      const offersInHour = sentOffers.filter((offer) => Math.floor((offer.startMs - startMs) / HOUR_MS) === hour);
      return offersInHour.reduce((total, { netMWe, minutes }) => total + (netMWe * minutes) / 60, 0);
    });
    expect(hourly).toEqual(expected.offerMWe);
  });

  it.each(selectCases(({ prices }) => prices))('$file gives its prices', async (expected) => {
    const { knownPrices } = await loadCaseMarket(expected);
    const midnight = expected.prices.length === 25 ? '2024-11-03T00:00-07:00' : '2024-07-16T00:00-08:00';
    expect(knownPrices).toMatchObject([
      { startMs: Date.parse(midnight), stepMinutes: 60, pricePerMWh: expected.prices },
    ]);
  });

  it('OMIE’s daily report uses its own date and time zone, although its hours are columns', async () => {
    const file = { name: 'omie.txt', bytes: readFileSync(getSharedPath('cases', 'inputs', 'omie-wide.txt')) };
    const startMs = Date.parse((await inspectWithFlags(file, [])).record.start);
    const tariff = { ...createDefaultTariff(), currency: '€' };
    const { known } = readKnownPrices({ files: [file], site: { utcOffsetHours: 0 }, tariff, startMs });
    expect(known.startMs).toBe(startMs);
  });

  const zeros = selectCase('known-zeros.csv');
  it('a whole day of zeros raises a warning', async () => {
    expect((await loadCaseMarket(zeros)).warnings).toMatch(
      /zero for a whole day from 2024-07-16 00:00.*not yet published/,
    );
  });

  it.each(selectCases(({ grids }) => grids))('$file gives its grids', ({ file, grids }) => {
    expect(readPastedGrids(loadCaseFile(file).bytes.toString()).grids).toEqual(grids);
  });

  const [uncounted, limited] = ['sam-no-heliostat-count.json', 'sam-grid-limit.json'].map(selectCase);
  it('a SAM case without a heliostat count warns that the preset’s is used', () => {
    expect(readPlantFile(loadCaseFile(uncounted.file)).warnings.join()).toMatch(/no count of heliostats.*11,547/);
  });

  it('a SAM case’s interconnection limit becomes the grid connection limit', () => {
    expect(readPlantFile(loadCaseFile(limited.file)).plant.grid).toEqual({ exportMWe: 80 });
  });

  it('are all tested', () => expect([...untestedFiles]).toEqual([]));
});
