import { unique } from '../../base/collections';
import { ancestorsOf, hasUnknownAncestor, type Inherited } from '../parser/inheritance';
import type { Library, PackageApi } from '../parser/libraries';
import { allowsName, declaration, isStatic, isType, isVisible, type Declaration } from '../parser/model';
import { MovedMembers } from './moved';
import { surfaceOf, unaliased } from './surface';
import { breaks, differs, judge, type Verdict } from './verdict';

export enum ApiChangeKind {
  ADDED = 'added',
  REMOVED = 'removed',
  CHANGED = 'changed',
}

export interface ApiChange extends Verdict {
  kind: ApiChangeKind;
  symbol: string;
  before: string | null;
  after: string | null;
}

const ELSEWHERE = 'It is no longer declared here, but may come from another package.';

const byNames = (declarations: Declaration[]): Map<string, Declaration> =>
  new Map(declarations.map((each) => [each.name, each]));

class Comparison {
  /** A declaration that several libraries export is reported once. */
  readonly changes = new Map<string, ApiChange>();
  private readonly compared = new Map<Declaration, Declaration>();
  /** The exported declarations. A change to an exported type is reported once, and not again for each subtype. */
  private readonly exported: Set<Declaration>;
  /** For the library that is being compared, because a caller may import only that one. */
  private moved = new MovedMembers([]);

  constructor(
    private readonly packageName: string,
    before: PackageApi,
    after: PackageApi,
  ) {
    const declarationsOf = ({ libraries }: PackageApi): Declaration[] =>
      unique(libraries.filter(({ isHidden }) => !isHidden).flatMap(({ declarations }) => declarations));
    this.exported = new Set([...declarationsOf(before), ...declarationsOf(after)].filter(isVisible));
  }

  libraries(before: Library | undefined, after: Library | undefined): void {
    const uri = `package:${this.packageName}/${(before ?? after)?.name}.dart`;
    const asDeclaration = (library?: Library): Declaration | undefined =>
      library && declaration({ ...library, kind: 'value', signature: `import '${uri}';` });
    if (!before || !after)
      this.note(uri, asDeclaration(before), asDeclaration(after), before && breaks('The library is gone.'));
    if (!after || (before ?? after).isHidden) return;

    this.moved = new MovedMembers(after.declarations);
    const was = byNames(before?.declarations ?? []);
    const is = byNames(after.declarations);
    const mayBeForeign = (library: Library | undefined, name: string): boolean =>
      !!library?.foreignExports.some((each) => allowsName(each, name));
    const gone = (name: string): Verdict =>
      mayBeForeign(after, name) ? differs(ELSEWHERE) : breaks(`${uri} no longer has it.`);
    for (const [name, each] of was) {
      const successor = is.get(name);
      const homes = successor ? '' : this.moved.successorsOf(each).join(', ');
      if (successor) this.declarations(each, successor, before?.isUnstable);
      else if (homes)
        this.note(
          name,
          each,
          undefined,
          differs(`Its members have moved to ${homes}, and callers can still use them.`),
        );
      else this.note(name, each, undefined, gone(name), before?.isUnstable);
    }
    for (const [name, each] of is) if (!was.has(name)) this.note(name, undefined, each);

    const wasForeign = foreignNames(before);
    const isForeign = foreignNames(after);
    for (const [name, each] of wasForeign) {
      if (is.has(name) || isForeign.has(name)) continue;
      const isWhole = name.includes(':');
      this.note(name, each, undefined, isWhole ? differs(`${uri} no longer exports all of it.`) : gone(name));
    }
    for (const [name, each] of isForeign) if (!was.has(name) && !wasForeign.has(name)) this.note(name, undefined, each);
  }

  private declarations(before: Declaration, after: Declaration, isUnstable = false): void {
    if (this.compared.get(before) === after) return;
    this.compared.set(before, after);
    if (before.isHidden) return this.note(after.name, undefined, after);
    const verdict = judge(before, after);
    if (verdict) this.note(before.name, before, after, verdict, isUnstable);
    const was = unaliased(before);
    const is = unaliased(after);
    if (
      isType(was) &&
      (was.kind === is.kind || (isType(is) && !judge(was, is)?.isBreaking)) &&
      (was === before || is === after || was.name !== is.name)
    )
      this.members(before.name, was, is, isUnstable || before.isUnstable);
  }

