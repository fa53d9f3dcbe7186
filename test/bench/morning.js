import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getSharedPath, SITES } from '../support/shared';
import { openWorkspace } from '../support/workspace';
import { reportMetric, measureWallTime } from './measure';

/**
 * Starts the `now` job and waits for the result that the screen needs. It is serialised as JSON, as in the browser
 * host.
 */
async function runUntilResultFetched({ workspace, call }) {
  const initial = workspace.open.project.results.now;
  const published = new Promise((resolve, reject) => {
    const unlisten = workspace.listen(() => {
      const { state, message } = workspace.jobStatuses().now ?? {};
      if (state === 'failed') reject(new Error(message));
      else if (workspace.open.project.results.now !== initial) resolve(unlisten());
    });
  });
  await call('job.start', { kind: 'now' });
  await published;
  return JSON.parse(JSON.stringify(await call('now.result'))).declarations[60];
}

async function run() {
  const directory = mkdtempSync(join(tmpdir(), 'helioplan-bench-'));
  const app = openWorkspace(directory);
  const { workspace, call, editSection } = app;
  try {
    await call('project.new');
    const data = getSharedPath('data', 'las-vegas');
    const files = readdirSync(data)
      .filter((name) => name.endsWith('.csv'))
      .map((name) => ({ id: workspace.files.add(join(data, name)).id, corrections: {} }));
    await call('import.add', {
      series: 'weather',
      files,
      corrections: SITES['las-vegas'].site,
      replace: true,
    });
    await editSection('settings', { surplusShare: 0.3, shortfallShare: 0.5 });
    const start = '2015-07-15T06:00';
    const pasted = Array.from({ length: 24 }, (_, hour) => (hour >= 17 && hour < 22 ? 140 : 35 - hour)).join('\n');
    const { known } = await call('prices.readKnown', { source: { pasted }, start, corrections: {} });
    const cases = { 'the first plan': {}, 'a revision with an outlook': { outlook: ['clear', 'mixed'] } };
    for (const [name, change] of Object.entries(cases)) {
      await editSection('requests', { now: { start, storageMWh: 1200, knownPrices: [known], ...change } });
      const initial = process.cpuUsage();
      const shown = await measureWallTime(() => runUntilResultFetched(app));
      const { user, system } = process.cpuUsage(initial);
      reportMetric(`las-vegas, ${name}: playbook and declaration`, shown.seconds, 's', { atMost: 2 });
      reportMetric('  processor time of all threads meanwhile', (user + system) / 1e6, 's');
      const rest = await measureWallTime(() => workspace.jobs.get('now').ended);
      reportMetric(`las-vegas, ${name}: the fixed plan too`, shown.seconds + rest.seconds, 's');
    }
  } finally {
    await workspace.close();
    rmSync(directory, { recursive: true, force: true });
  }
}

export const morningBenchmark = { name: 'morning', needsShared: true, run };
