import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../util/errors';
import { checkFileSize } from '../../io/files';

/** Stores uploaded files in a private temporary directory, under generated names. */
export class Uploads {
  #folder: Promise<string> | undefined;
  #count = 0;

  /** Writes the request body to a file, and returns its path. */
  async receive(request: IncomingMessage, name: string): Promise<string> {
    const length = request.headers['content-length'];
    if (length === undefined) throw new InputError(`${name} was sent without its size.`);
    checkFileSize(name, Number(length));
    this.#folder ??= mkdtemp(join(tmpdir(), 'helioplan-uploads-'));
    const path = join(await this.#folder, String(++this.#count));
    await pipeline(request, createWriteStream(path));
    return path;
  }

  async remove(): Promise<void> {
    if (this.#folder) await rm(await this.#folder, { recursive: true, force: true });
  }
}
