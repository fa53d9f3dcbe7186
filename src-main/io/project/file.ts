import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { MB } from '../files';
import { unzipBounded } from '../unzip';
import { decodeJsonPart, MANIFEST_PART, PROJECT_EXTENSION, type ProjectParts } from './json-parts';
import { DamagedError, deserializeProject, serializeProject } from './parts';
import type { Project } from './project';
import { readInputFile } from './read-input';

/** Twenty-five years of 5-minute weather and prices unpack to 84 MB. */
const UNPACKED_LIMIT_BYTES = 1000 * MB;
/** The zip library does not verify the archive's own checksums. */
const CHECKSUMS_PART = 'checksums.json';

export function isProjectPath(path: string): boolean {
  return path.toLowerCase().endsWith(PROJECT_EXTENSION);
}

/** Returns the project's name, which is its file name without the extension. */
export function getProjectName(path: string): string {
  return isProjectPath(path) ? basename(path).slice(0, -PROJECT_EXTENSION.length) : basename(path);
}

/** Returns the SHA-256 of `data`, in hexadecimal. */
export function computeChecksum(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}

function encodeChecksums(parts: ProjectParts): Buffer {
  const checksumEntries = Object.keys(parts)
    .sort()
    .map((name) => [name, computeChecksum(parts[name])]);
  return Buffer.from(JSON.stringify(Object.fromEntries(checksumEntries), null, 1));
}

export function packProject(project: Project): Uint8Array {
  const parts = serializeProject(project);
  return zipSync({ ...parts, [CHECKSUMS_PART]: encodeChecksums(parts) }, { level: 3 });
}

export function unpackProject(bytes: Uint8Array, name: string): Project {
  let archive: ProjectParts;
  try {
    archive = unzipBounded({ name, bytes }, UNPACKED_LIMIT_BYTES);
  } catch (error) {
    throw /limit of/.test(String(error)) ? error : new DamagedError(name, 'it is not a whole zip archive');
  }
  const { [CHECKSUMS_PART]: checksums, ...parts } = archive;
  const project = deserializeProject(parts, name);
  if (checksums && !encodeChecksums(parts).equals(checksums))
    throw new DamagedError(name, 'its checksums do not match');
  return project;
}

/** Returns the format version of a project file, or null if its manifest is unreadable. Unpacks no other part. */
export function readFormatVersion(bytes: Uint8Array): number | null {
  try {
    const parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => name === MANIFEST_PART && originalSize <= UNPACKED_LIMIT_BYTES,
    });
    return decodeJsonPart<{ version?: number }>(parts, MANIFEST_PART).version ?? null;
  } catch {
    return null;
  }
}

/** Reads and validates a project file. Errors refer to the file as `name`. */
export async function readProject(path: string, name = basename(path)): Promise<Project> {
  return unpackProject((await readInputFile({ path, name })).bytes, name);
}
