import { Cursor, SyntaxProblem } from './cursor';
import { readMetadata } from './metadata';
import { declaration, type Declaration, type Parameter } from './model';

// The pieces that all declarations are made of: modifiers, types and parameters.

const MODIFIERS = /^(abstract|augment|const|covariant|external|final|late|required|static|var)$/;

/** The offset just after the type that starts at offset `start`. Returns `start` if there is no type. */
function typeEnd(cursor: Cursor, start: number): number {
  const startsFunction = (at: number): boolean => cursor.is('Function', at) && /^[(<]$/.test(cursor.peek(at + 1).text);
  const past = (text: string, at: number): number => (cursor.is(text, at) ? cursor.after(at) : at);
  let end = start;
  if (cursor.is('(', end)) end = past('?', cursor.after(end));
  else if (cursor.isWord(end) && !startsFunction(end)) {
    end += cursor.is('.', end + 1) && cursor.isWord(end + 2) ? 3 : 1;
    end = past('?', past('<', end));
  }
  while (startsFunction(end)) end = past('?', past('(', past('<', end + 1)));
  return end;
}

export function readType(cursor: Cursor): string {
  const from = cursor.index;
  const length = typeEnd(cursor, 0);
  if (length === 0) throw new SyntaxProblem();
  cursor.index += length;
  return cursor.canonical(from);
}

/** Types are optional in Dart, so the tokens are read as a type only if a name follows them. */
export function readTypeBeforeName(cursor: Cursor): string {
  const end = typeEnd(cursor, 0);
  return end > 0 && cursor.isWord(end) && !/^[gs]et$/.test(cursor.peek().text) ? readType(cursor) : '';
}

/** Most of these words can also be names, as in `late(x) async {}`. */
export function readModifiers(cursor: Cursor): string[] {
  const startsRecordType = (): boolean => {
    const end = typeEnd(cursor, 1);
    return (
      cursor.is('(', 1) &&
      cursor.isWord(end) &&
      !(/^a?sync$/.test(cursor.peek(end).text) && /^(\{|\*|=>)$/.test(cursor.peek(end + 1).text))
    );
  };
  const modifiers: string[] = [];
  while (MODIFIERS.test(cursor.peek().text) && (cursor.isWord(1) || startsRecordType())) modifiers.push(cursor.word());
  return modifiers;
}

export function readTypeParameters(cursor: Cursor): string {
  const from = cursor.index;
  if (cursor.is('<')) cursor.enter('<');
  return cursor.canonical(from);
}

/** `field` is the field that the parameter declares if it is in a primary constructor, as in `final int x`. */
type WrittenParameter = Parameter & { field: Declaration };

export function readParameters(outer: Cursor): WrittenParameter[] {
  const parameters: WrittenParameter[] = [];
  let cursor = outer.enter('(');
  let bracket = '(';
  while (!cursor.isDone) {
    if (bracket === '(' && (cursor.is('[') || cursor.is('{'))) cursor = cursor.enter((bracket = cursor.peek().text));
    else parameters.push(readParameter(cursor, bracket));
  }
  return parameters;
}

function readParameter(cursor: Cursor, bracket: string): WrittenParameter {
  const { annotations, documented } = readMetadata(cursor);
  const from = cursor.index + Number(cursor.is('required') && cursor.isWord(1));
  const modifiers = readModifiers(cursor);
  let type = readTypeBeforeName(cursor);
  const isInitializing = cursor.is('this');
  if (cursor.is('.', 1)) cursor.index += 2;
  const name = cursor.word();
  const rest = cursor.index;
  if (cursor.is('<') || cursor.is('(')) {
    readTypeParameters(cursor);
    cursor.enter('(');
    cursor.take('?');
    type = `${type} Function ${cursor.canonical(rest)}`.trim();
  }
  const canWrite = modifiers.includes('var');
  const field = declaration({
    ...documented,
    kind: 'property',
    name,
    signature: cursor.written(from),
    modifiers,
    type,
    canRead: true,
    canWrite,
  });

  const value = cursor.index + 1;
  if (cursor.take('=') || cursor.take(':')) cursor.skipTo(',');
  const defaultValue = cursor.canonical(value);
  if (!cursor.isDone) cursor.expect(',');
  const isNamed = bracket === '{';
  const isRequired = bracket === '(' || modifiers.includes('required');
  return {
    name: isNamed ? name.replace(/^_/, '') : name,
    isNamed,
    isRequired,
    annotations: annotations.filter((each) => /^(required|visibleForTesting)$/.test(each)),
    type,
    defaultValue,
    field,
    initializes: isInitializing ? name : undefined,
  };
}

/** Skips the body of a function or a constructor, including any initialiser list. */
export function skipBody(cursor: Cursor): void {
  if (cursor.take('async') || cursor.take('sync')) cursor.take('*');
  if (cursor.take('=>') || cursor.take('=') || cursor.take('native')) cursor.skipTo(';');
  else if (cursor.take(':')) {
    // An initialiser can contain braces too. The next token tells them apart: after an initialiser's braces the
    // expression continues, and after the body a new declaration starts.
    for (cursor.skipTo(';', '{'); cursor.is('{'); cursor.skipTo(';', '{')) {
      const next = cursor.peek(cursor.after());
      if (next.kind === 'word' ? !/^(as|is)$/.test(next.text) : /^[@(]?$/.test(next.text)) break;
      cursor.enter('{');
    }
  }
  if (!cursor.take(';')) cursor.enter('{');
}
