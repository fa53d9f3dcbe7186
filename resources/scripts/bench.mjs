import { join } from 'node:path';
import { resolvePackageBin, ensureBuilt, ROOT, runNode } from './checkout.mjs';

ensureBuilt();
runNode([
  resolvePackageBin('vite'),
  'build',
  '--config',
  'resources/build/node.config.ts',
  '--mode',
  'bench',
  '--logLevel',
  'warn',
]);
runNode([join(ROOT, 'out', 'bench', 'bench.cjs'), ...process.argv.slice(2)]);
