import { encodePath } from '../../base/text';
import type { Library } from '../parser/libraries';
import { isType, isVisible, type Declaration } from '../parser/model';

export const libraryPage = ({ name }: Library): string => `${name}/index.html`;

/** Without the characters that an operator's name has. */
export const anchorOf = ({ name }: Declaration): string =>
  name.replace(/[^\w.$]/g, (character) => (character === ' ' ? '-' : String(character.charCodeAt(0))));

/** Knows which page each declaration is on. */
export class Links {
  /** A declaration that several libraries export has its page in the first of them. */
  readonly homes = new Map<Declaration, Library>();
  private readonly byName = new Map<string, Declaration>();

  constructor(libraries: Library[]) {
    for (const library of libraries) {
      for (const declaration of library.declarations) {
        if (!this.homes.has(declaration)) this.homes.set(declaration, library);
        if (!this.byName.has(declaration.name)) this.byName.set(declaration.name, declaration);
      }
    }
  }

  pageOf(declaration: Declaration): string {
    const folder = this.homes.get(declaration)?.name;
    return isType(declaration)
      ? `${folder}/${declaration.name}-${declaration.kind.replace(' ', '-')}.html`
      : `${folder}/index.html`;
  }

  /** Relative, so that the docs work under `latest` and under any base path. */
  static href(from: string, page: string, anchor?: string): string {
    return `./${'../'.repeat(from.split('/').length - 1)}${encodePath(page)}${anchor ? `#${anchor}` : ''}`;
  }

  to(from: string, declaration: Declaration, member?: Declaration): string {
    const target = member ?? (isType(declaration) ? undefined : declaration);
    return Links.href(from, this.pageOf(declaration), target && anchorOf(target));
  }

  /** Resolves `name` or `Type.member` as seen from inside a library and, perhaps, a type. */
  resolve(reference: string, { page, library, type }: Place): string | null {
    const memberOf = (owner: Declaration | undefined, name: string): string | null => {
      const member = owner?.members.find((each) => each.name === name && isVisible(each));
      return owner && member ? this.to(page, owner, member) : null;
    };
    const [first = '', second] = reference.split('.');
    const named = library?.declarations.find(({ name }) => name === first) ?? this.byName.get(first);
    if (second !== undefined) return memberOf(named, second) ?? memberOf(named, reference.replace(/\.new$/, ''));
    return (first === type?.name ? null : memberOf(type, first)) ?? (named ? this.to(page, named) : null);
  }
}

/** Where a piece of text stands. */
export interface Place {
  page: string;
  library?: Library;
  type?: Declaration;
}
