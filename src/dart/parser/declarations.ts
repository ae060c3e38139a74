import { Cursor, SyntaxProblem } from './cursor';
import type { Token } from './lexer';
import { constructorNamed, mergeAccessors, readMember } from './members';
import { readMetadata } from './metadata';
import { declaration, type Declaration, type Documented, type Kind } from './model';
import { readParameters, readType, readTypeBeforeName, readTypeParameters, skipBody } from './signatures';

// Parses classes, mixins, enums, extensions and typedefs. It follows Dart's grammar, including primary constructors.

const CLASS_MODIFIERS = /^(abstract|augment|base|final|interface|mixin|sealed)$/;

/** Called for each position at which no declaration could be parsed. */
export type Report = (token: Token) => void;

/** Reads declarations up to the cursor's end. After a syntax error, it continues after the next `;` or block. */
export function readEach(
  cursor: Cursor,
  report: Report,
  read: (documented: Documented) => Declaration[],
): Declaration[] {
  const declarations: Declaration[] = [];
  while (!cursor.isDone) {
    const first = cursor.peek();
    try {
      const { documented } = readMetadata(cursor);
      for (const each of read(documented)) declarations.push(each);
    } catch (error) {
      if (!(error instanceof SyntaxProblem)) throw error;
      report(first);
      while (!cursor.isDone && !/^[;{}]$/.test(cursor.peek().text)) cursor.skip();
      // After a `{` that is never closed, the remaining tokens could be statements, so parsing stops.
      if (cursor.is('{') && cursor.peek().partner < 0) break;
      cursor.skip();
    }
  }
  return declarations;
}

export function readTopLevel(cursor: Cursor, documented: Documented, report: Report): Declaration[] {
  let ahead = 0;
  const isMixinKeyword = (): boolean => cursor.is('mixin', ahead) && !cursor.is('class', ahead + 1);
  while (CLASS_MODIFIERS.test(cursor.peek(ahead).text) && !isMixinKeyword() && ahead < 5) ahead++;
  const keyword = cursor.peek(ahead).text;
  const hasName = cursor.isWord(ahead + 1);
  if (keyword === 'typedef' && (hasName || cursor.is('(', ahead + 1))) return [readTypedef(cursor, documented, ahead)];
  const isUnnamedExtension =
    keyword === 'extension' && cursor.is('<', ahead + 1) && cursor.is('on', cursor.after(ahead + 1));
  if (!isUnnamedExtension && !(hasName && /^(class|mixin|enum|extension)$/.test(keyword)))
    return readMember(cursor, documented, null);
  const type = readTypeDeclaration(cursor, documented, ahead, report);
  return type.name === '' ? [] : [type];
}

function readTypedef(cursor: Cursor, documented: Documented, modifierCount: number): Declaration {
  const from = cursor.index;
  cursor.index += modifierCount + 1;
  let type = readTypeBeforeName(cursor);
  const name = cursor.word();
  const typeParameters = readTypeParameters(cursor);
  const rest = cursor.index;
  if (cursor.take('=')) type = readType(cursor);
  else {
    // The old form, `typedef int Parse(String s)`.
    cursor.enter('(');
    type = `${type} Function ${cursor.canonical(rest)}`.trim();
  }
  const signature = cursor.written(from);
  cursor.expect(';');
  const supertypes = type.includes('(') ? [] : [nameOfType(type)];
  return declaration({ ...documented, kind: 'typedef', name, signature, typeParameters, type, supertypes });
}

/** Turns `a . List < int >` into `a.List`. */
export const nameOfType = (type: string): string => type.replace(/[<?].*/s, '').replaceAll(' ', '');

function readTypeDeclaration(
  cursor: Cursor,
  documented: Documented,
  modifierCount: number,
  report: Report,
): Declaration {
  const from = cursor.index;
  const modifiers = Array.from({ length: modifierCount }, () => cursor.word());
  let kind = cursor.word() as Kind;
  if (kind === 'extension' && cursor.is('type') && cursor.isWord(1) && (!cursor.is('on', 1) || cursor.is('(', 2))) {
    kind = 'extension type';
    cursor.word();
  }
  const headFrom = cursor.index;
  const isConst = cursor.take('const');
  const isUnnamed = kind === 'extension' && (cursor.is('<') || (cursor.is('on') && !cursor.is('on', 1)));
  const name = isUnnamed ? '' : cursor.word();
  const type = declaration({
    ...documented,
    kind,
    name,
    signature: '',
    modifiers,
    typeParameters: readTypeParameters(cursor),
  });

  const members: Declaration[] = [];
  if (cursor.is('.') || cursor.is('(')) {
    const ownName = constructorNamed(name, cursor.take('.') ? cursor.word() : 'new');
    const parameters = readParameters(cursor);
    const signature = cursor.written(headFrom);
    members.push(
      declaration({ kind: 'constructor', name: ownName, signature, parameters, modifiers: isConst ? ['const'] : [] }),
    );
    for (const { field } of parameters)
      if (kind === 'extension type' || field.modifiers.some((each) => /^(final|var)$/.test(each))) members.push(field);
  }
  readSupertypes(cursor, type);
  type.signature = cursor.written(from);

  if (!cursor.take(';')) {
    const body = cursor.enter('{');
    const values = kind === 'enum' ? readValues(body) : [];
    const declared = readEach(body, report, (own) => {
      if (!body.take('this')) return readMember(body, own, name);
      // `this` starts the body of the primary constructor, and carries its doc comment.
      skipBody(body);
      Object.assign(members[0] ?? {}, own);
      return [];
    });
    type.members = values.concat(members, declared);
  } else type.members = members;
  type.members = withFieldTypes(mergeAccessors(type.members));
  return type;
}

function readSupertypes(cursor: Cursor, type: Declaration): void {
  const clauses: Record<string, string[]> = { with: [], extends: [], '=': [], on: [], implements: [] };
  for (let keyword; Object.hasOwn(clauses, (keyword = cursor.peek().text));) {
    cursor.skip();
    do clauses[keyword]?.push(readType(cursor));
    while (cursor.take(','));
  }
  // The `=` modifier marks `class A = B with C`, which has the constructors of its superclass.
  if (clauses['=']?.length) type.modifiers.push('=');
  clauses.with?.reverse();
  const types = Object.values(clauses).flat();
  type.type = types.join(' , ');
  if (type.kind !== 'extension') type.supertypes = types.map(nameOfType);
}

function readValues(cursor: Cursor): Declaration[] {
  const values: Declaration[] = [];
  while (!cursor.isDone && !cursor.take(';')) {
    const { documented } = readMetadata(cursor);
    const name = cursor.word();
    values.push(declaration({ ...documented, kind: 'value', name, signature: name, canRead: true }));
    if (!/^[,;(<.]?$/.test(cursor.peek().text)) throw new SyntaxProblem();
    cursor.skipTo(',', ';');
    cursor.take(',');
  }
  return values;
}

/** Gives each `this.x` parameter the type of its field, so that `this.x` and `int x` compare as equal. */
function withFieldTypes(members: Declaration[]): Declaration[] {
  const types = new Map(members.map(({ name, type }) => [name, type]));
  for (const { parameters } of members)
    for (const each of parameters) if (each.initializes) each.type ||= types.get(each.initializes) ?? '';
  return members;
}
