import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { loadLog } from '../../src-main/hosts/cli/log-flags';
import { createCliProgram } from '../../src-main/hosts/cli/program';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { packProject } from '../../src-main/io/project/file';
import { assignRecordId } from '../../src-main/io/project/series-codec';
import { runCli, runCliJson, createTempDirectory } from '../support/cli';
import { createSmallLog } from '../support/small-log';

vi.mock('../../src-main/hosts/cli/log-flags', async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, loadLog: vi.fn(original.loadLog) };
});

const directory = createTempDirectory();

function writeProjectAndLog(dayCount) {
  const { inputs, text } = createSmallLog();
  const { id, record } = assignRecordId('weather', inputs.weather);
  const [projectPath, logPath] = ['site.helioplan', 'log.csv'].map((name) => join(directory, name));
  const document = { ...createDefaultDocument(), site: inputs.site, weatherId: id };
  writeFileSync(projectPath, packProject({ document, weather: record, results: {} }));
  writeFileSync(logPath, text(0, dayCount));
  return { projectPath, logPath };
}

test('yesterday --month reviews an earlier month of a saved log, and lists the months that exist', () => {
  const { projectPath, logPath } = writeProjectAndLog(40);
  runCliJson('yesterday', projectPath, '--log', logPath, '--save');
  const { days } = runCliJson('yesterday', projectPath, '--month', '2022-01');
  expect(days.at(-1).date).toBe('2022-01-31');
  expect(runCli('yesterday', projectPath, '--month', '2021-01').stderr).toContain('one of: 2022-01, 2022-02.');
});

test('yesterday --save refuses to replace a save that was made while it ran', async () => {
  const { projectPath, logPath } = writeProjectAndLog(2);
  const otherSave = Buffer.from(packProject({ document: createDefaultDocument(), results: {} }));
  const loadRealLog = loadLog.getMockImplementation();
  loadLog.mockImplementationOnce((...args) => {
    writeFileSync(projectPath, otherSave);
    return loadRealLog(...args);
  });
  const args = ['yesterday', projectPath, '--log', logPath, '--save', '--json'];
  await expect(createCliProgram().parseAsync(args, { from: 'user' })).rejects.toThrow(
    'site.helioplan was not written: another program saved it after this command read it.',
  );
  expect(readFileSync(projectPath).equals(otherSave)).toBe(true);
});
