import { unique } from '../../base/collections';
import { nameOfType } from './declarations';
import { isStatic, type Declaration } from './model';

const MAX_ANCESTORS = 50;

/** The given declarations and all of their supertypes within the package. */
export function reachableFrom(declarations: Declaration[]): Set<Declaration> {
  const reached = new Set(declarations);
  for (const { parents } of reached) for (const parent of parents) reached.add(parent);
  return reached;
}

/** The type's supertypes within the package, in the order in which members are looked up. */
export function ancestorsOf(type: Declaration): Declaration[] {
  const found = new Set<Declaration>();
  const visit = (each: Declaration): void => {
    if (found.has(each) || found.size > MAX_ANCESTORS) return;
    found.add(each);
    each.parents.forEach(visit);
  };
  visit(type);
  return [...found].slice(1);
}

/** These supertypes add no members beyond those that every object has. */
const EMPTY_TYPES = /^(Object|Exception)$/;

/** Whether the type may inherit unknown members: from outside this package, or from beyond `MAX_ANCESTORS`. */
export function hasUnknownAncestor(type: Declaration): boolean {
  const line = [type, ...ancestorsOf(type)];
  const unresolved = ({ supertypes, parents }: Declaration): boolean =>
    supertypes.filter((name) => !EMPTY_TYPES.test(name)).length > parents.length;
  return line.length > MAX_ANCESTORS || line.some(unresolved);
}

export interface Inherited {
  member: Declaration;
  from: Declaration;
}

/** The instance members of the type's ancestors, nearest ancestor first. Overridden members are included. */
export const ancestralMembers = (type: Declaration): Inherited[] =>
  ancestorsOf(type).flatMap((from) =>
    from.members.filter((member) => !isStatic(member)).map((member) => ({ member, from })),
  );

/** The name of the type that an extension applies to. For a type parameter this is its bound, or else `Object`. */
export function receiverOf({ type, typeParameters }: Declaration): string {
  const name = withoutPrefix(nameOfType(type));
  const tokens = typeParameters.split(' ');
  const place = tokens.findIndex((token, index) => token === name && /^[<,]$/.test(tokens[index - 1] ?? ''));
  if (place < 0) return name;
  return tokens[place + 1] === 'extends'
    ? withoutPrefix(
        tokens
          .slice(place + 2)
          .join('')
          .replace(/[<>?,].*/s, ''),
      )
    : 'Object';
}

const withoutPrefix = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** The names of a type and of its supertypes, including the direct supertypes from other packages. */
export const typeNamesOf = (type: Declaration): string[] =>
  unique([type, ...ancestorsOf(type)].flatMap(({ name, supertypes }) => [name, ...supertypes.map(withoutPrefix)]));

/** The type arguments of an extension's receiver as written, such as `< int >`. */
export const argumentsOf = ({ type }: Declaration): string => /<.*>/.exec(type)?.[0] ?? '';

/** Whether an extension names no particular type argument, as in `extension E<T> on List<T>`. */
export function isGeneric(extension: Declaration): boolean {
  const own = extension.typeParameters.split(' ');
  return (argumentsOf(extension).match(/[\w$]+/g) ?? []).every(
    (name) => own.includes(name) || /^(dynamic|Object)$/.test(name),
  );
}
