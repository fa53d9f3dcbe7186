import { resolve } from 'node:path';
import { vi } from 'vitest';
import { unwrap } from '../../src-main/app/contract';
import { launch } from '../../src-main/hosts/electron/launch';
import '../../src-main/hosts/electron/preload';
import { fake, isPrevented, resetFake } from '../support/fake-electron';

export const waitUntil = (predicate) => vi.waitUntil(predicate, { timeout: 120_000, interval: 10 });

/** Launches the Electron host against the fake Electron module, and returns its preload bridge. */
export async function launchElectron(directory, argv = []) {
  resetFake(directory);
  await launch(resolve('out'), argv);
  const bridge = globalThis.helioplan;
  return {
    bridge,
    call: async (channel, input = {}) => unwrap(await bridge.call(channel, input)),
    /** Closes the window, answering “Don’t save” if asked. */
    async close() {
      fake.answers = [{ response: 1 }];
      if (!fake.window.destroyed) isPrevented(fake.window, 'close');
      await waitUntil(() => fake.quit);
    },
  };
}
