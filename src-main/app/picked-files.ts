import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { InputError } from '../util/errors';
import type { PickedFile } from './contract/state';

export interface RegisteredFile {
  path: string;
  name: string;
  /** True if `path` is a temporary copy, which must not be used as a save target. */
  uploaded: boolean;
}

/** The registry of the files that the user picked. A request can read no other input file. */
export class PickedFiles {
  readonly #files = new Map<string, RegisteredFile>();

  /** Registers `path` and returns its handle. `uploadName` is the original name if `path` is an uploaded copy. */
  add(path: string, uploadName?: string): PickedFile {
    const [id, name] = [randomUUID(), uploadName ?? basename(path)];
    this.#files.set(id, { path, name, uploaded: uploadName !== undefined });
    return { id, name };
  }

  get(id: string): RegisteredFile {
    const file = this.#files.get(id);
    if (!file) throw new InputError('That file is no longer at hand. Pick it again.');
    return file;
  }
}
