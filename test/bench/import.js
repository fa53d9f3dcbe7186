import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { formatIsoTimestamp, MINUTE_MS } from '../../src-main/util/time';
import { createPool } from '../../src-main/app/workers/pool';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { measureCli, reportMetric, WORKER_FILE } from './measure';

const SITE = { latitudeDeg: -31.2, longitudeDeg: 136.8, utcOffsetHours: 9.5 };
const SITE_FLAGS = [
  '--latitude',
  SITE.latitudeDeg,
  '--longitude',
  SITE.longitudeDeg,
  '--utc-offset',
  SITE.utcOffsetHours,
].map(String);

/** Writes synthetic weather with `rowsPerStep` rows per 30 minutes. */
function writeWeather(path, { startMs, dniWM2, airC, windMS }, rowsPerStep) {
  const lines = ['period_start,dni_w_m2,air_temp_c,wind_speed_m_s'];
  for (let row = 0; row < dniWM2.length * rowsPerStep; row++) {
    const i = Math.floor(row / rowsPerStep);
    lines.push(
      `${formatIsoTimestamp(startMs + ((row * 30) / rowsPerStep) * MINUTE_MS, SITE.utcOffsetHours)},${dniWM2[i]},${airC[i]},${windMS[i]}`,
    );
  }
  writeFileSync(path, lines.join('\n'));
}

/** Returns the calling thread's maximum event loop delay while a worker imports the file. */
async function measureMaxEventLoopDelayMs(path) {
  const pool = createPool(WORKER_FILE, 1);
  const files = [{ name: 'synthetic.csv', bytes: readFileSync(path) }];
  const delay = monitorEventLoopDelay({ resolution: 5 });
  delay.enable();
  await new Promise((resolve) => setTimeout(resolve, 20));
  await pool.run('importWeather', { files, corrections: SITE });
  await new Promise((resolve) => setTimeout(resolve, 20));
  delay.disable();
  await pool.close();
  return delay.max / 1e6;
}

async function run() {
  const directory = mkdtempSync(join(tmpdir(), 'helioplan-import-'));
  try {
    const [series] = generateSyntheticWeather(SITE, 2007, 2022, 1).segments;
    const [small, large] = [1, 10].map((rowsPerStep) => join(directory, `synthetic-${rowsPerStep}.csv`));
    writeWeather(small, series, 1);
    writeWeather(large, series, 10);
    const once = await measureCli(['inspect', small, ...SITE_FLAGS]);
    const tenfold = await measureCli(['inspect', large, ...SITE_FLAGS]);
    reportMetric(`16 years of synthetic half hours (${once.json.rows} rows), whole command`, once.seconds, 's', {
      atMost: 3,
    });
    reportMetric(`Ten times the rows (${tenfold.json.rows}): time over that`, tenfold.seconds / once.seconds, '×', {
      atMost: 12,
    });
    reportMetric('Ten times the rows: peak memory', tenfold.peakMB, 'MB', { atMost: 1000 });
    reportMetric('16 years: longest pause of the calling thread', await measureMaxEventLoopDelayMs(small), 'ms');
    reportMetric(
      'Ten times the rows: longest pause of the calling thread',
      await measureMaxEventLoopDelayMs(large),
      'ms',
    );
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

export const importBenchmark = { name: 'import', run };
