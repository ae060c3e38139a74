import { parseQuery } from './query';
import { joinedText } from './search';

/** The number of letters to insert, delete, replace or swap to turn one text into the other. */
function editDistance(a: string, b: string): number {
  let [older, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] : undefined;
      const replace = (previous[j - 1] ?? 0) - Number(a[i - 1] === b[j - 1]);
      row.push(1 + Math.min(previous[j] ?? 0, row[j - 1] ?? 0, replace, swap ?? Infinity));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

/**
 * Returns the name that is nearest to the search's words, allowing one typing error in a short name and two in a longer
 * one.
 */
export function nearestName(search: string, names: string[]): string | null {
  const wanted = joinedText(parseQuery(search).text);
  let best: string | null = null;
  let limit = wanted.length < 3 ? -1 : wanted.length < 6 ? 1 : 2;
  for (const name of names) {
    const joined = name.replaceAll('_', '').toLowerCase();
    const distance = Math.abs(joined.length - wanted.length) <= limit ? editDistance(wanted, joined) : Infinity;
    if (distance <= limit) [best, limit] = [name, distance - 1];
  }
  return best;
}
