import { PROJECT_EXTENSION, type PickedFile } from '../../src-main/app/contract';
import { uploadFiles } from './files';
import { runWithErrorNotice, notices } from './notices.svelte';
import { openProjectFile } from './project-actions';

type DropHandler = (files: PickedFile[]) => unknown;

/** Routes files dropped on the window: a project file is opened, and other files go to the registered handler. */
class FileDrops {
  /** True while files are dragged over the window. */
  hovering = $state(false);
  #taker: DropHandler | undefined;

  /** Registers `handler` for the lifetime of the calling component. */
  accept(handler: DropHandler): void {
    $effect(() => {
      this.#taker = handler;
      return () => {
        if (this.#taker === handler) this.#taker = undefined;
      };
    });
  }

  async receive(files: File[]): Promise<void> {
    const projectFile = files.find((file) => file.name.toLowerCase().endsWith(PROJECT_EXTENSION));
    await runWithErrorNotice(async () => {
      if (projectFile) await openProjectFile((await uploadFiles([projectFile]))[0]);
      else if (this.#taker) await this.#taker(await uploadFiles(files));
      else notices.show('warning', 'Drop weather and price files on Weather and prices, in an open project.');
    });
  }
}

export const fileDrops = new FileDrops();
