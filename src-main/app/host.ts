import type { FilePurpose } from './contract/files';
import type { Delivery, Theme } from './contract/state';

export interface OutgoingFile {
  /** The suggested file name, already sanitised. */
  name: string;
  base64: string;
}

/** The platform services that the handlers need, implemented for Electron and for the browser. */
export interface Host {
  kind: 'electron' | 'browser';
  /** Path of the built `worker.cjs`. */
  workerFile: string;
  /** The parent of the autosave directory. */
  dataFolder: string;
  backupDirectory: string;
  /** Moves project copies out of the roaming profile, and deletes expired backups. Never rejects. */
  cleanUpStorage(): Promise<void>;
  /** The directory of all projects, or null if the host lets the user choose any path. */
  projectFolder: string | null;
  theme(): Theme;
  setTheme(theme: Theme): void;
  /** Returns the paths of the project files that the Start screen lists. */
  knownProjects(): Promise<string[]>;
  noteProject(path: string): void;
  /** Returns the path to save a project to, or null if the user cancels. `replace` permits overwriting a file. */
  chooseProjectPath(request: { fileName: string; replace: boolean; current: string | null }): Promise<string | null>;
  /** Shows an Open dialog. Undefined if the host has no native dialogs. */
  pickFiles?(purpose: FilePurpose): Promise<string[]>;
  /** Renders self-contained `html` as PDF. An error's message must complete “No PDF was made: ”. */
  printPdf(html: string): Promise<Uint8Array>;
  /** Delivers `file` to the user, through a Save dialog or as a download. */
  deliver(file: OutgoingFile): Promise<Delivery>;
}
