import { getErrorMessage } from '../../src-main/util/errors';

const SUCCESS_NOTICE_TIMEOUT_MS = 5000;
/** Errors on these channels come from the file system, so an edit does not resolve them. */
const DISK_CHANNELS = /^(project\.save|project\.sendCopy|files\.save|export\.)/;

export interface Notice {
  tone: 'good' | 'warning' | 'error';
  text: string;
  /** The channel of the failed request, if any. */
  channel?: string;
}

/**
 * Toast notifications. A success times out, an error is removed once its cause is resolved, and a warning stays until
 * dismissed.
 */
class Notices {
  list = $state.raw<Notice[]>([]);

  /** Maps each error message to the channel that raised it. */
  readonly #failures = new Map<string, string>();

  show(tone: Notice['tone'], text: string): void {
    const notice = { tone, text, channel: this.#failures.get(text) };
    if (tone === 'good') this.#dropErrors(({ channel }) => channel === undefined);
    this.list = [...this.list.filter((other) => other.text !== text && other.tone !== 'good').slice(-2), notice];
    if (tone === 'good') setTimeout(() => this.dismiss(notice), SUCCESS_NOTICE_TIMEOUT_MS);
  }

  failed(channel: string, error: unknown): void {
    this.#failures.set(getErrorMessage(error), channel);
  }

  /**
   * Removes earlier errors of `channel`. A successful edit also removes all errors that are not from the file system.
   */
  succeeded(channel: string): void {
    const isEdit = /^(edit\.|import\.add|log\.(add|remove)|data\.remove)/.test(channel);
    this.#dropErrors((error) => error.channel === channel || (isEdit && !DISK_CHANNELS.test(error.channel ?? '')));
  }

  #dropErrors(isResolved: (error: Notice) => boolean): void {
    const remaining = this.list.filter((notice) => notice.tone !== 'error' || !isResolved(notice));
    if (remaining.length < this.list.length) this.list = remaining;
  }

  dismissText(text: string): void {
    this.#dropErrors((error) => error.text === text);
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }
}

export const notices = new Notices();

/** Runs `action`. If it throws, shows the error as a notice and returns undefined. */
export async function runWithErrorNotice<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    notices.show('error', getErrorMessage(error));
    return undefined;
  }
}
