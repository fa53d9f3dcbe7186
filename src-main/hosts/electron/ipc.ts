import { isAbsolute } from 'node:path';
import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { dispatch } from '../../app/dispatch';
import type { Workspace } from '../../app/workspace';
import { InputError, toReply, type Reply } from '../../util/errors';
import { IPC } from './ipc-names';
import { APP_URL } from './security';

const UNTRUSTED_SENDER_REPLY: Reply = { error: { name: 'Error', message: 'Requests from other pages are refused.' } };

/** Connects `workspace` to the top frame of `window` over IPC. Requests from any other frame are rejected. */
export function registerIpcHandlers(window: BrowserWindow, workspace: Workspace): void {
  const { webContents } = window;
  const isTrusted = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(APP_URL);
  const registerHandler = (name: string, respond: (...args: unknown[]) => Promise<Reply>): void =>
    ipcMain.handle(name, (event, ...args) => (isTrusted(event) ? respond(...args) : UNTRUSTED_SENDER_REPLY));

  registerHandler(IPC.call, (channel, input) => dispatch(workspace, channel, input));
  registerHandler(IPC.offerFile, (path) =>
    toReply(() => {
      if (typeof path === 'string' && isAbsolute(path)) return workspace.files.add(path);
      throw new InputError('That is not a file on a disk. Save it to a folder first, and add it from there.');
    }),
  );
  workspace.listen((event) => {
    if (!webContents.isDestroyed()) webContents.send(IPC.event, event);
  });
}
