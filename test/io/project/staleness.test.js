import { expect, test } from 'vitest';
import { documentSchema, createDefaultDocument } from '../../../src-main/io/project/document';
import { createDocumentSnapshot, listChangedInputs } from '../../../src-main/io/project/project';

const PLAYBOOK_ONLY = { policies: ['playbook', 'rule', 'perfect'] };

test.each([
  ['whatIf', { study: false }, { month: 7, effort: 'quick', scenarios: 5, horizonHours: 24 }, {}, []],
  ['whatIf', { study: false }, {}, { effort: 'thorough', methods: ['h1'] }, []],
  ['whatIf', { study: false }, { steadiness: 3 }, {}, ['settings']],
  ['whatIf', { study: true }, { month: 7 }, {}, ['settings']],
  ['whatIf', { kind: 'months' }, { month: 7 }, { values: [1] }, []],
  ['backtest', PLAYBOOK_ONLY, { month: 7, effort: 'quick', medoids: 3, surplusShare: 0.3 }, { replanHours: 6 }, []],
  ['backtest', { policies: ['scenarios'] }, { effort: 'quick' }, {}, ['settings']],
  ['backtest', { ...PLAYBOOK_ONLY, declare: true }, { surplusShare: 0.3 }, {}, ['settings']],
  ['backtest', PLAYBOOK_ONLY, {}, { policies: ['forecast', 'scenarios'] }, ['back-test settings']],
  ['check', {}, { effort: 'quick', seed: 2, riskWeight: 0.5 }, {}, []],
  ['risk', {}, { steadiness: 3, milpSeconds: 5 }, {}, []],
])('%s with %j, after the changes %j and %j, reports %j', (kind, request, settings, requestChange, expected) => {
  const before = documentSchema.parse({ ...createDefaultDocument(), requests: { [kind]: request } });
  const after = documentSchema.parse({ ...before, settings, requests: { [kind]: { ...request, ...requestChange } } });
  expect(listChangedInputs(kind, createDocumentSnapshot(before), after)).toEqual(expected);
});
