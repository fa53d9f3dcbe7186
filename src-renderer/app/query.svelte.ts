import { untrack } from 'svelte';
import { getErrorMessage } from '../../src-main/util/errors';

export interface Query<T> {
  /** Keeps the previous value while the next is loading. */
  readonly value: T | undefined;
  readonly error: string | undefined;
  readonly loading: boolean;
}

/**
 * Creates a reactive query for the lifetime of the calling component. Calls `load` whenever the JSON of `getKey()`
 * changes, one request at a time. A null key disables the query.
 */
export function createQuery<T>(getKey: () => unknown, load: () => Promise<T>): Query<T> {
  const currentKey = $derived(JSON.stringify(getKey()));
  let response = $state.raw<{ key: string; value?: T; error?: string }>({ key: 'null' });
  let isFetching = $state(false);

  async function fetchResponse(requestedKey: string): Promise<void> {
    isFetching = true;
    try {
      response = { key: requestedKey, value: requestedKey === 'null' ? undefined : await load() };
    } catch (error) {
      response = { key: requestedKey, error: getErrorMessage(error) };
    }
    isFetching = false;
  }

  $effect(() => {
    if (!isFetching && currentKey !== response.key) untrack(() => void fetchResponse(currentKey));
  });

  return {
    get value() {
      return currentKey === 'null' ? undefined : response.value;
    },
    get error() {
      return currentKey === response.key ? response.error : undefined;
    },
    get loading() {
      return currentKey !== response.key;
    },
  };
}
