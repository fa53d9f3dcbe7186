import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../../app/contract';
import { IPC } from './ipc-names';

const bridge: Bridge = {
  call: (channel, input) => ipcRenderer.invoke(IPC.call, channel, input),
  // The page passes a `File`, never a path, so it can register only files that the user selected.
  offerFile: (file) => ipcRenderer.invoke(IPC.offerFile, webUtils.getPathForFile(file)),
  listen(onEvent, onLink) {
    ipcRenderer.on(IPC.event, (_, event) => onEvent(event));
    onLink(true);
  },
};

contextBridge.exposeInMainWorld('helioplan', bridge);
