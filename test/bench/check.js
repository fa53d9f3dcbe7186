import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSamLogText } from '../support/sam-logs';
import { getSharedPath, getSiteFlags } from '../support/shared';
import { measureCli, reportMetric } from './measure';

const TAGS = ['dni', 'air', 'wind', 'receiver_mw', 'cycle_mw', 'storage_mwh', 'gross_mwe', 'net_mwe'];
/** The header and per-minute row formatter of each log layout. */
const LOG_LAYOUTS = {
  'one time column': [`time,${TAGS}`, (time, values) => `${time},${values}`],
  'a time column for each': [
    TAGS.map((tag) => `time,${tag}`),
    (time, values) => values.map((value, i) => `${time}:0${i},${value}`),
  ],
  'a row for each': [
    'time,tag,value',
    (time, values) => values.map((value, i) => `${time},${TAGS[i]},${value}`).join('\n'),
  ],
};

/** Returns SAM's simulated year as CSV, with each hourly row repeated for every minute. */
function createMinuteLog([header, formatMinute]) {
  const [names, ...rows] = readSamLogText('2014-optimised.csv')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const hours = rows.map((cells) => {
    const values = TAGS.map((name) => cells[names.indexOf(name)]);
    const formatRow = (_, minute) => formatMinute(`${cells[0].slice(0, 14)}${String(minute).padStart(2, '0')}`, values);
    return Array.from({ length: 60 }, formatRow).join('\n');
  });
  return [header, ...hours].join('\n');
}

/** Times the whole `check` command, including file reading, on SAM's simulated year. */
export const checkBenchmark = {
  name: 'check',
  needsShared: true,
  async run() {
    const createArgs = (weather, log = getSharedPath('data', 'sam-runs', '2014-optimised.csv')) => [
      ...['check', '--log', log],
      ...['--plant', getSharedPath('data', 'sam-runs', 'tower-115.json')],
      ...['--weather', getSharedPath('data', 'las-vegas', weather), ...getSiteFlags('las-vegas').slice(0, 6)],
    ];
    const fitted = await measureCli([...createArgs('2014.csv'), '--fit']);
    reportMetric('A year’s check and fit', fitted.seconds, 's', { atMost: 5 });
    for (const [part, atMost] of Object.entries({ receiver: 4, gross: 2, net: 2 }))
      reportMetric(`Size of the error against SAM, unfitted: ${part}`, 100 * Math.abs(fitted.json[part].error), '%', {
        atMost,
      });
    reportMetric(
      'A year’s check and fit, reading 11 years of weather',
      (await measureCli([...createArgs('.'), '--fit'])).seconds,
      's',
      { atMost: 5 },
    );
    reportMetric('A year’s check with its worth', (await measureCli([...createArgs('.'), '--worth'])).seconds, 's');

    const directory = mkdtempSync(join(tmpdir(), 'helioplan-log-'));
    try {
      for (const [name, layout] of Object.entries(LOG_LAYOUTS)) {
        writeFileSync(join(directory, 'minutes.csv'), createMinuteLog(layout));
        const { seconds, peakMB } = await measureCli([
          ...createArgs('2014.csv', join(directory, 'minutes.csv')),
          '--fit',
        ]);
        reportMetric(`A year of one-minute rows with eight tags and ${name}, checked and fitted`, seconds, 's', {
          atMost: 8,
        });
        reportMetric('Its peak memory', peakMB, 'MB', { atMost: 500 });
      }
    } finally {
      rmSync(directory, { recursive: true, force: true });
    }
  },
};
