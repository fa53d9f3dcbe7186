/** Returns `compute` with an unbounded cache. Inputs with the same `getKey` share the first one's result. */
export function memoise<I, O>(
  compute: (input: I) => O,
  getKey: (input: I) => unknown = (input) => input,
): (input: I) => O {
  const cache = new Map<unknown, O>();
  return (input) => {
    const key = getKey(input);
    let result = cache.get(key);
    if (result === undefined && !cache.has(key)) cache.set(key, (result = compute(input)));
    return result as O;
  };
}
