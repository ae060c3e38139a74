import type { Parser } from 'yaml';
import { tabIndent, type LexemeKind } from './yaml-lexer';

/** Control characters and the like. The client reads them only in quotes, block scalars and comments. */
const UNPRINTABLE = /[^\t\n -~\x85\xa0-\ufefe\uff00-\ufffd]/;
const ESCAPES = /(?<surrogate>\\(?:u|U0000)[dD][89a-fA-F])|\\[^]/g;
const BLANKS = /[ \t\n]*/y;
const FLOW_LEVELS: Partial<Record<NonNullable<LexemeKind>, number>> = {
  'flow-seq-start': 1,
  'flow-map-start': 1,
  'flow-seq-end': -1,
  'flow-map-end': -1,
};

type Fail = (offset: number, problem: string, advice: string) => never;

/**
 * Refuses the text that the library reads and `dart pub` does not. Call the returned function with each lexeme, after
 * the parser has taken it.
 */
export function clientRules(text: string, parser: Parser, fail: Fail): (kind: LexemeKind, lexeme: string) => void {
  let flowLevel = 0;
  let previous = { lexeme: '', end: 0 };
  let isInBlockHeader = false;

  const blockIndent = (): number =>
    parser.stack.findLast((token) => token.type === 'block-map' || token.type === 'block-seq')?.indent ?? -1;

  /** Checks the lines that begin after `start`, up to the first token after `end`. */
  function checkTabs(start: number, end: number, maxSpaces: number): void {
    BLANKS.lastIndex = end;
    BLANKS.test(text);
    const span = text.slice(start, BLANKS.lastIndex);
    const newline = span.indexOf('\n');
    const found = newline >= 0 && tabIndent(span.slice(newline), maxSpaces);
    if (found) fail(start + newline + found.tab, 'A tab indents the line', 'Replace it with spaces.');
  }

  /** Whether the library would make up an empty key for the colon at `start`, or take a key from an earlier line. */
  function isStrayColon(start: number): boolean {
    if (flowLevel > 0) return /^[[{,]$/.test(previous.lexeme) && /[[\]{}]/.test(text.charAt(start + 1));
    const gap = text.slice(previous.end, start);
    if (!gap.includes('\n')) return /^[\]}]$/.test(previous.lexeme);
    const column = gap.length - gap.lastIndexOf('\n') - 1;
    return column !== blockIndent();
  }

  checkTabs(0, 0, Infinity);
  return (kind, lexeme) => {
    if (!kind || ['scalar', 'doc-mode', 'space', 'newline'].includes(kind)) return;
    const end = parser.offset;
    const start = end - lexeme.length;
    flowLevel += FLOW_LEVELS[kind] ?? 0;
    if (kind !== 'comment') isInBlockHeader = kind === 'block-scalar-header';

    checkLexeme(kind, lexeme, (index, problem, advice) => fail(start + index, problem, advice));
    // The decoder removes one byte-order mark. After a second mark, `dart pub` treats the line as indented.
    if (kind === 'byte-order-mark' && /\w/.test(text.charAt(end))) fail(start, 'A byte-order mark is', 'Remove it.');
    if (kind === 'map-value-ind' && isStrayColon(start))
      fail(start, 'A ":" without a key is', 'Put it directly after its key.');
    // In and after a plain scalar, a tab may follow the indentation. Elsewhere it may start a line only in brackets.
    if (kind === 'plain') checkTabs(start, end, blockIndent());
    else if (flowLevel === 0 && !isInBlockHeader) checkTabs(end, end, Infinity);

    if (kind !== 'comment') previous = { lexeme, end };
  };
}

/** The rules that do not depend on where a lexeme stands. */
function checkLexeme(kind: LexemeKind, lexeme: string, fail: Fail): void {
  const unprintable = (kind === 'plain' || kind === 'anchor') && UNPRINTABLE.exec(lexeme);
  if (unprintable) {
    const code = unprintable[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    fail(unprintable.index, `The invisible character U+${code} is`, 'Remove it.');
  }
  // The library would point at the end of the file.
  if (kind?.endsWith('quoted-scalar') && !lexeme.endsWith(lexeme.charAt(0))) {
    fail(0, 'A quote that is never closed is', 'Add the closing quote.');
  }
  for (const { index, groups } of kind === 'double-quoted-scalar' ? lexeme.matchAll(ESCAPES) : []) {
    if (groups?.surrogate) fail(index, 'An escape for half of a character is', 'Write the character itself.');
  }
  if (kind === 'tag' && lexeme.startsWith('!<')) fail(0, 'A tag that dart pub cannot read is', 'Remove it.');
  if (kind === 'directive-line' && /^%YAML\s(?!\s*1\.[1-9])/.test(lexeme)) {
    fail(0, 'A YAML version that dart pub cannot read is', 'Remove the line.');
  }
}
