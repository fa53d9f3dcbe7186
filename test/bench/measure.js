import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const WORKER_FILE = resolve('out', 'node', 'worker.cjs');

export async function measureWallTime(work) {
  const startMs = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - startMs) / 1000 };
}

/** Prints one metric, with its optional target: `{ atLeast }`, `{ above }` or `{ atMost }`. */
export function reportMetric(label, value, unit, { atLeast, above, atMost } = {}) {
  const met = value >= (atLeast ?? -Infinity) && value > (above ?? -Infinity) && value <= (atMost ?? Infinity);
  const target = [
    ['≥', atLeast],
    ['>', above],
    ['≤', atMost],
  ].find(([, limit]) => limit !== undefined);
  const verdict = target ? `target ${target.join(' ')}: ${met ? 'met' : 'MISSED'}` : '';
  console.log(`${label.padEnd(68)} ${value.toFixed(2).padStart(10)} ${unit.padEnd(3)} ${verdict}`.trimEnd());
}

const PRINT_MEMORY = `process.on('exit', () => console.error('peakKB', process.resourceUsage().maxRSS))`;

/** Runs the built CLI with `--json`, and returns its output, wall time and peak memory. */
export async function measureCli(args, cli = resolve('out', 'node', 'cli.cjs')) {
  const preload = `data:text/javascript,${encodeURIComponent(PRINT_MEMORY)}`;
  const command = ['--import', preload, cli, ...args, '--json'];
  const { result, seconds } = await measureWallTime(() =>
    spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 28 }),
  );
  if (result.status !== 0) throw new Error(`helioplan ${args.join(' ')} failed:\n${result.stderr}`);
  const peakKB = Math.max(...[...result.stderr.matchAll(/peakKB (\d+)/g)].map((match) => Number(match[1])));
  return { json: JSON.parse(result.stdout), seconds, peakMB: peakKB / 1024 };
}
