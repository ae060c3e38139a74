import { ancestorsOf, ancestralMembers, type Inherited } from '../parser/inheritance';
import { declaration, isPrivate, type Declaration } from '../parser/model';

/** Members that every object has, whether or not its class declares them. */
const OF_EVERY_OBJECT = /^(toString|hashCode|operator ==|noSuchMethod|runtimeType)$/;

const hasModifier = ({ modifiers }: Declaration, pattern: RegExp): boolean =>
  modifiers.some((word) => pattern.test(word));

/** Resolves a typedef to the type that it names, if this package declares that type. */
export const unaliased = (each: Declaration): Declaration =>
  each.kind === 'typedef' ? (ancestorsOf(each).find(({ kind }) => kind !== 'typedef') ?? each) : each;

/** Whether another package can call the type's generative constructors, directly or from a subclass. */
const canBeConstructed = (type: Declaration): boolean =>
  type.kind === 'extension type' ||
  (type.kind === 'class' &&
    !hasModifier(type, /^sealed$/) &&
    !(hasModifier(type, /^abstract$/) && hasModifier(type, /^(final|interface)$/)));

function constructorsOf(type: Declaration): Declaration[] {
  // `class A = B with C` has the constructors of its superclass.
  const source = [type, ...ancestorsOf(type)].find((each) => each.kind === type.kind && !hasModifier(each, /^=$/));
  const declared = source?.members.filter(({ kind }) => kind === 'constructor') ?? [];
  if (source && declared.length === 0 && type.kind === 'class')
    declared.push(
      declaration({ kind: 'constructor', name: type.name, signature: `${type.name}()`, modifiers: ['implicit'] }),
    );
  return declared.filter((each) => canBeConstructed(type) || hasModifier(each, /^factory$/));
}

/**
 * Every member of the type that a caller can use, keyed by the name after the dot (`new` for the unnamed constructor).
 */
export function surfaceOf(type: Declaration): Map<string, Inherited> {
  const surface = new Map<string, Inherited>();
  const own = [...constructorsOf(type), ...type.members.filter(({ kind }) => kind !== 'constructor')];
  for (const { member, from } of [...own.map((member) => ({ member, from: type })), ...ancestralMembers(type)]) {
    if (isPrivate(member) || OF_EVERY_OBJECT.test(member.name)) continue;
    const name = member.kind === 'constructor' ? (member.name.split('.')[1] ?? 'new') : member.name;
    const nearer = surface.get(name);
    if (!nearer) surface.set(name, { member, from });
    // A getter can be overridden while its setter is inherited.
    else if (member.kind === 'property' && nearer.member.kind === 'property')
      nearer.member = {
        ...nearer.member,
        canRead: nearer.member.canRead || member.canRead,
        canWrite: nearer.member.canWrite || member.canWrite,
      };
  }
  return surface;
}
