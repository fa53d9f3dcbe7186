import type { Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';

const CHUNK_CHARACTERS = 200_000;

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Yields the JSON of plain data in fragments, each at most one array of primitives. */
function* generateJsonFragments(value: unknown): Generator<string> {
  const isArray = Array.isArray(value);
  if (!isNested(value) || (isArray && !isNested(value[0]))) return yield JSON.stringify(value) ?? 'null';
  const entries = Object.entries(value).filter(([, item]) => isArray || item !== undefined);
  yield isArray ? '[' : '{';
  for (const [i, [key, item]] of entries.entries()) {
    yield (i > 0 ? ',' : '') + (isArray ? '' : `${JSON.stringify(key)}:`);
    yield* generateJsonFragments(item);
  }
  yield isArray ? ']' : '}';
}

/**
 * Writes `value` as JSON and ends `stream`. Yields to the event loop between chunks, because a week-long study is
 * megabytes of JSON.
 */
export async function endWithJson(stream: Writable, value: unknown): Promise<void> {
  let chunk = '';
  for (const fragment of generateJsonFragments(value)) {
    chunk += fragment;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    stream.write(chunk);
    chunk = '';
    await nextTurn();
  }
  stream.end(chunk);
}
