import { groupBy } from '../../base/collections';
import { encodePath } from '../../base/text';
import { ancestorsOf, argumentsOf, isGeneric, receiverOf, typeNamesOf } from '../parser/inheritance';
import type { Library } from '../parser/libraries';
import { isType, type Declaration } from '../parser/model';
import { libraryScope, pageOf, typeScope, type Scope } from './scopes';

/** The anchor for a name. Special characters, as in operator names, are replaced by their character codes. */
export const anchorOf = (name: string): string =>
  name.replace(/[^\w.$]/g, (character) => (character === ' ' ? '-' : String(character.charCodeAt(0))));

/** Links are relative, so that the docs work under `latest` and under any base path. */
export const hrefOf = (from: string, page: string, anchor?: string): string =>
  `./${'../'.repeat(from.split('/').length - 1)}${encodePath(page)}${anchor ? `#${anchor}` : ''}`;

/** The page, library and type in which a piece of text appears. */
export interface Place {
  page: string;
  library?: Library;
  type?: Declaration;
}

/** Knows which page each declaration is on. */
export class Links {
  /**
   * A declaration that several libraries export has its page in the first of them, unless one claims it with
   * `{@canonicalFor}`.
   */
  readonly homes = new Map<Declaration, Library>();
  private readonly byName = new Map<string, Declaration>();
  private readonly scopes = new Map<Declaration | Library, Scope>();

  /** `foreignSymbol` gives the link for a name that the package re-exports from another package. */
  constructor(
    libraries: Library[],
    private readonly foreignSymbol?: (name: string, page: string) => string | null,
  ) {
    for (const library of libraries) {
      this.scopes.set(library, libraryScope(library));
      const claimed = [...library.doc.matchAll(/\{@canonicalFor\s+(?:[\w$]+\.)*([\w$]+)\s*\}/g)].map(
        ([, name]) => name,
      );
      for (const each of this.scopeOf(library).entries) {
        if (!this.homes.has(each) || claimed.includes(each.name)) this.homes.set(each, library);
        if (!this.byName.has(each.name)) this.byName.set(each.name, each);
      }
    }
    const extensions = groupBy(
      [...this.homes.keys()].filter(({ kind }) => kind === 'extension'),
      receiverOf,
    );
    for (const [type, library] of this.homes) {
      if (!isType(type)) continue;
      const applying = type.kind === 'extension' ? [] : typeNamesOf(type).flatMap((name) => extensions.get(name) ?? []);
      // A type without type parameters has fixed its supertypes' arguments, so an extension must name the same ones.
      const supertypes = [type, ...ancestorsOf(type)].map((each) => each.type).join();
      const fitting = applying.filter(
        (each) => type.typeParameters || isGeneric(each) || supertypes.includes(argumentsOf(each)),
      );
      this.scopes.set(
        type,
        typeScope(library, type, (parent) => this.homes.has(parent), fitting),
      );
    }
  }

  scopeOf(owner: Declaration | Library): Scope {
    const scope = this.scopes.get(owner);
    if (!scope) throw new Error(`${owner.name} has no page.`);
    return scope;
  }

  /**
   * The link to the first page of a library or a type, or to its entry called `name`. Null if there is no such page or
   * entry.
   */
  to(from: string, owner: Declaration | Library | undefined, name?: string): string | null {
    const scope = owner && this.scopes.get(owner);
    const place = name === undefined ? 0 : scope?.places.get(name);
    return scope && place !== undefined ? hrefOf(from, pageOf(scope, place), name && anchorOf(name)) : null;
  }

  toDeclaration(from: string, each: Declaration): string | null {
    return this.to(from, each) ?? this.to(from, this.homes.get(each), each.name);
  }

  /** Resolves `name` or `Type.member` as seen from inside a library and, perhaps, a type. */
  resolve(reference: string, { page, library, type }: Place): string | null {
    const [first = '', second] = reference.split('.');
    const scope = library && this.scopeOf(library);
    const named = scope?.entries[scope.places.get(first) ?? -1] ?? this.byName.get(first);
    if (second !== undefined)
      return this.to(page, named, second) ?? this.to(page, named, reference.replace(/\.new$/, ''));
    return (
      (first === type?.name ? null : this.to(page, type, first)) ??
      (named ? this.toDeclaration(page, named) : (this.foreignSymbol?.(first, page) ?? null))
    );
  }
}
