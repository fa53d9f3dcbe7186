import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Writes `html` to a private temporary directory, calls `callback`, and deletes the directory. A report is too large
 * for a `data:` URL.
 */
export async function withPageFile<T>(
  html: string,
  callback: (path: string, directory: string) => Promise<T>,
): Promise<T> {
  const directory = await mkdtemp(join(tmpdir(), 'helioplan-print-'));
  try {
    const path = join(directory, 'page.html');
    await writeFile(path, html);
    return await callback(path, directory);
  } finally {
    // On Windows, a browser's child processes lock their files briefly after it exits.
    await rm(directory, { recursive: true, force: true, maxRetries: 5 }).catch(() => {});
  }
}
