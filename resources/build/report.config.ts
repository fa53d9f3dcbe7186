import { defineConfig } from 'vite';

/** Builds the script and the style sheet that are inlined in every exported report. */
export default defineConfig({
  publicDir: false,
  build: {
    outDir: 'out/report',
    target: 'es2022',
    lib: {
      entry: 'src-renderer/report/main.ts',
      formats: ['iife'],
      name: 'report',
      fileName: () => 'report.js',
      cssFileName: 'report',
    },
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
