import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readProject } from '../../../src-main/io/project/file';
import { decodeJsonPart } from '../../../src-main/io/project/json-parts';
import { migrate } from '../../../src-main/io/project/migrations';
import { serializeProject } from '../../../src-main/io/project/parts';

const sampleNames = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.helioplan'));
const decodeJsonParts = (parts) =>
  Object.fromEntries(
    Object.keys(parts)
      .filter((name) => name.endsWith('.json'))
      .map((name) => [name, decodeJsonPart(parts, name)]),
  );

test.each(sampleNames)('omits undeclared keys when serialising %s', async (name) => {
  const project = await readProject(join(import.meta.dirname, name));
  const expected = decodeJsonParts(serializeProject(project));
  const results = Object.values(project.results);
  const objects = [project.document, project.weather, ...project.weather.segments, ...project.weather.sources];
  for (const { basis, value } of results) objects.push(basis, value, (value.study ?? value).inputs);
  for (const object of [...objects, ...results]) object.internalCache = 1;
  expect(decodeJsonParts(serializeProject(project))).toEqual(expected);
});

test.each(sampleNames)('preserves every stored value when serialising %s', async (name) => {
  const path = join(import.meta.dirname, name);
  const { 'checksums.json': _checksums, ...parts } = unzipSync(readFileSync(path));
  const { 'project.json': manifest, ...expected } = decodeJsonParts(
    migrate(parts, decodeJsonPart(parts, 'project.json').version, name),
  );
  expect(decodeJsonParts(serializeProject(await readProject(path)))).toMatchObject({
    ...expected,
    'project.json': { document: manifest.document, results: manifest.results },
  });
});

test('rejects a result that would fail validation on opening', async () => {
  const project = await readProject(join(import.meta.dirname, sampleNames[0]));
  project.results.backtest.value.days = [];
  expect(() => serializeProject(project)).toThrow(/^the back-test: days/);
});
