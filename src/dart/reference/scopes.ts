import { groupBy } from '../../base/collections';
import { ancestralMembers } from '../parser/inheritance';
import type { Library } from '../parser/libraries';
import { isStatic, isVisible, type Declaration, type Kind } from '../parser/model';

/** A page holds this many declarations in full. The rest go on numbered pages. */
export const PAGE_SIZE = 400;
const MAX_INHERITED = 1000;

/** In the order in which they are shown. */
const HEADINGS: Record<Kind, string> = {
  class: 'Classes',
  mixin: 'Mixins',
  enum: 'Enums',
  'extension type': 'Extension types',
  extension: 'Extensions',
  typedef: 'Typedefs',
  value: 'Values',
  constructor: 'Constructors',
  constant: 'Constants',
  property: 'Properties',
  function: 'Functions',
  method: 'Methods',
  operator: 'Operators',
};

export function byKind(declarations: Declaration[]): [heading: string, group: Declaration[]][] {
  const groups = groupBy(declarations, ({ kind }): string => kind);
  return Object.entries(HEADINGS).flatMap(([kind, heading]) =>
    groups.has(kind) ? [[heading, groups.get(kind) ?? []]] : [],
  );
}

const inOrder = (declarations: Declaration[]): Declaration[] =>
  byKind(declarations.filter(isVisible)).flatMap(([, group]) => group);

/** A library or a type, and what its pages list. */
export interface Scope {
  /** The path of the first page, without `.html`. */
  path: string;
  entries: Declaration[];
  /** The index of each entry in `entries`, by name. */
  places: Map<string, number>;
  /** Maps each inherited entry to the type that declares it, if that type has its own page. */
  origins: Map<Declaration, Declaration>;
}

function scopeOf(path: string, declarations: Declaration[], origins: Scope['origins'] = new Map()): Scope {
  const entries = inOrder(declarations);
  return { path, entries, origins, places: new Map(entries.map(({ name }, place) => [name, place])) };
}

export const libraryScope = ({ name, declarations }: Library): Scope => scopeOf(`${name}/index`, declarations);

/**
 * An override without a doc comment inherits the comment of the overridden member. If a supertype has no page, its
 * members are listed as the subtype's own. The members of `extensions` are listed like inherited ones.
 */
export function typeScope(
  library: Library,
  type: Declaration,
  hasPage: (parent: Declaration) => boolean,
  extensions: Declaration[],
): Scope {
  const members = new Map(type.members.map((member) => [member.name, { ...member }]));
  const origins: Scope['origins'] = new Map();
  const extending = extensions.flatMap((from) =>
    from.members.filter((member) => !isStatic(member)).map((member) => ({ member, from })),
  );
  for (const { member, from } of [...ancestralMembers(type), ...extending]) {
    const nearer = members.get(member.name);
    if (nearer) nearer.doc ||= member.isHidden || from.kind === 'extension' ? '' : member.doc;
    else if (origins.size < MAX_INHERITED) {
      const copy = { ...member };
      members.set(member.name, copy);
      if (hasPage(from)) origins.set(copy, from);
    }
  }
  return scopeOf(`${library.name}/${type.name}-${type.kind.replace(' ', '-')}`, [...members.values()], origins);
}

export const pageOf = ({ path }: Scope, place = 0): string =>
  `${path}${place < PAGE_SIZE ? '' : `-${Math.floor(place / PAGE_SIZE) + 1}`}.html`;

export const ownEntries = ({ entries, origins }: Scope): Declaration[] => entries.filter((each) => !origins.has(each));
