export interface Piece {
  text: string;
  change?: 'removed' | 'added';
}

/** A version number is one token. */
const tokensOf = (text: string): string[] => text.match(/\s*(?:\d[\w.+-]*|[\w$]+|\S)/g) ?? [];

/** Merges two signatures by their longest common sequence of tokens. Differences in white space are ignored. */
function merge(before: string, after: string): Piece[] {
  const was = tokensOf(before);
  const is = tokensOf(after);
  const width = is.length + 1;
  const lengths = new Uint16Array((was.length + 1) * width);
  const common = (i: number, j: number): number => lengths[i * width + j] ?? 0;
  const isSame = (i: number, j: number): boolean => was[i]?.trim() === is[j]?.trim();
  for (let i = was.length - 1; i >= 0; i--)
    for (let j = is.length - 1; j >= 0; j--)
      lengths[i * width + j] = isSame(i, j) ? common(i + 1, j + 1) + 1 : Math.max(common(i + 1, j), common(i, j + 1));

  const pieces: Piece[] = [];
  function add(text = '', change?: Piece['change']): void {
    const last = pieces.at(-1);
    if (last && last.change === change) last.text += text;
    else pieces.push({ text, change });
  }
  for (let i = 0, j = 0; i < was.length || j < is.length;) {
    if (isSame(i, j)) add(is[(i++, j++)]);
    else if (i < was.length && (j === is.length || common(i + 1, j) >= common(i, j + 1))) add(was[i++], 'removed');
    else add(is[j++], 'added');
  }
  return pieces;
}

/** Replaces the lines between the first and the last one with an ellipsis, if that saves at least two lines. */
function shortened(text: string): string {
  const lines = text.split('\n');
  return lines.length < 5 ? text : [lines[0], '  …', lines.at(-1)].join('\n');
}

/** One signature in which only the differences are marked, and long unchanged parts are left out. */
export const signatureDiff = (before: string, after: string): Piece[] =>
  merge(before, after).map(({ text, change }) => ({ change, text: change ? text : shortened(text) }));
