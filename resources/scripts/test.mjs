// `npm test` runs the unit and browser tests; `npm test -- test/model` selects unit tests, and `npm test -- test/e2e`
// the browser tests. `--slow`, which `npm run test:slow` passes, selects the slow suites instead.
import { resolvePackageBin, ensureBuilt, runNode } from './checkout.mjs';

const isSlow = process.argv.includes('--slow');
const args = process.argv.slice(2).filter((argument) => argument !== '--slow');
const isEndToEnd = args.some((argument) => /e2e|\.spec\b/.test(argument));

ensureBuilt();
if (!isEndToEnd)
  runNode([resolvePackageBin('vitest'), 'run', ...(isSlow ? ['--config', 'test/slow.config.js'] : []), ...args]);
if (isEndToEnd || args.length === 0) {
  runNode([
    resolvePackageBin('@playwright/test', 'playwright'),
    'test',
    `--project=${isSlow ? 'slow' : 'usual'}`,
    ...args,
  ]);
}
