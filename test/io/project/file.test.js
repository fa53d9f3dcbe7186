import { randomBytes } from 'node:crypto';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { sampleIndex, createSeededRandom } from '../../../src-main/util/random';
import { packProject, unpackProject } from '../../../src-main/io/project/file';
import { withOwnPlans } from '../../../src-main/io/project/own-plans';
import { listChangedInputs, getProjectInputs } from '../../../src-main/io/project/project';
import { assignRecordId } from '../../../src-main/io/project/series-codec';
import { createSmallProject, createConstantPlan } from '../../support/small-project';

const project = createSmallProject();
const bytes = packProject(project);
const unpackTestFile = (fileBytes) => unpackProject(fileBytes, 'a.helioplan');

/**
 * Returns the project file with `change` applied to the JSON part whose name starts with `prefix`, and without
 * checksums.
 */
function packWithEditedPart(prefix, change) {
  const { 'checksums.json': checksums, ...parts } = unzipSync(bytes);
  const name = Object.keys(parts).find((part) => part.startsWith(prefix) && part.endsWith('.json'));
  const json = JSON.parse(Buffer.from(parts[name]).toString());
  change(json);
  return zipSync({ ...parts, [name]: strToU8(JSON.stringify(json)) }, { level: 0 });
}

describe('the project file', () => {
  test('round-trips the document, the results and all series bit for bit', () => {
    const edgeCaseValues = Float64Array.of(0.1 + 0.2, NaN, -0, -1e-310, 14_500 / 3);
    const segments = [0, 1e9].map((startMs) => ({
      startMs,
      stepMinutes: 5,
      pricePerMWh: edgeCaseValues.map((value) => value * (startMs ? 3 : 1)),
    }));
    const prices = assignRecordId('prices', { segments, sources: [], typicalYear: false });
    const projectWithPrices = {
      ...project,
      prices: prices.record,
      document: { ...project.document, pricesId: prices.id },
    };
    const unpacked = unpackTestFile(packProject(projectWithPrices));
    expect(unpacked.prices.segments).toEqual(segments);
    expect(unpacked.document).toEqual(projectWithPrices.document);
    expect(unpacked.results).toEqual(projectWithPrices.results);
    expect(assignRecordId('weather', unpacked.weather).id).toBe(
      assignRecordId('weather', unpackTestFile(bytes).weather).id,
    );
    const { dniWM2, airC, windMS } = unpacked.weather.segments[0];
    [dniWM2, airC, windMS].forEach((column, i) => {
      const original = project.weather.segments[0][['dniWM2', 'airC', 'windMS'][i]];
      expect(column.every((value, k) => Object.is(value, original[k])) && column.length === original.length).toBe(true);
    });
  });

  test('uses under three bytes per weather value', () => {
    expect(bytes.length).toBeLessThan(3 * 3 * project.weather.segments[0].dniWM2.length);
  });

  test('is rejected by its version if the format is newer, before its content is validated', () => {
    const newer = packWithEditedPart('project', (manifest) =>
      Object.assign(manifest, { version: 99, document: 'unknown' }),
    );
    expect(() => unpackTestFile(newer)).toThrow(
      /^a\.helioplan was saved by a newer Helioplan \(project format 99.*Update/,
    );
  });

  test.each([
    ['project', (json) => (json.document.plant.storage.capacityMWh = -1), /document\.plant\.storage\.capacityMWh/],
    ['project', (json) => (json.document.weatherId = '../../secret'), /weatherId/],
    ['project', (json) => (json.document.weatherId = 'other'), /weather-other\.json is missing/],
    ['project', (json) => delete json.format, /no format version/],
    ['weather', (json) => json.segments[0].count++, /wrong number of values/],
    ['study', (json) => (json.plans[0].plan = createConstantPlan(3)), /plans and windows do not match/],
    ['study', (json) => (json.windows.scenarioIndexes = [9999]), /plans and windows do not match/],
  ])('reports the validation error in its %s part (%#)', (prefix, change, message) => {
    expect(() => unpackTestFile(packWithEditedPart(prefix, change))).toThrow(message);
  });

  test('is rejected if it is truncated or has a flipped bit', () => {
    const random = createSeededRandom(1);
    for (const length of [0, 10, bytes.length >> 1, bytes.length - 30]) {
      expect(() => unpackTestFile(bytes.subarray(0, length))).toThrow(/^a\.helioplan is damaged/);
    }
    const uncompressed = zipSync(unzipSync(bytes), { level: 0 });
    for (let trial = 0; trial < 12; trial++) {
      const corrupted = uncompressed.slice();
      corrupted[2000 + sampleIndex(random, uncompressed.length - 4000)] ^= 1;
      expect(() => unpackTestFile(corrupted)).toThrow(/^a\.helioplan is damaged/);
    }
  });

  test('is rejected before decompression if its declared size exceeds the limit', () => {
    const zipBomb = Buffer.from(zipSync({ 'project.json': randomBytes(2e6) }, { level: 1 }));
    zipBomb.writeUInt32LE(1.5e9, zipBomb.indexOf('PK\x01\x02') + 24);
    expect(() => unpackTestFile(zipBomb)).toThrow(/unpacks to more than the limit of 1,000 MB/);
  });
});

describe('a project', () => {
  const { document } = project;

  test.each([
    [{ plant: { ...document.plant, storage: { ...document.plant.storage, capacityMWh: 3000 } } }, ['plant']],
    [{ weatherId: 'other', site: { ...document.site, latitudeDeg: 1 } }, ['site', 'weather']],
    [{ settings: { ...document.settings, seed: 2 } }, ['settings']],
    [{ pricesId: 'new' }, ['price history']],
    [{ pricesId: 'new', settings: { ...document.settings, priceSource: 'tariff' } }, []],
    [{ settings: { ...document.settings, methods: ['h3'] } }, ['choice of methods']],
  ])('lists the changed inputs of a result (%#)', (change, expectedNames) => {
    expect(listChangedInputs('study', project.results.study.basis, { ...document, ...change })).toEqual(expectedNames);
  });

  test('throws when its inputs are requested without weather', () => {
    expect(() => getProjectInputs({ ...project, weather: undefined })).toThrow(/no weather yet/);
  });

  test('adds only the user-defined plans that have the study’s step and horizon', () => {
    const createOwnPlan = (id, stepMinutes, steps) => ({
      id,
      name: id,
      origin: '',
      stepMinutes,
      plan: createConstantPlan(steps),
    });
    const { plans } = withOwnPlans(project.results.study.value, [
      createOwnPlan('own-1', 30, 96),
      createOwnPlan('own-2', 60, 96),
      createOwnPlan('own-3', 30, 48),
    ]);
    expect(plans.map(({ id }) => id)).toEqual(['h3', 'own-1']);
  });
});
