import { describe, expect, test } from 'vitest';
import { ANALYSES } from '../../src-main/analyses/registry';
import { documentSchema } from '../../src-main/io/project/document';
import { createDocumentSnapshot, listChangedInputs, getProjectInputs } from '../../src-main/io/project/project';
import { createSmallProject } from '../support/small-project';
import { runInline } from '../support/small-study';

const project = createSmallProject();
const BASE_SETTINGS = { stepMinutes: 60, horizonHours: 24, effort: 'quick', methods: ['playbook', 'h3'] };
/** A different value for every setting except `priceSource`, which selects the price history. */
const CHANGED_SETTINGS = {
  ...{ month: 7, horizonHours: 48, scenarios: 3, seed: 9, milpSeconds: 1, medoids: 4, discountPerHour: 0.9 },
  ...{ storageValuePerMWh: 50, riskWeight: 0.8, steadiness: 8, surplusShare: 0.3, shortfallShare: 0.5 },
  ...{ stepMinutes: 30, days: ['Sat'], split: 'none', testFromYear: 2021, effort: 'default', exact: true },
  ...{ priceCap: 60, limits: [{ kind: 'cycleOutage', fromHour: 17, toHour: 20 }] },
  ...{ methods: ['h1'], sensitivity: true },
};
/** Keys that hold a copy of the inputs, a wall time, or a warning that a setting is not read. */
const NON_METRIC_KEYS = new Set(['inputs', 'seconds', 'present', 'note', 'notes', 'issue']);

const createDocument = (kind, request, settings) =>
  documentSchema.parse({
    ...project.document,
    settings: { ...BASE_SETTINGS, ...settings },
    requests: { [kind]: request },
  });

async function computeMetrics(kind, document) {
  const edited = { ...project, document, results: {} };
  const noop = () => {};
  const result = await ANALYSES[kind].run({
    ...{ inputs: getProjectInputs(edited), request: document.requests[kind], run: runInline },
    ...{
      signal: new AbortController().signal,
      getStopSignal: noop,
      reportProgress: noop,
      endPart: noop,
      publishResult: noop,
    },
  });
  // The result's schema must declare every key, or saving would drop it.
  const json = JSON.parse(JSON.stringify(result));
  expect(ANALYSES[kind].resultSchema.parse(json)).toMatchObject(json);
  return JSON.stringify(result, (key, value) => (NON_METRIC_KEYS.has(key) ? undefined : value));
}

describe.each([
  ['study', {}, 'month'],
  ['risk', { weights: [0.5] }, 'month'],
  ['yield', {}, 'steadiness'],
  ['whatIf', { values: [2000], study: false }, 'steadiness'],
  ['whatIf', { values: [2000], methods: ['h3'] }, 'month'],
  ['backtest', { month: 7, days: 4, policies: ['playbook', 'rule', 'perfect'] }, 'discountPerHour'],
  ['backtest', { month: 7, days: 4, policies: ['typical', 'rule'] }, 'priceCap'],
  ['now', { start: '2021-07-15T06:00' }, 'horizonHours'],
])('%s with %j', (kind, request, selectedKey) => {
  const document = createDocument(kind, request);
  const isStaleAfter = (key) =>
    listChangedInputs(
      kind,
      createDocumentSnapshot(document),
      createDocument(kind, request, { [key]: CHANGED_SETTINGS[key] }),
    ).length > 0;

  test(`gives the same metrics when all unselected settings change, and different ones when ${selectedKey} does`, async () => {
    const unselected = Object.entries(CHANGED_SETTINGS).filter(([key]) => !isStaleAfter(key));
    expect(unselected.length).toBeGreaterThan(0);
    const expected = await computeMetrics(kind, document);
    expect(await computeMetrics(kind, createDocument(kind, request, Object.fromEntries(unselected)))).toBe(expected);
    expect(isStaleAfter(selectedKey)).toBe(true);
    const changed = createDocument(kind, request, { [selectedKey]: CHANGED_SETTINGS[selectedKey] });
    expect(await computeMetrics(kind, changed)).not.toBe(expected);
  });
});

test('the changed settings cover every setting, and every setting is read by some analysis', () => {
  const { priceSource: _, ...settings } = project.document.settings;
  expect(Object.keys(CHANGED_SETTINGS).sort()).toEqual(Object.keys(settings).sort());
  const snapshot = createDocumentSnapshot(createDocument('study', {}, { methods: ['playbook', 'h3', 'smilp'] }));
  const unread = Object.entries(CHANGED_SETTINGS).filter(([key, value]) => {
    const document = { ...project.document, settings: { ...snapshot.settings, [key]: value } };
    return Object.keys(ANALYSES).every((kind) => listChangedInputs(kind, snapshot, document).length === 0);
  });
  expect(unread).toEqual([]);
});
