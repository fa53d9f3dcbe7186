import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

/** Starts the built `helioplan open`, with its projects and application data under `directory`. */
export async function startBrowserHost(directory, ...args) {
  const directoryFlags = ['--project-folder', join(directory, 'projects'), '--data-folder', join(directory, 'data')];
  const child = spawn(
    process.execPath,
    [resolve('out', 'node', 'cli.cjs'), 'open', '--no-browser', ...directoryFlags, ...args],
    {
      // Keeps temporary uploads in `directory`, so that they are deleted even if the host is killed.
      env: { ...process.env, TMPDIR: directory, TEMP: directory },
    },
  );
  let stderrText = '';
  child.stderr.on('data', (text) => (stderrText += text));
  const exited = once(child, 'exit');
  const url = await Promise.race([
    once(createInterface(child.stdout), 'line').then(([line]) => line),
    exited.then(([code]) => new Error(`helioplan open ended with code ${code}: ${stderrText}`)),
  ]);
  if (url instanceof Error) throw url;
  return {
    url,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
