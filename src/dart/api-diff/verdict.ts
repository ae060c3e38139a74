import { isPrivate, isStatic, isType, type Declaration, type Parameter } from '../parser/model';

// Decides whether a change to a declaration is breaking. Types are not resolved, so a change that only type checking
// could judge is never marked as breaking.

export interface Verdict {
  isBreaking: boolean;
  /** One sentence. */
  reason: string;
}

export const breaks = (reason: string): Verdict => ({ isBreaking: true, reason });
export const differs = (reason: string): Verdict => ({ isBreaking: false, reason });

/** The modifiers that affect what a caller can do. */
const API_MODIFIERS = /^(abstract|base|const|final|interface|mixin|sealed)$/;

const isValue = ({ kind }: Declaration): boolean => kind === 'property' || kind === 'constant' || kind === 'value';
const isCallable = ({ kind }: Declaration): boolean => /^(function|method|constructor|operator)$/.test(kind);

const isMarkedRequired = (each?: Parameter): boolean =>
  !!each && (each.isRequired || each.annotations.includes('required'));

function judgeParameters(before: Parameter[], after: Parameter[]): Verdict | null {
  const was = before.filter(({ isNamed }) => !isNamed);
  const is = after.filter(({ isNamed }) => !isNamed);
  const named = (list: Parameter[], name: string): Parameter | undefined =>
    list.find((each) => each.isNamed && each.name === name);
  const gone = [...before.filter(({ isNamed, name }) => isNamed && !named(after, name)), ...was.slice(is.length)];
  const missed = gone.find(({ annotations }) => !annotations.includes('visibleForTesting'));
  if (missed) return breaks(`The parameter ${missed.name} is gone.`);
  const required =
    is.find(({ isRequired }, place) => isRequired && !isMarkedRequired(was[place])) ??
    after.find(({ isNamed, isRequired, name }) => isNamed && isRequired && !isMarkedRequired(named(before, name)));
  if (required) return breaks(`The parameter ${required.name} is now required.`);
  if (gone[0]) return differs(`The parameter ${gone[0].name}, which was for tests, is gone.`);

  const added = [...is.slice(was.length), ...after.filter(({ isNamed, name }) => isNamed && !named(before, name))];
  if (added.length > 0)
    return differs(
      `It has the new optional parameter${added.length > 1 ? 's' : ''} ${added
        .slice(0, 10)
        .map(({ name }) => name)
        .join(', ')}.`,
    );
  for (const each of after) {
    const former = each.isNamed ? named(before, each.name) : was[is.indexOf(each)];
    // A `super.x` parameter has no written type, so an empty type is not compared.
    if (former?.type && each.type && former.type !== each.type) return differs(`The type of ${each.name} has changed.`);
    if (!former || isMarkedRequired(former) !== isMarkedRequired(each))
      return differs(`The parameter ${each.name} is now ${isMarkedRequired(each) ? 'asked for' : 'optional'}.`);
    if (former.defaultValue !== each.defaultValue) return differs(`The default of ${each.name} has changed.`);
    if (former.name !== each.name)
      return differs(`The positional parameter ${former.name} is now called ${each.name}.`);
  }
  return null;
}

const hasPublicConstructor = ({ members }: Declaration): boolean => {
  const constructors = members.filter(({ kind }) => kind === 'constructor');
  return (
    constructors.length === 0 || constructors.some((each) => !isPrivate(each) && !each.modifiers.includes('factory'))
  );
};

/** What other packages can do with a class or a mixin, by its modifiers. */
function usesOf(type: Declaration, hasFactory = false): string[] {
  const has = (...words: string[]): boolean => words.some((word) => type.modifiers.includes(word));
  const isClass = type.kind === 'class';
  return Object.entries({
    'implement it': !has('base', 'final', 'sealed'),
    'extend it': isClass && !has('interface', 'final', 'sealed'),
    'mix it in': !isClass || has('mixin'),
    'construct it': isClass && (!has('abstract', 'sealed') || hasFactory) && hasPublicConstructor(type),
    'switch over it exhaustively': has('sealed'),
  }).flatMap(([use, isAllowed]) => (isAllowed ? use : []));
}

