import { Cursor, SyntaxProblem } from './cursor';
import { declaration, type Declaration, type Documented } from './model';
import { readModifiers, readParameters, readTypeBeforeName, readTypeParameters, skipBody } from './signatures';

// Parses functions, variables and constructors, at the top level of a file or inside a type.

const MAX_SHOWN_VALUE = 100;
const OPERATOR = /^(~|~\/|[-+*/%&|^]|[<>]=?|<<|>>>?|==|\[\]=?)$/;

/** `owner` is the name of the enclosing type, or null at the top of a file. */
export function readMember(cursor: Cursor, documented: Documented, owner: string | null): Declaration[] {
  const from = cursor.index;
  const modifiers = readModifiers(cursor);
  const constructorName = owner === null ? null : readConstructorName(cursor, owner, modifiers);
  const common = { ...documented, modifiers };
  const finish = (fields: Pick<Declaration, 'kind' | 'name'> & Partial<Declaration>): Declaration[] => {
    const signature = cursor.written(from);
    skipBody(cursor);
    return [declaration({ ...common, ...fields, signature })];
  };
  if (constructorName)
    return finish({ kind: 'constructor', name: constructorName, parameters: readParameters(cursor) });

  const type = readTypeBeforeName(cursor);
  if (cursor.isWord(1) && cursor.take('get'))
    return finish({ kind: 'property', name: cursor.word(), type, canRead: true });
  if (cursor.isWord(1) && cursor.take('set'))
    return finish({
      kind: 'property',
      name: cursor.word(),
      type: readParameters(cursor)[0]?.type ?? '',
      canWrite: true,
    });
  const symbol = readOperator(cursor);
  if (symbol) {
    const parameters = readParameters(cursor);
    const name = `operator ${symbol === '-' && parameters.length === 0 ? 'unary-' : symbol}`;
    return finish({ kind: 'operator', name, type, parameters });
  }
  if (cursor.is('(', 1) || cursor.is('<', 1)) {
    const name = cursor.word();
    const typeParameters = readTypeParameters(cursor);
    return finish({
      kind: owner === null ? 'function' : 'method',
      name,
      typeParameters,
      type,
      parameters: readParameters(cursor),
    });
  }
  if (cursor.index === from) throw new SyntaxProblem();
  return readVariables(cursor, cursor.written(from), { ...common, type });
}

/** `C`, `C.name`, `new name` or `factory name`. */
function readConstructorName(cursor: Cursor, owner: string, modifiers: string[]): string | null {
  const isFactory = cursor.is('factory') && (cursor.isWord(1) || cursor.is('(', 1));
  if (isFactory) modifiers.push(cursor.word());
  const isShort = isFactory || cursor.take('new');
  if (cursor.is(owner) && (cursor.is('(', 1) || (cursor.is('.', 1) && cursor.is('(', 3)))) {
    cursor.word();
    return constructorNamed(owner, cursor.take('.') ? cursor.word() : 'new');
  }
  return isShort ? constructorNamed(owner, cursor.isWord() ? cursor.word() : 'new') : null;
}

export const constructorNamed = (owner: string, name: string): string => (name === 'new' ? owner : `${owner}.${name}`);

function readOperator(cursor: Cursor): string | null {
  let symbol = '';
  for (let ahead = 1; cursor.is('operator') && ahead <= 3; ahead++) {
    symbol += cursor.peek(ahead).text;
    if (!cursor.is('(', ahead + 1) || !OPERATOR.test(symbol)) continue;
    cursor.index += ahead + 1;
    return symbol;
  }
  return null;
}

function readVariables(
  cursor: Cursor,
  prefix: string,
  common: Documented & Pick<Declaration, 'modifiers' | 'type'>,
): Declaration[] {
  const has = (modifier: string): boolean => common.modifiers.includes(modifier);
  const variables: Declaration[] = [];
  do {
    const from = cursor.index;
    const name = cursor.word();
    const hasValue = cursor.take('=');
    // A comma starts the next variable only if a name and then `=`, `,` or `;` follow. Any other comma is skipped as
    // part of the value, so that future syntax still parses.
    while (
      hasValue &&
      (cursor.skipTo(',', ';'), cursor.is(',')) &&
      !(cursor.isWord(1) && /^[=,;]$/.test(cursor.peek(2).text))
    )
      cursor.skip();
    const whole = has('const') && cursor.index - from < MAX_SHOWN_VALUE ? cursor.written(from) : name;
    variables.push(
      declaration({
        ...common,
        kind: has('const') ? 'constant' : 'property',
        name,
        signature: `${prefix} ${whole.length <= MAX_SHOWN_VALUE ? whole : name}`,
        canRead: true,
        canWrite: !has('const') && (!has('final') || (has('late') && !hasValue)),
      }),
    );
  } while (cursor.take(','));
  cursor.expect(';');
  return variables;
}

/** Merges each getter and its setter into one property. */
export function mergeAccessors(declarations: Declaration[]): Declaration[] {
  const properties = new Map<string, Declaration>();
  return declarations.filter((each) => {
    if (each.kind !== 'property') return true;
    const twin = properties.get(each.name);
    if (!twin) return properties.set(each.name, each);
    const [shown, other] = twin.isHidden || (!twin.canRead && !each.isHidden) ? [each, twin] : [twin, each];
    Object.assign(twin, shown, {
      signature: other.isHidden ? shown.signature : `${shown.signature}\n${other.signature}`,
      doc: shown.doc || (other.isHidden ? '' : other.doc),
      canRead: true,
      canWrite: true,
    });
    return false;
  });
}
