import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import manifest from '../../package.json' with { type: 'json' };

const SUFFIX = '.as.ts?wasm';
const OPTIONS = { enable: ['simd'], optimizeLevel: 3, runtime: 'stub', noAssert: true };
/** Compiled modules are cached, because each takes seconds to compile and every build and test run needs them. */
const CACHE_DIRECTORY = join('out', 'wasm');

async function compileCached(path: string): Promise<Buffer> {
  const source = readFileSync(path, 'utf8');
  const cacheKey = JSON.stringify([source, OPTIONS, manifest.devDependencies.assemblyscript]);
  const cachePath = join(CACHE_DIRECTORY, `${createHash('sha256').update(cacheKey).digest('hex')}.wasm`);
  if (existsSync(cachePath)) return readFileSync(cachePath);
  const { compileString } = await import('assemblyscript/asc');
  const { error, stderr, binary } = await compileString(source, OPTIONS);
  if (error || !binary) throw new Error(`${path} does not compile:\n${stderr.toString()}`);
  mkdirSync(CACHE_DIRECTORY, { recursive: true });
  writeFileSync(`${cachePath}.${process.pid}`, binary);
  renameSync(`${cachePath}.${process.pid}`, cachePath);
  return Buffer.from(binary);
}

/** Lets `import base64 from './name.as.ts?wasm'` compile one AssemblyScript file to WebAssembly with SIMD. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const binary = await compileCached(id.slice(0, -'?wasm'.length));
      return `export default ${JSON.stringify(binary.toString('base64'))};`;
    },
  };
}