/** Such as "It is now final". Empty if no modifier that matters to callers has changed. */
function modifierChange(before: Declaration, after: Declaration): string {
  const only = (a: Declaration, b: Declaration): string =>
    a.modifiers.filter((word) => API_MODIFIERS.test(word) && !b.modifiers.includes(word)).join(' ');
  const added = only(after, before);
  const removed = only(before, after);
  return added ? `It is now ${added}` : removed && `It is no longer ${removed}`;
}

function judgeModifiers(before: Declaration, after: Declaration): Verdict | null {
  if (before.kind === 'constructor' && before.modifiers.includes('const') && !after.modifiers.includes('const'))
    return breaks('It is no longer const.');
  if (![before, after].every(({ kind }) => kind === 'class' || kind === 'mixin')) return null;
  // A constructor that is gone is reported by itself.
  const hasFactory = after.members.some((each) => each.modifiers.includes('factory') && !isPrivate(each));
  const kept = usesOf({ ...after, members: before.members }, hasFactory);
  const lost = usesOf(before).filter((use) => !kept.includes(use));
  return lost.length > 0
    ? breaks(
        `${modifierChange(before, after) || `It is now a ${after.kind}`}, so other packages can no longer ${lost.join(' or ')}.`,
      )
    : null;
}

function judgeKind(before: Declaration, after: Declaration): Verdict | null {
  const change = `It was a ${before.kind}, and is now a ${after.kind}.`.replace(/\ba (?=[eo])/g, 'an ');
  if (isStatic(before) !== isStatic(after))
    return breaks(isStatic(after) ? 'It is now static.' : 'It is no longer static.');
  if (before.kind === after.kind) return null;
  if (isCallable(before) && isCallable(after))
    return judgeParameters(before.parameters, after.parameters) ?? differs(change);
  if (isValue(before) && isValue(after)) return differs(change);
  // A variable that holds a function is called like a function, and a typedef can name any type.
  const mayBeAlike =
    (isCallable(before) && isValue(after) && after.type.includes('Function')) ||
    (before.kind === 'class' && after.kind === 'enum' && !hasPublicConstructor(before)) ||
    (before.kind === 'mixin' && after.kind === 'class' && after.modifiers.includes('mixin')) ||
    (isType(before) && after.kind === 'typedef' && after.supertypes.length > 0) ||
    (before.kind === 'typedef' && before.supertypes.length > 0 && isType(after));
  return mayBeAlike ? differs(change) : breaks(change);
}

/** Returns null if a caller sees no difference. The members of a type are not compared here. */
export function judge(before: Declaration, after: Declaration): Verdict | null {
  const kind = judgeKind(before, after);
  if (kind?.isBreaking || (kind && isValue(before) !== isValue(after))) return kind;
  if (before.canWrite && !after.canWrite) return breaks('It can no longer be set.');
  if (before.canRead && !after.canRead) return breaks('It can no longer be read.');
  const parameters = kind ?? judgeParameters(before.parameters, after.parameters);
  const verdict = parameters?.isBreaking ? parameters : (judgeModifiers(before, after) ?? parameters);
  if (verdict) return verdict;

  const modifiers = isValue(after) ? '' : modifierChange(before, after);
  if (after.isHidden && !before.isHidden) return differs('It is now marked as internal.');
  if (modifiers) return differs(`${modifiers}.`);
  if (before.type !== after.type)
    return differs(
      isType(after) && after.kind !== 'extension' ? 'Its supertypes have changed.' : 'Its type has changed.',
    );
  if (before.typeParameters !== after.typeParameters) return differs('Its type parameters have changed.');
  if (after.canWrite && !before.canWrite) return differs('It can now be set.');
  if (after.canRead && !before.canRead) return differs('It can now be read.');
  return before.deprecation === null && after.deprecation !== null ? differs('It is now deprecated.') : null;
}
