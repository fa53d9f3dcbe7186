import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MINUTE_MS } from '../../src-main/util/time';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { packProject, readProject } from '../../src-main/io/project/file';
import { assignRecordId } from '../../src-main/io/project/series-codec';
import { runCli, runCliJson, createTempDirectory } from '../support/cli';
import { selectCsvColumns, shiftTimestamps } from '../support/log-text';
import { createSmallLog } from '../support/small-log';
import { openWorkspace } from '../support/workspace';

const directory = createTempDirectory();
const { inputs, text } = createSmallLog();

function writeTempFile(name, content) {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

const weather = assignRecordId('weather', inputs.weather);
const document = { ...createDefaultDocument(), site: inputs.site, weatherId: weather.id };
const project = writeTempFile('site.helioplan', packProject({ document, weather: weather.record, results: {} }));
const log = writeTempFile('log.csv', text(60, 14));

describe('the check command', () => {
  it('fits, writes the plant and the report, and reads that plant again', () => {
    const [plant, out] = [join(directory, 'fitted plant.json'), join(directory, 'out')];
    const before = runCliJson('check', project, '--log', log, '--fit', '--save-plant', plant, '--out', out, '--no-pdf');
    expect(before.net.modelledMWh / before.net.measuredMWh).toBeGreaterThan(1.05);
    expect(readFileSync(join(out, 'check-report.html'), 'utf8')).toContain('Error on the days that were not fitted');
    expect(readFileSync(join(out, 'check-tables', 'proposed-values.csv'), 'utf8')).toContain('Optical correction');

    const partialLog = writeTempFile('fewer.csv', selectCsvColumns(text(200, 7), 'net_mwe', 'cycle_mw'));
    const { receiver, gross, net } = runCliJson('check', project, '--log', partialLog, '--plant', plant);
    expect([receiver, gross, net.modelledMWh / net.measuredMWh]).toEqual([null, null, expect.closeTo(1, 1.7)]);
  });

  it('suggests the flag that corrects shifted timestamps', () => {
    const late = writeTempFile('late.csv', shiftTimestamps(text(60, 14), 2));
    const { status, stderr } = runCli('check', project, '--log', late);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/late.csv: its clock does not fit.*--log-shift -120/)]);
    const [corrected, expected] = [[late, '--log-shift', -120], [log]].map((flags) =>
      runCliJson('check', project, '--log', ...flags),
    );
    expect(corrected.net).toEqual(expected.net);
  });
});

it('stores a log and its check result in the project, with undo', async () => {
  const { workspace, call, editSection } = openWorkspace(directory);
  try {
    await call('project.openFile', { fileId: workspace.files.add(project).id });
    const files = [
      { id: workspace.files.add(writeTempFile('early.csv', shiftTimestamps(text(60, 14), -3))).id, corrections: {} },
    ];
    const preview = await call('log.preview', { files, corrections: {} });
    expect(preview.files[0].suggestedShiftMinutes).toBe(180);
    await call('log.add', { files, corrections: { shiftMinutes: 180 } });
    await editSection('requests', { check: { worth: false } });
    await call('job.start', { kind: 'check' });
    await workspace.jobs.get('check').ended;
    await call('project.save', { as: { name: 'checked', replace: true } });

    const saved = await readProject(workspace.open.path);
    expect(saved.log.segments[0].startMs).toBe(Date.UTC(2022, 2, 2) - 570 * MINUTE_MS);
    expect(saved.log.segments).toEqual(workspace.open.project.log.segments);
    expect(saved.results.check.value.parts).toEqual(workspace.open.project.results.check.value.parts);
    expect((await call('log.remove')).project.results.check.changed).toEqual(['log']);
    expect((await call('edit.undo')).project.results.check.changed).toEqual([]);
    expect(await call('log.overview')).toMatchObject({ firstDate: '2022-03-02', hours: 336, gapHours: 0 });
  } finally {
    await workspace.close();
  }
});
