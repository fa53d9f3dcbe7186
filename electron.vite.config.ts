import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { assemblyScript } from './resources/build/assemblyscript.ts';

/** On a busy machine the bundler would otherwise remark on its own speed, to someone who only ran `npm start`. */
const checks = { bundlerTimings: false };

export default defineConfig({
  main: {
    plugins: [assemblyScript()],
    build: { rolldownOptions: { checks, input: { index: 'src-main/hosts/electron/main.ts' } } },
  },
  preload: {
    // A sandboxed preload script must be one CommonJS file.
    build: {
      rolldownOptions: {
        input: { index: 'src-main/hosts/electron/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte({ configFile: false })],
    build: {
      // One flat folder, which the hosts read whole. The browser host also serves it to browsers older than Electron's.
      assetsDir: '',
      assetsInlineLimit: 0,
      target: 'chrome120',
      minify: true,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { checks, input: 'src-renderer/index.html' },
    },
  },
});
