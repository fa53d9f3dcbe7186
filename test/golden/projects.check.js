// Pins what is written when a project of each format is opened and saved again.
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { packProject, readProject } from '../../src-main/io/project/file';
import { digestJson } from './digest';

const SAMPLE_DIRECTORY = join(import.meta.dirname, '..', 'io', 'project');
const sampleNames = readdirSync(SAMPLE_DIRECTORY).filter((name) => name.endsWith('.helioplan'));

it.each(sampleNames)('saves the golden parts of %s', async (name) => {
  const { 'checksums.json': _checksums, ...parts } = unzipSync(
    packProject(await readProject(join(SAMPLE_DIRECTORY, name))),
  );
  const contents = Object.entries(parts).map(([partName, bytes]) =>
    partName.endsWith('.json')
      ? [partName.split(/[-.]/)[0], JSON.parse(strFromU8(bytes))]
      : [`${partName.split('-')[0]}Values`, createHash('sha256').update(bytes).digest('hex')],
  );
  await expect(digestJson(Object.fromEntries(contents))).toMatchFileSnapshot(
    `projects/${name.replace('.helioplan', '.txt')}`,
  );
});
