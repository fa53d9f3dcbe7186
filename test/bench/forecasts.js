import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampleIndex, createSeededRandom } from '../../src-main/util/random';
import { readForecastArchive } from '../../src-main/io/series/forecast-archive';
import { formatArchiveCsv } from '../support/synthetic-forecasts';
import { getSharedPath, getSiteFlags, SITES } from '../support/shared';
import { measureCli, reportMetric, measureWallTime } from './measure';

const ARCHIVE = getSharedPath('data', 'forecasts', 'las-vegas-synthetic');
const { site } = SITES['las-vegas'];
const YEARS = [2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017];
const getYearPath = (year) => join(ARCHIVE, `${year}.csv`);
const readRuns = (files) => readForecastArchive({ files, corrections: site }).archive.segments;
const readYearFiles = (years) => years.map((year) => ({ name: `${year}.csv`, bytes: readFileSync(getYearPath(year)) }));

const runBacktest = (archive, ...flags) =>
  measureCli([
    ...['backtest', '--weather', getSharedPath('data', 'las-vegas'), ...getSiteFlags('las-vegas')],
    ...['--forecast-archive', ...archive, ...flags],
  ]);

/** Replaces each run's values with those of a nearby date in another year, so that it has only seasonal information. */
function createNoiseRuns(runs) {
  const random = createSeededRandom(1);
  return runs.map((run, i) => {
    const years = 1 + sampleIndex(random, YEARS.length - 1);
    return {
      ...run,
      dniWM2: runs[(i + Math.round(365.25 * years) + sampleIndex(random, 15) - 7) % runs.length].dniWM2,
    };
  });
}

async function measureImport() {
  const tables = readYearFiles(YEARS.slice(0, 10));
  const { result: runs, seconds } = await measureWallTime(() => readRuns(tables));
  reportMetric(`Ten years of runs (${runs.length}), a table for each year: reading`, seconds, 's', { atMost: 3 });
  const singles = runs.map((run) => ({
    name: `${new Date(run.issuedMs).toISOString().slice(0, 13)}Z.csv`,
    bytes: Buffer.from(formatArchiveCsv([run], site.utcOffsetHours, false)),
  }));
  reportMetric('The same, a file for each run', (await measureWallTime(() => readRuns(singles))).seconds, 's', {
    atMost: 3,
  });
}

function reportGain(label, { json: { forecast } }, target) {
  const toPercent = (amount) => (100 * amount * forecast.gainShare) / forecast.gain.difference;
  reportMetric(`${label}: gain over the standing playbook`, 100 * forecast.gainShare, '%', target);
  return forecast.gain.interval.map(toPercent);
}

async function measureProfitGain(directory) {
  const year = await runBacktest([ARCHIVE], '--year', '2014', '--policies', 'forecast');
  reportMetric('A year of forecast, beside the standing playbook, whole command', year.seconds, 's', { atMost: 15 });
  reportMetric('The same: peak memory', year.peakMB, 'MB');
  const all = await runBacktest([ARCHIVE], '--policies', 'playbook,forecast,perfect');
  const [low, high] = reportGain('Synthetic forecasts, 2014 to 2017', all, { atLeast: 1.8 });
  reportMetric('The same: its 95% interval, from', low, '%', { above: 0 });
  reportMetric('The same: to', high, '%');
  const getPercentOfPerfect = (id) => 100 * all.json.policies[id].shareOfPerfect;
  reportMetric('Share of perfect knowledge, with synthetic forecasts', getPercentOfPerfect('forecast'), '%', {
    atLeast: 93,
  });
  reportMetric('The same, without', getPercentOfPerfect('playbook'), '%');

  const noise = createNoiseRuns(readRuns(readYearFiles(YEARS)));
  const from2014 = noise.filter(({ startMs }) => startMs >= Date.UTC(2014, 0));
  const writeArchive = (name, runs) => {
    writeFileSync(join(directory, name), formatArchiveCsv(runs, site.utcOffsetHours));
    return [join(directory, name)];
  };
  const policyFlags = ['--policies', 'forecast'];
  reportGain('Pure noise, 2014 to 2017', await runBacktest(writeArchive('noise.csv', noise), ...policyFlags), {
    atLeast: -0.5,
  });
  reportGain(
    'Synthetic, beginning with 2014, in 2014',
    await runBacktest([getYearPath(2014)], ...policyFlags, '--year', '2014'),
    {
      atLeast: 0,
    },
  );
  reportGain(
    'Pure noise, beginning with 2014, in 2014',
    await runBacktest(writeArchive('late.csv', from2014), ...policyFlags, '--year', '2014'),
  );
}

async function run() {
  const directory = mkdtempSync(join(tmpdir(), 'helioplan-forecasts-'));
  try {
    await measureImport();
    await measureProfitGain(directory);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

export const forecastsBenchmark = { name: 'forecasts', run, needsShared: true };