  private members(typeName: string, before: Declaration, after: Declaration, isUnstable: boolean): void {
    const was = surfaceOf(before);
    const is = surfaceOf(after);
    const wasChildOf = new Set(ancestorsOf(before).map(({ name }) => name));
    const isChildOf = new Set(ancestorsOf(after).map(({ name }) => name));
    const isReportedAbove = (each?: Inherited): boolean =>
      !each || (this.exported.has(each.from) && wasChildOf.has(each.from.name) && isChildOf.has(each.from.name));

    for (const name of new Set([...was.keys(), ...is.keys()])) {
      if (isReportedAbove(was.get(name)) && isReportedAbove(is.get(name))) continue;
      const former = was.get(name)?.member;
      const present = is.get(name)?.member;
      if (!former || former.isHidden) {
        if (!present?.modifiers.includes('implicit')) this.note(`${typeName}.${name}`, undefined, present);
        continue;
      }
      const verdict = present ? judge(former, present) : this.judgeLoss(former, after);
      // The missing getter or setter may be inherited from a type outside this package.
      const isUnsure =
        verdict?.isBreaking &&
        present?.kind === 'property' &&
        former.kind === 'property' &&
        !isStatic(present) &&
        !isStatic(former) &&
        hasUnknownAncestor(after);
      if (verdict)
        this.note(`${typeName}.${name}`, former, present, isUnsure ? differs(ELSEWHERE) : verdict, isUnstable);
    }
  }

  private judgeLoss(member: Declaration, type: Declaration): Verdict {
    if (member.modifiers.includes('implicit') && type.modifiers.includes('abstract'))
      return differs('It no longer has a default constructor.');
    if (member.kind === 'constructor' && type.modifiers.includes('=')) return differs(ELSEWHERE);
    if (type.kind === 'enum' && /^(values|index|name)$/.test(member.name))
      return differs('Every enum has this member.');
    if (isStatic(member)) return breaks('It is gone.');
    const moved = this.moved.find(type, member.name);
    if (moved) {
      const verdict = judge(member, moved.member);
      return verdict?.isBreaking
        ? verdict
        : differs(`It has moved to ${moved.from.name}, and callers can still use it.`);
    }
    return hasUnknownAncestor(type) ? differs(ELSEWHERE) : breaks('It is gone.');
  }

  private note(
    symbol: string,
    before?: Declaration,
    after?: Declaration,
    verdict = differs('It is new.'),
    isUnstable = false,
  ): void {
    if ((before ?? after)?.isHidden ?? true) return;
    // A symbol that another package may still provide counts as changed, not as removed.
    const kind = !before
      ? ApiChangeKind.ADDED
      : !after && verdict.isBreaking
        ? ApiChangeKind.REMOVED
        : ApiChangeKind.CHANGED;
    const isExcused = verdict.isBreaking && (isUnstable || before?.isUnstable);
    this.changes.set(`${kind} ${symbol}`, {
      ...(isExcused ? differs(`${verdict.reason} It was for tests, or experimental.`) : verdict),
      kind,
      symbol,
      before: before?.signature ?? null,
      after: after?.signature ?? null,
    });
  }
}

/** A library's re-exports from other packages, keyed by name if the export has `show`, and otherwise by URI. */
function foreignNames(library?: Library): Map<string, Declaration> {
  const names = library?.foreignExports.flatMap(({ uri, shown }) =>
    (shown ?? [uri]).map((name) =>
      declaration({ kind: 'value', name, signature: `export '${uri}'${shown ? ` show ${name}` : ''};` }),
    ),
  );
  return byNames(names ?? []);
}

/** The API of a re-exported package is not compared, but it is part of this API, so a new constraint can change it. */
function reexportChanges({ reexported: was = {} }: PackageApi, { reexported: is = {} }: PackageApi): ApiChange[] {
  return Object.keys(is)
    .filter((name) => Object.hasOwn(was, name) && was[name] !== is[name])
    .map((name) => ({
      ...differs(`The constraint on ${name} has changed. This package re-exports ${name}, so check its changes too.`),
      kind: ApiChangeKind.CHANGED,
      symbol: `package:${name}`,
      before: `${name}: ${was[name]}`,
      after: `${name}: ${is[name]}`,
    }));
}

/**
 * Lists the changes, breaking changes first. If either API could not be read in full, no change is marked as breaking.
 */
export function diffApis(packageName: string, before: PackageApi, after: PackageApi): ApiChange[] {
  const comparison = new Comparison(packageName, before, after);
  const was = new Map(before.libraries.map((each) => [each.name, each]));
  const is = new Map(after.libraries.map((each) => [each.name, each]));
  for (const { name } of [...before.libraries, ...after.libraries.filter((each) => !was.has(each.name))])
    comparison.libraries(was.get(name), is.get(name));

  const isJudged = before.problems.length + after.problems.length === 0;
  const rank = ({ isBreaking, kind }: ApiChange): number => (isBreaking ? 0 : kind === ApiChangeKind.ADDED ? 2 : 1);
  return [...comparison.changes.values(), ...reexportChanges(before, after)]
    .map((change) => ({ ...change, isBreaking: change.isBreaking && isJudged }))
    .sort((a, b) => rank(a) - rank(b) || (a.symbol < b.symbol ? -1 : 1));
}
