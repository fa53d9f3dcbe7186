import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import manifest from '../../package.json' with { type: 'json' };
import { assemblyScript } from './assemblyscript.ts';

/** The Node entry points. Each is one CommonJS bundle, because that format can be loaded from inside `app.asar`. */
const BUNDLES: Record<string, { entry: string; outDir: string }> = {
  cli: { entry: 'src-main/hosts/cli/main.ts', outDir: 'out/node' },
  worker: { entry: 'src-main/app/workers/worker.ts', outDir: 'out/node' },
  bench: { entry: 'test/bench/main.js', outDir: 'out/bench' },
};

export default defineConfig(({ mode }) => ({
  plugins: [assemblyScript(), svelte({ configFile: false })],
  publicDir: false,
  // The packages under `dependencies` load files of their own at run time, so they stay outside the bundles.
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
  build: {
    ssr: BUNDLES[mode].entry,
    outDir: BUNDLES[mode].outDir,
    emptyOutDir: false,
    target: 'node20',
    rolldownOptions: {
      output: {
        format: 'cjs',
        entryFileNames: `${mode}.cjs`,
        codeSplitting: false,
        dynamicImportInCjs: false,
        banner: mode === 'cli' ? '#!/usr/bin/env node' : undefined,
      },
    },
  },
}));
