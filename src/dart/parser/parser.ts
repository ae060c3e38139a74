import { Cursor, SyntaxProblem } from './cursor';
import { readEach, readTopLevel, type Report } from './declarations';
import { tokenize } from './lexer';
import { mergeAccessors } from './members';
import { readStrings } from './metadata';
import { allowsName, UNDOCUMENTED, type DartFile, type Directive, type Documented } from './model';

/**
 * Parses a file's declarations. Bodies and initialisers are skipped token by token, so their syntax does not matter.
 */
export function parseDart(text: string): DartFile {
  const source = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const { tokens, brokenAt } = tokenize(source);
  const cursor = new Cursor(source, tokens);
  const file: DartFile = {
    ...UNDOCUMENTED,
    isPart: false,
    imports: [],
    exports: [],
    parts: [],
    declarations: [],
    errorLine: null,
  };
  let errorAt = brokenAt ?? Infinity;
  const report: Report = ({ start }) => void (errorAt = Math.min(errorAt, start));

  const declarations = readEach(cursor, report, (documented) =>
    readDirective(cursor, documented, file) ? [] : readTopLevel(cursor, documented, report),
  );
  const errorLine = errorAt === Infinity ? null : source.slice(0, errorAt).split('\n').length;
  return { ...file, declarations: mergeAccessors(declarations), errorLine };
}

/**
 * Returns false if there is no directive at the cursor.
 */
function readDirective(cursor: Cursor, documented: Documented, file: DartFile): boolean {
  const { text: keyword } = cursor.peek();
  const hasUri = cursor.peek(1).kind === 'string';
  if (keyword === 'library' && (cursor.isWord(1) || cursor.is(';', 1))) Object.assign(file, documented);
  else if (keyword === 'part' && cursor.is('of', 1)) file.isPart = true;
  else if (hasUri && /^(import|export|part)$/.test(keyword)) {
    cursor.skip();
    const uri = readStrings(cursor);
    if (keyword === 'part') file.parts.push(uri);
    else file[keyword === 'import' ? 'imports' : 'exports'].push(readCombinators(cursor, uri));
  } else return false;
  cursor.skipTo(';');
  cursor.expect(';');
  return true;
}

function readCombinators(cursor: Cursor, uri: string): Directive {
  const directive: Directive = { uri, prefix: '', shown: null, hidden: [] };
  while (cursor.take('if')) {
    const condition = cursor.enter('(');
    const names = [condition.word()];
    while (condition.take('.')) names.push(condition.word());
    while (!condition.isDone && condition.peek().kind !== 'string') condition.skip();
    (directive.conditions ??= []).push({
      variable: names.join('.'),
      value: readStrings(condition) || 'true',
      uri: readStrings(cursor),
    });
  }
  cursor.skipTo('as', 'show', 'hide', ';');
  if (cursor.take('as')) directive.prefix = cursor.word();
  while (cursor.is('show') || cursor.is('hide')) {
    const isShow = cursor.word() === 'show';
    const names = [cursor.word()];
    while (cursor.take(',')) names.push(cursor.word());
    if (isShow) directive.shown = names.filter((name) => allowsName(directive, name));
    else directive.hidden = directive.hidden.concat(names);
  }
  if (!cursor.is(';')) throw new SyntaxProblem();
  return directive;
}
