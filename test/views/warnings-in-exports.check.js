// A validation warning appears in every command's JSON, and in every page and summary that it exports.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { packProject } from '../../src-main/io/project/file';
import { assignRecordId } from '../../src-main/io/project/series-codec';
import { runCliJson, createTempDirectory } from '../support/cli';
import { extractPageText } from '../support/export-readers';
import { createSmallLog } from '../support/small-log';
import { writeText } from '../support/weather-files';

const EXPECTED_WARNING = 'looks like a price per kWh';
const directory = createTempDirectory();
const { inputs, text } = createSmallLog();
const weather = assignRecordId('weather', {
  ...generateSyntheticWeather(inputs.site, 2021, 2022, 1),
  synthetic: false,
});
const project = join(directory, 'site.helioplan');
const document = { ...createDefaultDocument(), site: inputs.site, weatherId: weather.id };
writeFileSync(project, packProject({ document, weather: weather.record, results: {} }));

const tariff = { basePrice: 0.05, periods: [{ fromHour: 16, toHour: 22, price: 150 }] };
const TARIFF = ['--tariff', writeText(directory, 'tariff.json', JSON.stringify(tariff))];
const sun = range(48).map((hour) => `${hour},${hour % 24 > 7 && hour % 24 < 17 ? 600 : 0}`);
const THERMAL = ['--thermal', writeText(directory, 'thermal.csv', ['hour,clear', ...sun].join('\n'))];
const SMALL = [project, '--test-from', 2022, '--step-minutes', 60];
const QUICK = ['--effort', 'quick'];

test.each([
  ['study', [...SMALL, '--methods', 'pk,h3', '--scenarios', 4]],
  ['risk', [...SMALL, ...QUICK, '--weights', 0, '--scenarios', 4]],
  // These two also use the flags that error messages suggest: --months, and a step that matches the day-ahead schedule.
  ['what-if', [...SMALL, '--months', '--methods', 'h3', '--scenarios', 4]],
  ['now', [project, ...QUICK, '--at', '2022-01-15T06:00', '--declaration-minutes', 15, '--step-minutes', 15]],
  ['backtest', [...SMALL, '--year', 2022, '--days', 2, '--policies', 'rule,perfect']],
  ['yield', SMALL],
  ['playbook', [...SMALL, '--month', 1]],
  ['check', [project, '--log', writeText(directory, 'log.csv', text(60, 7))]],
  ['plan', [...THERMAL, '--method', 'h3']],
  ['simulate', [...THERMAL, '--plan', writeText(directory, 'plan.csv', 'time,receiver_mw,cycle_mw\n08:00,600,off')]],
])('%s', (command, flags) => {
  const outputDirectory = join(directory, command);
  const { warnings } = runCliJson(command, ...flags, ...TARIFF, '--threads', 1, '--out', outputDirectory, '--no-pdf');
  const readExportText = (name) => {
    const bytes = readFileSync(join(outputDirectory, name));
    if (name.endsWith('.xlsx'))
      return Object.values(unzipSync(bytes))
        .map((part) => strFromU8(part))
        .join();
    return name.endsWith('.html') ? extractPageText(bytes.toString()) : bytes.toString();
  };
  const exportedFiles = readdirSync(outputDirectory, { recursive: true }).filter((name) =>
    /\.(html|xlsx)$|[\\/]summary\.csv$/.test(name),
  );
  expect(exportedFiles.length).toBeGreaterThan(2);
  expect(exportedFiles.filter((name) => !readExportText(name).includes(EXPECTED_WARNING))).toEqual([]);
  expect(warnings).toContainEqual(expect.stringContaining(EXPECTED_WARNING));
});
