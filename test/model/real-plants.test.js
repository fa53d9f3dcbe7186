import { describe, expect, it } from 'vitest';
import { runCli, runCliJson } from '../support/cli';
import { readSharedJson, getSharedPath, shouldSkipSharedTests } from '../support/shared';

const listCaseFlags = (name, ...files) =>
  files.flatMap((file) => [`--${file.split('.')[0]}`, getSharedPath('cases', 'real-plants', name, file)]);
const FILES = ['plant.json', 'tariff.json', 'thermal.csv', 'plan.csv'];

describe.skipIf(shouldSkipSharedTests('the real plants’ cases'))('simulate, against a separate implementation', () => {
  it.each([['operable'], ['hybrid', 'pv.csv'], ['firm', 'pv.csv']])(
    'gives the profits of %s to the cent',
    (name, ...pv) => {
      const { profits } = runCliJson('simulate', ...listCaseFlags(name, ...FILES, ...pv));
      const expected = readSharedJson('cases', 'real-plants', name, 'expected.json').profits;
      expect(profits).toHaveLength(expected.length);
      expected.forEach((profit, i) => expect(Math.abs(profits[i] - profit)).toBeLessThan(0.0051));
    },
  );

  it('requires --pv for a plant with PV, and rejects it otherwise', () => {
    const missingPv = runCli('simulate', ...listCaseFlags('hybrid', ...FILES));
    const unexpectedPv = runCli(
      'simulate',
      ...listCaseFlags('operable', ...FILES),
      ...listCaseFlags('hybrid', 'pv.csv'),
    );
    expect([missingPv.status, missingPv.stderr]).toEqual([2, expect.stringContaining('Add --pv')]);
    expect([unexpectedPv.status, unexpectedPv.stderr]).toEqual([2, expect.stringContaining('the plant has no PV')]);
  });
});
