import { Composer, CST, Parser } from 'yaml';
import { packageRejected } from '../../base/errors';
import { printable } from '../../base/printable';
import { clientRules } from './yaml-client-rules';
import { lexemesOf } from './yaml-lexer';

export const MAX_DEPTH = 64;
/** Tokens are values and punctuation, usually two or three per line. The library uses up to 1 KB for each token. */
const MAX_TOKENS = 30_000;
const MAX_PROBLEM_LENGTH = 200;
/** `dart pub` is not strict either: it reads long keys, and comments without a space before them. */
const OPTIONS = { schema: 'core', merge: false, uniqueKeys: false, resolveKnownTags: false, strict: false };
/** The error that the library reports for such comments even when it is not strict. */
const TOLERATED_ERROR = /^Comments must be separated/;
/** The library treats these as warnings, but `dart pub` fails on them. */
const FATAL_WARNINGS = ['TAG_RESOLVE_FAILED', 'BAD_COLLECTION_TYPE'];

type Place = number | number[] | { offset: number };
type Fail = (place: Place, problem: string, advice?: string) => never;

/**
 * Parses one YAML document into the library's tree, and stops at the first error. The library's `parseDocument` would
 * continue and collect every error.
 */
export function parseYamlTree(file: string, source: string): unknown {
  const text = source.replace(/\r\n?/g, '\n');
  let failure: Error | undefined;

  function fail(place: Place, problem: string, advice?: string): never {
    // The library catches the error at each level, and reports it again.
    if (failure) throw failure;
    const [offset = 0] = typeof place === 'object' && 'offset' in place ? [place.offset] : [place].flat();
    const { line, col } = positionOf(text, offset);
    const message = `${file} is not valid YAML: ${printable(problem, MAX_PROBLEM_LENGTH)} at line ${line}, column ${col}.`;
    throw (failure = packageRejected(advice ? `${message} ${advice}` : message));
  }

  function* checked(tokens: Iterable<CST.Token>): Generator<CST.Token> {
    let hasDocument = false;
    for (const token of tokens) {
      if (token.type === 'error') fail(token, token.message);
      const startsDocument =
        token.type === 'document' || (token.type === 'directive' && /^%(YAML|TAG)\s/.test(token.source));
      if (hasDocument && startsDocument) fail(token, 'A second document starts', 'Keep only one.');
      if (token.type === 'document') hasDocument = true;
      yield token;
    }
  }

  const composer = Object.assign(new Composer(OPTIONS), {
    onError(place: Place, code: string, problem: string, isWarning?: boolean): void {
      if (isWarning ? FATAL_WARNINGS.includes(code) : !TOLERATED_ERROR.test(problem)) fail(place, problem);
    },
  }) as Composer;
  const [document] = composer.compose(checked(tokensOf(file, text, fail)), true, text.length);
  const [error] = document?.errors ?? [];
  return error ? fail(error.pos, error.message) : document?.contents;
}

function positionOf(text: string, offset: number): { line: number; col: number } {
  const before = text.slice(0, offset);
  return { line: before.split('\n').length, col: offset - before.lastIndexOf('\n') };
}

function* tokensOf(file: string, text: string, fail: Fail): Generator<CST.Token> {
  const parser = new Parser();
  const checkLexeme = clientRules(text, parser, fail);
  let count = 0;
  for (const [kind, lexeme] of lexemesOf(text)) {
    if (lexeme.trim() !== '' && lexeme !== CST.SCALAR && ++count > MAX_TOKENS) {
      throw packageRejected(`${file} has more than ${MAX_TOKENS.toLocaleString('en')} YAML tokens.`);
    }
    yield* parser.next(lexeme);
    checkLexeme(kind, lexeme);
    // A rough check that stops the library from recursing too deeply. `parseYaml` checks the exact depth later.
    if (parser.stack.length > 2 * MAX_DEPTH)
      throw packageRejected(`${file} is nested more than ${MAX_DEPTH} levels deep.`);
  }
  yield* parser.end();
}
