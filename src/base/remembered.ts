import { SECOND } from './units';

/** Shares one result of `fetch` for a while, and one failure for a moment, so that no number of callers floods its source. */
export function remembered<T>(fetch: () => Promise<T>, keepFor: number): () => Promise<T> {
  let last: { result: Promise<T>; until: number } | undefined;
  return () => {
    if (last && Date.now() < last.until) return last.result;
    const current = (last = { result: fetch(), until: Infinity });
    current.result.then(
      () => (current.until = Date.now() + keepFor),
      () => (current.until = Date.now() + 2 * SECOND),
    );
    return current.result;
  };
}
