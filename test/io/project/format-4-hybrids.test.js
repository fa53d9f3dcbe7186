import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { HYBRID_RULES } from '../../../src-main/analyses/hybrid-rules';
import { migrate } from '../../../src-main/io/project/migrations';
import { documentSnapshotSchema, listChangedInputs } from '../../../src-main/io/project/project';
import { createCover } from '../../../src-main/views/cover';

const parts = unzipSync(readFileSync(join(import.meta.dirname, 'version-3-synthetic.helioplan')));

/** Applies `editInputs` to the saved hybrid's document and results, migrates it, and returns the stale result kinds. */
function listStaleKinds(editInputs) {
  const manifest = JSON.parse(strFromU8(parts['project.json']));
  [manifest.document, ...Object.values(manifest.results).map(({ basis }) => basis)].forEach(editInputs);
  const migrated = migrate({ ...parts, 'project.json': Buffer.from(JSON.stringify(manifest)) }, 3, 'hybrid.helioplan');
  const { document, results } = JSON.parse(strFromU8(migrated['project.json']));
  return Object.keys(results).filter((kind) =>
    listChangedInputs(kind, documentSnapshotSchema.parse(results[kind].basis), document).includes(HYBRID_RULES),
  );
}

const ALL_KINDS = ['now', 'backtest', 'yield'];

it.each([
  ['a grid heater', ({ plant }) => (plant.heater.fromGrid = true), ALL_KINDS],
  ['a PV price', ({ tariff }) => (tariff.pvPrice = 20), ALL_KINDS],
  ['firm power', ({ tariff }) => (tariff.periods[0].firmMWe = 80), ALL_KINDS],
  ['a binding offer', ({ requests }) => (requests.now.offersBind = true), ['now']],
  ['none of these', () => {}, []],
])('marks the format 3 results that the merit order changes, for a hybrid with %s', (_, editInputs, expectedKinds) => {
  expect(listStaleKinds(editInputs)).toEqual(expectedKinds);
});

it('names the changed rules in an export, and does not attribute them to an edit', () => {
  const { resultWarnings } = createCover({}, new Date(0), [HYBRID_RULES]);
  expect(resultWarnings).toEqual([expect.stringContaining('earlier version of Helioplan')]);
});
