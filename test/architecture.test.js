import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

/** Returns each source file's run-time imports of other source files. Type-only imports are erased, so they are omitted. */
function readImportGraph() {
  const paths = ['src-main', 'src-renderer']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => join(root, path)))
    .filter((path) => /\.(ts|svelte)$/.test(path) && !path.includes('.svelte-check'));
  const listImports = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^\s*(?:import|export) (?!type )[^;]*?from '(\.[^']*)';/gm)]
      .map(([, specifier]) => join(dirname(path), specifier))
      .flatMap((base) => [base, `${base}.ts`, join(base, 'index.ts')].find((file) => paths.includes(file)) ?? []);
  // A recursive Svelte component imports itself.
  return new Map(paths.map((path) => [path, listImports(path).filter((file) => file !== path)]));
}

function findCycles(graph) {
  const [finished, cycles] = [new Set(), []];
  function visit(path, stack) {
    if (stack.includes(path)) cycles.push([...stack.slice(stack.indexOf(path)), path].join(' > '));
    else if (!finished.has(path)) {
      for (const imported of graph.get(path)) visit(imported, [...stack, path]);
      finished.add(path);
    }
  }
  for (const path of graph.keys()) visit(path, []);
  return cycles;
}

it('has no import cycle', () => {
  const graph = readImportGraph();
  expect(findCycles(graph)).toEqual([]);

  const entry = join('src-main', 'hosts', 'cli', 'main.ts');
  graph.get(graph.get(entry)[0]).push(entry);
  expect(findCycles(graph)).not.toEqual([]);
});
