// Every plant log among the shared cases, read and checked as the command line would.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeCheckData } from '../../src-main/analyses/check/findings';
import { createDefaultSettings } from '../../src-main/analyses/inputs/settings';
import { importWeather } from '../../src-main/io/series/import';
import { createSamTowerPlant } from '../../src-main/model/presets';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { checkLogText } from '../support/log-text';
import { readSharedJson, getSharedPath, SITES, shouldSkipSharedTests } from '../support/shared';

const isSharedDataMissing = shouldSkipSharedTests('the historians’ exports');
const cases = isSharedDataMissing ? [] : readSharedJson('cases', 'logs-and-pastes', 'expected.json');
const readCaseBytes = (name) => readFileSync(getSharedPath('cases', 'logs-and-pastes', name));
/** These files are ambiguous, and raise a question. */
const QUESTIONS = {
  'log-changes-only.csv': /exception-compressed.*export interval means/,
  'log-uneven-times.csv': /exception-compressed.*times are uneven.*export interval means/,
};

describe.skipIf(isSharedDataMissing)('a historian’s export', () => {
  let inputs;
  beforeAll(async () => {
    const { site } = SITES['las-vegas'];
    const files = [{ name: 'weather.csv', bytes: readCaseBytes('helper-weather.csv') }];
    const { weather } = await importWeather({ files, corrections: site });
    inputs = {
      plant: createSamTowerPlant(),
      tariff: createDefaultTariff(),
      site,
      weather,
      settings: createDefaultSettings(),
    };
  });

  it.each(cases.filter(({ command }) => command === 'check'))('$file is read', ({ file, net, signals }) => {
    const question = QUESTIONS[file];
    if (question) expect(() => checkLogText(readCaseBytes(file), inputs)).toThrow(question);
    const result = checkLogText(readCaseBytes(file), inputs, { corrections: question && { fill: 'hold' } });
    const { parts, log } = result;
    expect(/\d+% of its steps were filled/.test(describeCheckData(result))).toBe(Boolean(question));
    expect([parts.net.measuredMWh, parts.net.hours]).toEqual([expect.closeTo(net.measuredMWh, 1), net.hours]);
    if (signals) expect(log.signals).toEqual(signals);
    expect(log.sources[0].warnings.join()).not.toMatch(/not used/);
  });
});
