import { memoise } from '../util/memoise';

/**
 * Returns this thread's cached instance of a base64 WebAssembly module. Each instance reserves gigabytes of address
 * space, and Electron allows only about 100.
 */
export const getWasmInstance = memoise(
  (base64: string): WebAssembly.Instance =>
    new WebAssembly.Instance(
      new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))),
    ),
);
