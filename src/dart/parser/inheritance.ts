import { isStatic, type Declaration } from './model';

const MAX_ANCESTORS = 50;

/** These, and all that they inherit from within the package. */
export function reachableFrom(declarations: Declaration[]): Set<Declaration> {
  const reached = new Set(declarations);
  for (const { parents } of reached) for (const parent of parents) reached.add(parent);
  return reached;
}

/** Its supertypes within the package, in the order in which members are looked up. */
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

/** These add no member that every object does not have. */
const EMPTY_TYPES = /^(Object|Exception)$/;

/** Whether it may have members that this package does not declare, or that lie too far up to be followed. */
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

/** The instance members of its ancestors, overridden ones included, the nearest first. */
export const ancestralMembers = (type: Declaration): Inherited[] =>
  ancestorsOf(type).flatMap((from) =>
    from.members.filter((member) => !isStatic(member)).map((member) => ({ member, from })),
  );
