import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { CLI_FILE } from '../support/cli';

// The wrong latitude sign causes a warning after the inputs are read, so SIGINT arrives while the command is computing.
const LONG_RUN_ARGS = ['--example', '--plant', 'hybrid', '--latitude', '31', '--step-minutes', '10', '--json'];

// On Windows, a process cannot send SIGINT to another.
test
  .skipIf(process.platform === 'win32')
  .each([[['yield']], [['now', '--no-fixed-plan', '--at', '2020-01-15T06:00']], [['backtest']]])(
  'SIGINT exits %s with code 130 and no output',
  async (command) => {
    const child = spawn(process.execPath, [CLI_FILE, ...command, ...LONG_RUN_ARGS]);
    let stdoutText = '';
    child.stdout.on('data', (text) => (stdoutText += text));
    child.stderr.once('data', () => child.kill('SIGINT'));
    expect(await once(child, 'close')).toEqual([130, null]);
    expect(stdoutText).toBe('');
  },
);
