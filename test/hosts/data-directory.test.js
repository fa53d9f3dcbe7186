import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createBrowserHost } from '../../src-main/hosts/browser/host';

it('keeps data in a user-specified directory under %APPDATA%', () => {
  const root = mkdtempSync(join(tmpdir(), 'helioplan-'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(root, { recursive: true });
  });
  vi.stubEnv('APPDATA', join(root, 'Roaming'));
  vi.stubEnv('LOCALAPPDATA', join(root, 'Local'));
  const dataFolder = join(root, 'Roaming', 'Plant');
  const host = createBrowserHost('worker.cjs', { dataFolder, projectFolder: join(root, 'projects') });
  expect([host.dataFolder, host.backupDirectory]).toEqual([dataFolder, join(dataFolder, 'backups')]);
});
