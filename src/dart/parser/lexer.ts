export interface Token {
  kind: 'word' | 'string' | 'number' | 'mark';
  text: string;
  start: number;
  /** The doc comment before the token, with its comment markers. */
  doc: string;
  /** For an opening bracket, or a `<` that can start type arguments, the index of the closing token. Otherwise -1. */
  partner: number;
}

const PLAIN = /[a-zA-Z_$][\w$]*|\d[\w]*(?:\.\d\w*)?|=>|[=!<]=|[^]/uy;
const SPACE = /[\s\uFEFF]+/y;
const LINE = /.*/y;
const STRING_START = /r?(?:'''|"""|'|")/y;

function matchAt(pattern: RegExp, source: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(source)?.[0] ?? '';
}

/**
 * The index after the comment at `start`. Returns `start` if there is no comment, and -1 if the comment never ends.
 * Block comments can be nested.
 */
function commentEnd(source: string, start: number): number {
  if (source.startsWith('//', start)) {
    const end = source.indexOf('\n', start);
    return end < 0 ? source.length : end;
  }
  if (!source.startsWith('/*', start)) return start;
  for (let index = start, depth = 0; index < source.length;) {
    const step = Number(source.startsWith('/*', index)) - Number(source.startsWith('*/', index));
    index += step === 0 ? 1 : 2;
    if ((depth += step) === 0) return index;
  }
  return -1;
}

/**
 * The index after the string at `start`, including its interpolations, or -1 if the string never ends. A single-line
 * string ends at the end of its line at the latest.
 */
function stringEnd(source: string, start: number): number {
  // A stack with the opening quotes of each open string, and a `{` for each open block of interpolated code.
  const open: string[] = [];
  let index = start;
  do {
    const within = open.at(-1) ?? '{';
    if (within === '{') {
      const opening = matchAt(STRING_START, source, index);
      const afterComment = commentEnd(source, index);
      if (afterComment < 0) return -1;
      if (opening || source[index] === '{') open.push(opening || '{');
      else if (source[index] === '}') open.pop();
      index = afterComment > index ? afterComment : index + (opening || matchAt(PLAIN, source, index)).length;
      continue;
    }
    const isRaw = within.startsWith('r');
    const quote = within.replace('r', '');
    if (source.startsWith(quote, index)) {
      open.pop();
      index += quote.length;
    } else if (source[index] === '\n' && quote.length === 1) open.pop();
    else if (!isRaw && source.startsWith('${', index)) {
      open.push('{');
      index += 2;
    } else index += !isRaw && source[index] === '\\' ? 2 : 1;
  } while (open.length > 0 && index < source.length);
  return open.length > 0 ? -1 : index;
}

/** `source` must use `\n` for line ends. `brokenAt` is the start of a string or comment that never ends. */
export function tokenize(source: string): { tokens: Token[]; brokenAt: number | null } {
  const tokens: Token[] = [];
  let doc = '';
  let index = source.startsWith('#!') ? matchAt(LINE, source, 0).length : 0;
  while ((index += matchAt(SPACE, source, index).length) < source.length) {
    const isString = matchAt(STRING_START, source, index) !== '';
    const end = isString ? stringEnd(source, index) : commentEnd(source, index);
    if (end < 0) return { tokens: paired(tokens), brokenAt: index };
    const text = end > index ? source.slice(index, end) : matchAt(PLAIN, source, index);
    if (isString || end === index) {
      const kind = isString ? 'string' : /^[a-zA-Z_$]/.test(text) ? 'word' : /^\d/.test(text) ? 'number' : 'mark';
      tokens.push({ kind, text, start: index, doc, partner: -1 });
      doc = '';
    } else if (text.startsWith('///')) doc = doc.startsWith('///') ? `${doc}\n${text}` : text;
    else if (/^\/\*\*[^/]/.test(text)) doc = text;
    index += text.length;
  }
  return { tokens: paired(tokens), brokenAt: null };
}

const OPENERS: Record<string, string> = { ')': '(', ']': '[' };

/**
 * Sets the `partner` of each opening bracket. Braces pair only with braces, so an unmatched `(` or `[` affects only its
 * own block and statement. A `<` pairs only if every token up to its `>` could be part of a type.
 */
function paired(tokens: Token[]): Token[] {
  // A stack of the open brackets. Each entry lists the unclosed `<` tokens directly inside that bracket.
  const open: { opener?: Token; isLoop?: boolean; angles: Token[] }[] = [{ angles: [] }];
  const leaveBrackets = (): void => {
    while (open.length > 1 && open.at(-1)?.opener?.text !== '{') open.pop();
  };
  tokens.forEach((token, index) => {
    const { kind, text } = token;
    if (text === '}' || (text === ';' && !open.at(-1)?.isLoop)) leaveBrackets();
    const { opener, angles = [] } = open.at(-1) ?? {};
    if (text === '{' || text === '(' || text === '[') {
      if (text !== '(') angles.length = 0;
      open.push({ opener: token, isLoop: tokens[index - 1]?.text === 'for', angles: [] });
    } else if (opener && (text === '}' || (kind === 'mark' && OPENERS[text] === opener.text))) {
      opener.partner = index;
      open.pop();
    } else if (text === '<') angles.push(token);
    else if (text === '>') Object.assign(angles.pop() ?? {}, { partner: index });
    else if (kind !== 'word' && !/^[,.?@]$/.test(text)) angles.length = 0;
  });
  return tokens;
}
