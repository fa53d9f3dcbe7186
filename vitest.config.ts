import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { assemblyScript } from './resources/build/assemblyscript.ts';

export default defineConfig({
  plugins: [assemblyScript(), svelte({ configFile: false })],
  // Importing the real package would start the download of its binary.
  resolve: { alias: { electron: resolve('test/support/fake-electron.js') } },
  // The timeout only ends a hung test; no test's answer depends on it.
  test: {
    include: ['test/**/*.test.js'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    server: { deps: { inline: ['electron-store'] } },
  },
});
