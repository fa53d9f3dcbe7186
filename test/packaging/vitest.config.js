import { defineConfig } from 'vitest/config';

// These install packages, so they need the registry, and are kept out of `npm test`.
export default defineConfig({
  test: { include: ['test/packaging/*.check.js'], testTimeout: 900_000, hookTimeout: 900_000, fileParallelism: false },
});
