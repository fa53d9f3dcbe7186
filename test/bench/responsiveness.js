import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unwrap } from '../../src-main/app/contract';
import { computePercentile } from '../../src-main/util/numbers';
import { createHttpBridge } from '../../src-renderer/app/http-bridge';
import { startBrowserHost } from '../support/browser-host';
import { reportMetric, measureWallTime } from './measure';

const POLL_INTERVAL_MS = 10;
const STUDY = { kind: 'study' };

/** Polls `app.state` until `work` settles, and returns each response time in ms. */
async function measureResponseTimes(call, work) {
  let working = true;
  const done = work().finally(() => (working = false));
  const times = [];
  while (working) {
    times.push(1000 * (await measureWallTime(() => call('app.state'))).seconds);
    await sleep(POLL_INTERVAL_MS);
  }
  await done;
  return times;
}

/** Runs the example study while editing, saving and fetching each result. */
async function runStudyWithEdits(call, editSettings) {
  await editSettings({ milpSeconds: 5 });
  await call('job.start', STUDY);
  let fetchedId;
  for (let round = 0; (await call('job.statuses')).study.state === 'running'; round++) {
    const { results } = (await editSettings({ seed: round })).project;
    if (results.study?.id !== fetchedId) fetchedId = (await call('result.get', STUDY)).id;
    if (round % 4 === 0) await call('project.save');
    await sleep(500);
  }
}

/** The time that cancelling takes once a method has reached `stage`, in ms. */
async function measureCancelMs(call, stage) {
  await call('job.start', STUDY);
  while (!stage.test((await call('job.statuses')).study.parts[0].progress?.stage)) await sleep(POLL_INTERVAL_MS);
  await sleep(1500);
  if ((await call('job.statuses')).study.state !== 'running')
    throw new Error('The study ended before it was cancelled.');
  return 1000 * (await measureWallTime(() => call('job.cancel', STUDY))).seconds;
}

async function measureResponsiveness(call) {
  const { settings } = (await call('project.example')).state.project.document;
  const editSettings = (change) =>
    call('edit.apply', { label: 'settings', edit: { settings: { ...settings, ...change } } });
  const times = await measureResponseTimes(call, () => runStudyWithEdits(call, editSettings));
  reportMetric(
    `Answer during a study, edits and saves: median of ${times.length}`,
    computePercentile(times, 0.5),
    'ms',
  );
  reportMetric('Answer during a study, edits and saves: slowest', Math.max(...times), 'ms', { atMost: 100 });
  await editSettings({ methods: ['search'], effort: 'thorough' });
  reportMetric('Cancelling the search', await measureCancelMs(call, /./), 'ms', { atMost: 1000 });
  await editSettings({ methods: ['smilp'], effort: 'quick', milpSeconds: 600 });
  reportMetric('Cancelling inside HiGHS', await measureCancelMs(call, /HiGHS/), 'ms', { atMost: 1000 });
}

/** Measures the built browser host in a separate process, over HTTP. */
export const responsivenessBenchmark = {
  name: 'responsiveness',
  async run() {
    const directory = mkdtempSync(join(tmpdir(), 'helioplan-bench-'));
    const host = await startBrowserHost(directory);
    const bridge = createHttpBridge(host.url);
    try {
      await measureResponsiveness(async (channel, input = {}) => unwrap(await bridge.call(channel, input)));
    } finally {
      await host.stop();
      rmSync(directory, { recursive: true, force: true });
    }
  },
};
