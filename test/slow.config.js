import { defineConfig } from 'vitest/config';
import usual from '../vitest.config.ts';

export default defineConfig({
  ...usual,
  test: {
    ...usual.test,
    include: ['test/**/*.check.js'],
    exclude: ['test/packaging/**'],
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
