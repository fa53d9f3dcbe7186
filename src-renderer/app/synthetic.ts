import { getContext, setContext } from 'svelte';

const CONTEXT_KEY = Symbol('synthetic');

/** Tells descendant charts and tables whether they use synthetic weather, so that their exports are labelled. */
export function setSyntheticContext(isSynthetic: () => boolean): void {
  setContext(CONTEXT_KEY, isSynthetic);
}

export function getSyntheticContext(): () => boolean {
  return getContext(CONTEXT_KEY) ?? (() => false);
}
