import { expect, onTestFinished, test, vi } from 'vitest';
import { flushOutput, printJson, warn } from '../../src-main/hosts/cli/output';

test('the JSON is ASCII and holds each warning once, whether it was raised before or after printJson', () => {
  const [stdout] = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  onTestFinished(() => vi.restoreAllMocks());
  ['input', 'result'].forEach(warn);
  printJson({ name: '敦煌 m² 🌞', warnings: ['result'] });
  warn('export');
  flushOutput();
  expect(stdout.mock.calls[0][0]).toMatch(/^[\n -~]+$/);
  expect(stdout.mock.calls.map(([text]) => JSON.parse(text))).toEqual([
    { name: '敦煌 m² 🌞', warnings: ['result', 'input', 'export'] },
  ]);
});
