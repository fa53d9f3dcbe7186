// Crash recovery: each open project's unsaved state is a directory of parts. An edit rewrites only the small manifest.
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from './atomic-write';
import { MANIFEST_PART } from './json-parts';
import { deserializeProject, listBulks, serializeBulk, serializeManifest, type Bulk } from './parts';
import type { Project } from './project';

const OWNER_FILE = 'owner.json';
const ownerSchema = z.object({
  name: z.string(),
  path: z.string().nullable(),
  fileChecksum: z.string().nullable().default(null),
  pid: z.int().positive(),
});

export const HEARTBEAT_INTERVAL_MS = 5000;
const HEARTBEAT_TIMEOUT_MS = 4 * HEARTBEAT_INTERVAL_MS;

export interface UnsavedWork {
  /** The name of the recovery directory. */
  id: string;
  name: string;
  /** The path of the project file, or null if the project was never saved. */
  path: string | null;
  /** Checksum of the version of that file that the edits are based on. */
  fileChecksum: string | null;
  savedMs: number;
}

export async function writeBulk({ folder, bulk }: { folder: string; bulk: Bulk }): Promise<void> {
  // The JSON header is written last, so that its presence means that all the parts are complete.
  for (const [name, bytes] of Object.entries(serializeBulk(bulk)).reverse())
    await writeAtomically(join(folder, name), bytes);
}

/**
 * Updates the directory, which holds a complete project at every moment. `rewriteBulks` also replaces existing series
 * and results, which are in an earlier format if an earlier release wrote them.
 */
export async function writeRecovery(
  directory: string,
  project: Project,
  { name, path, fileChecksum }: Pick<UnsavedWork, 'name' | 'path' | 'fileChecksum'>,
  write: typeof writeBulk,
  rewriteBulks: boolean,
): Promise<void> {
  await mkdir(directory, { recursive: true });
  const existingFiles = await readdir(directory);
  const bulks = listBulks(project);
  for (const bulk of bulks)
    if (rewriteBulks || !existingFiles.includes(`${bulk.name}.json`)) await write({ folder: directory, bulk });
  await writeAtomically(join(directory, OWNER_FILE), JSON.stringify({ name, path, fileChecksum, pid: process.pid }));
  await writeAtomically(join(directory, MANIFEST_PART), serializeManifest(project));
  const retainedPrefixes = [OWNER_FILE, MANIFEST_PART, ...bulks.map((bulk) => `${bulk.name}.`)];
  for (const file of existingFiles)
    if (!retainedPrefixes.some((prefix) => file.startsWith(prefix))) await rm(join(directory, file), { force: true });
}

export async function readRecovery({ folder, name }: { folder: string; name: string }): Promise<Project> {
  const parts = (await readdir(folder)).map(async (part) => [part, await readFile(join(folder, part))]);
  return deserializeProject(Object.fromEntries(await Promise.all(parts)), `The unsaved work on ${name}`);
}

/** Marks the unsaved work in `directory` as still in use, for `HEARTBEAT_TIMEOUT_MS`. */
export function writeHeartbeat(directory: string): Promise<void> {
  return utimes(join(directory, OWNER_FILE), new Date(), new Date());
}

/** Returns whether another Helioplan owns the work. A live `pid` alone proves nothing, because PIDs are reused. */
function isOwnerRunning(pid: number, heartbeatMs: number): boolean {
  if (pid === process.pid || Math.abs(Date.now() - heartbeatMs) > HEARTBEAT_TIMEOUT_MS) return false;
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Lists the recoverable projects that no other running process owns, newest first. */
export async function listRecoveries(rootDirectory: string): Promise<UnsavedWork[]> {
  const readRecoveryEntry = async (id: string): Promise<UnsavedWork[]> => {
    const { pid, ...owner } = ownerSchema.parse(
      JSON.parse(await readFile(join(rootDirectory, id, OWNER_FILE), 'utf8')),
    );
    const savedMs = (await stat(join(rootDirectory, id, MANIFEST_PART))).mtimeMs;
    const heartbeatMs = (await stat(join(rootDirectory, id, OWNER_FILE))).mtimeMs;
    return isOwnerRunning(pid, heartbeatMs) ? [] : [{ id, savedMs, ...owner }];
  };
  const ids = await readdir(rootDirectory).catch(() => []);
  const entries = await Promise.all(ids.map((id) => readRecoveryEntry(id).catch(() => [])));
  return entries.flat().sort((a, b) => b.savedMs - a.savedMs);
}
