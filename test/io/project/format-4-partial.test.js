import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { decodeJsonPart, encodeJson, MANIFEST_PART } from '../../../src-main/io/project/json-parts';
import { migrate } from '../../../src-main/io/project/migrations';

const parts = unzipSync(readFileSync(join(import.meta.dirname, 'version-1-synthetic.helioplan')));

/** Applies `mutate` to the saved result of `kind`, migrates the project, and returns that result's `missing`. */
function getMissingParts(kind, mutate) {
  const name = `${kind}-${decodeJsonPart(parts, MANIFEST_PART).results[kind].id}.json`;
  const result = decodeJsonPart(parts, name);
  mutate(result);
  const migrated = migrate({ ...parts, [name]: encodeJson(result) }, 1, 'partial.helioplan');
  return decodeJsonPart(migrated, MANIFEST_PART).results[kind].missing;
}

it.each(['whatIf', 'study'])('does not mark a complete %s as partial', (kind) => {
  expect(getMissingParts(kind, () => {})).toBeUndefined();
});

it('marks a sweep with fewer cases than values as partial', () => {
  expect(getMissingParts('whatIf', ({ request }) => request.values.push(9000))).toEqual(['9,000 MWht']);
  expect(getMissingParts('whatIf', ({ request }) => (request.values = []))).not.toHaveLength(0);
});

it('names the months that a What-if did not reach', () => {
  const missing = getMissingParts('whatIf', (result) => {
    result.request.kind = 'months';
    result.cases = Array.from({ length: 10 }, (_, index) => ({ ...result.cases[0], value: index + 1 }));
  });
  expect(missing).toEqual(['November', 'December']);
});

it('names the methods of a study that have no result', () => {
  const missing = getMissingParts('study', (result) => {
    result.plans = result.plans.filter(({ id }) => id !== 'h1');
    delete result.perfect;
  });
  expect(missing).toEqual(['Perfect knowledge', 'Best scenario plan']);
});
