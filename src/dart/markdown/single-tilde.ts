import type MarkdownIt from 'markdown-it';

/** Not a character code, so that a single tilde never pairs with markdown-it's own `~~`. */
const MARKER = -1;

/** GitHub strikes through `~text~` as well as `~~text~~`. */
export function singleTilde(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('strikethrough', 'single_tilde', (state, isLookingAhead) => {
    if (isLookingAhead || state.src[state.pos] !== '~') return false;
    const { length, can_open: open, can_close: close } = state.scanDelims(state.pos, true);
    if (length > 1) return false;
    state.push('text', '', 0).content = '~';
    state.delimiters.push({ marker: MARKER, length: 0, token: state.tokens.length - 1, end: -1, open, close });
    state.pos++;
    return true;
  });
  markdown.inline.ruler2.after('balance_pairs', 'single_tilde', ({ tokens, delimiters, tokens_meta: meta }) => {
    for (const list of [delimiters, ...meta.map((each) => each?.delimiters ?? [])])
      for (const { marker, token, end } of list) {
        if (marker !== MARKER || end < 0) continue;
        Object.assign(tokens[token] ?? {}, { type: 's_open', tag: 's', nesting: 1, content: '' });
        Object.assign(tokens[list[end]?.token ?? -1] ?? {}, { type: 's_close', tag: 's', nesting: -1, content: '' });
      }
    return true;
  });
}
