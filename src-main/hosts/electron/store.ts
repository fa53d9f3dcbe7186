import { EventEmitter } from 'node:events';
import type { Rectangle } from 'electron';
import Store from 'electron-store';
import type { Theme } from '../../app/contract';
import { getErrorMessage } from '../../util/errors';

interface AppSettings {
  theme: Theme;
  /** Paths of the recent projects, newest first. */
  recent: string[];
  /** The directory last chosen in a file dialog. */
  folder?: string;
  window?: { bounds: Rectangle; maximized: boolean };
}

/**
 * Holds the settings in memory and mirrors them to a file, so that an error on that file never aborts a start, a
 * dialog, a save or the question on closing. Emits a setting's key when it is set.
 */
export class SettingsStore extends EventEmitter {
  readonly #settings: AppSettings = { theme: 'system', recent: [] };

  constructor() {
    super();
    this.#accessFile((file) => Object.assign(this.#settings, file.store));
  }

  get<Key extends keyof AppSettings>(key: Key): AppSettings[Key] {
    return this.#settings[key];
  }

  set<Key extends keyof AppSettings>(key: Key, value: AppSettings[Key]): void {
    this.#settings[key] = value;
    this.#accessFile((file) => file.set({ [key]: value }));
    this.emit(key);
  }

  #accessFile(operation: (file: Store<AppSettings>) => void): void {
    try {
      operation(new Store<AppSettings>({ clearInvalidConfig: true }));
    } catch (error) {
      console.warn(`The settings file is not accessible: ${getErrorMessage(error)}`);
    }
  }
}
