import { Composer, CST, Lexer, LineCounter, Parser } from 'yaml';
import { packageRejected } from '../../base/errors';
import { printable } from '../../base/printable';

export const MAX_DEPTH = 64;
/** Values and punctuation, of which a line has two or three. The library needs up to a kilobyte for each. */
const MAX_TOKENS = 30_000;
const MAX_PROBLEM_LENGTH = 200;
const OPTIONS = { schema: 'core', merge: false, uniqueKeys: false, resolveKnownTags: false };

type Place = number | number[] | { offset: number };

/** The library's tree of one document. Its `parseDocument` would go on after an error, and collect every other. */
export function parseYamlTree(file: string, text: string): unknown {
  const lines = new LineCounter();
  let failure: Error | undefined;

  function fail(place: Place, problem: string): never {
    const [offset = 0] = typeof place === 'object' && 'offset' in place ? [place.offset] : [place].flat();
    const { line, col } = lines.linePos(offset);
    // The library catches this at each level, and reports it again.
    throw (failure ??= packageRejected(
      `${file} is not valid YAML: ${printable(problem, MAX_PROBLEM_LENGTH)} at line ${line}, column ${col}.`,
    ));
  }

  function* checked(tokens: Iterable<CST.Token>): Generator<CST.Token> {
    let documents = 0;
    for (const token of tokens) {
      if (token.type === 'error') fail(token, token.message);
      if (token.type === 'document' && ++documents > 1) fail(token, 'A second document starts');
      yield token;
    }
  }

  const composer = Object.assign(new Composer(OPTIONS), {
    onError(place: Place, code: string, problem: string, isWarning?: boolean): void {
      if (!isWarning || code === 'TAG_RESOLVE_FAILED') fail(place, problem);
    },
  }) as Composer;
  const [document] = composer.compose(checked(tokensOf(file, text, lines)), true, text.length);
  const [error] = document?.errors ?? [];
  return error ? fail(error.pos, error.message) : document?.contents;
}

function* tokensOf(file: string, text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let count = 0;
  for (const lexeme of new Lexer().lex(text.replace(/\r\n?/g, '\n'))) {
    if (lexeme.trim() !== '' && lexeme !== CST.SCALAR && ++count > MAX_TOKENS) {
      throw packageRejected(`${file} has more than ${MAX_TOKENS.toLocaleString('en')} YAML tokens.`);
    }
    yield* parser.next(lexeme);
    // Before the library recurses that deep. The exact depth is known only later.
    if (parser.stack.length > 2 * MAX_DEPTH)
      throw packageRejected(`${file} is nested more than ${MAX_DEPTH} levels deep.`);
  }
  yield* parser.end();
}
