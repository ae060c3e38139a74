import { CST, Lexer } from 'yaml';

/** The private members of the library's lexer that Pubgate relies on. Because of them, package.json pins its version. */
interface LexerInternals {
  /** The indentation that the next line needs in order to continue the current value. */
  indentNext: number;
  /** The offset of the current lexeme. The lexer adds the lexeme's length when it resumes. */
  pos: number;
  parseFlowCollection(): Generator<string, unknown>;
  parseQuotedScalar(): Generator<string, unknown>;
}

export type LexemeKind = CST.TokenType | 'plain' | 'block-text' | null;

/** Splits YAML into lexemes. It also accepts some indentation that is invalid YAML, because `dart pub` does. */
export function* lexemesOf(text: string): Generator<[LexemeKind, string]> {
  const lexer = new Lexer();
  const internals = lexer as unknown as LexerInternals;
  ignoreIndentation(internals, 'parseFlowCollection');
  ignoreIndentation(internals, 'parseQuotedScalar');

  let kind: LexemeKind = null;
  let isBlockScalar = false;
  for (const lexeme of lexer.lex(text)) {
    const previous: LexemeKind = kind;
    // The library emits a "scalar" marker before unquoted text, so the lexeme after that marker is the text.
    kind = previous !== 'scalar' ? CST.tokenType(lexeme) : isBlockScalar ? 'block-text' : 'plain';
    if (kind === 'block-scalar-header') isBlockScalar = true;

    if (kind === 'block-text') {
      isBlockScalar = false;
      // A tab within the indentation ends a block scalar. The library includes that line in order to refuse it.
      const end = tabIndent(lexeme, internals.indentNext - 1)?.lineStart ?? lexeme.length;
      internals.pos -= lexeme.length - end;
      yield [kind, lexeme.slice(0, end)];
    } else {
      // The library refuses a tab between "-" and a key.
      yield [kind, kind === 'space' && previous === 'seq-item-ind' ? ' '.repeat(lexeme.length) : lexeme];
    }
  }
}

/** Lets a value in brackets or quotes continue in any column of the next line. */
function ignoreIndentation(lexer: LexerInternals, method: 'parseFlowCollection' | 'parseQuotedScalar'): void {
  const parse = lexer[method].bind(lexer);
  lexer[method] = function* (): Generator<string, unknown> {
    const { indentNext } = lexer;
    lexer.indentNext = 0;
    const next = yield* parse();
    lexer.indentNext = indentNext;
    return next;
  };
}

/** Finds the first line that starts with at most `maxSpaces` spaces and a tab. */
export function tabIndent(lines: string, maxSpaces: number): { lineStart: number; tab: number } | undefined {
  for (const { index, 0: indent } of lines.matchAll(/(?<=^|\n) *\t/g)) {
    if (indent.length - 1 <= maxSpaces) return { lineStart: index, tab: index + indent.length - 1 };
  }
  return undefined;
}
