import { posix } from 'node:path';
import { groupBy, unique } from '../../base/collections';
import { allowsName, isPrivate, type DartFile, type Declaration, type Directive } from './model';

/** A limit for all libraries together. The total can grow quadratically, because each library can export all others. */
const MAX_EXPORTED_NAMES = 2_000_000;

/** One library of the package, with its parts. */
export interface Namespace {
  path: string;
  file: DartFile;
  /** The paths of the library's file and of its parts, including parts that are missing from the archive. */
  sources: string[];
  own: Map<string, Declaration>;
  /** In `imports` and `exports`, each URI within the package is replaced by a file path. */
  imports: Directive[];
  exports: Directive[];
  exported: Map<string, Declaration>;
  /** The library's re-exports from other packages, by URI. */
  foreign: Map<string, Directive>;
}

export const isForeign = (uri: string): boolean => uri.includes(':');

/** Turns a URI within the package into a file path. Any other URI stays as it is. */
export function locateUri(packageName: string, uri: string, from: string): string {
  if (uri.startsWith(`package:${packageName}/`)) return posix.join('lib', uri.slice(uri.indexOf('/')));
  return isForeign(uri) ? uri : posix.join(posix.dirname(from), uri);
}

/** Every library under `lib/`, with all that it exports. */
export function readNamespaces(packageName: string, files: Map<string, DartFile>): Map<string, Namespace> {
  const locate = (uri: string, from: string): string => locateUri(packageName, uri, from);

  const namespaces = new Map<string, Namespace>();
  for (const [path, file] of files) {
    if (file.isPart) continue;
    // A part may have parts, imports and exports of its own.
    const sources = new Set([path]);
    for (const source of sources) for (const uri of files.get(source)?.parts ?? []) sources.add(locate(uri, source));
    const directives = (kind: 'imports' | 'exports'): Directive[] =>
      [...sources].flatMap(
        (source) => files.get(source)?.[kind].map((each) => ({ ...each, uri: locate(each.uri, source) })) ?? [],
      );
    const declarations = [...sources].flatMap((source) => files.get(source)?.declarations ?? []);
    const own = new Map(declarations.toReversed().map((each) => [each.name, each]));
    const imports = directives('imports');
    const exports = directives('exports');
    namespaces.set(path, {
      path,
      file,
      sources: [...sources],
      own,
      imports,
      exports,
      exported: new Map(),
      foreign: new Map(),
    });
  }
  propagateExports([...namespaces.values()]);
  return namespaces;
}

/** Exports may form cycles, so a name is propagated to a library only if the library does not have it yet. */
function propagateExports(namespaces: Namespace[]): void {
  const edges = namespaces.flatMap((to) => to.exports.map((directive) => ({ to, directive })));
  const exporters = groupBy(edges, ({ directive }) => directive.uri);

  const names: [Namespace, Declaration][] = [];
  function add(to: Namespace, each: Declaration): void {
    if (to.exported.has(each.name) || isPrivate(each)) return;
    to.exported.set(each.name, each);
    if (names.push([to, each]) > MAX_EXPORTED_NAMES)
      throw new RangeError(`The libraries export more than ${MAX_EXPORTED_NAMES} names.`);
  }
  for (const namespace of namespaces) for (const each of namespace.own.values()) add(namespace, each);
  for (const [from, each] of names)
    for (const { to, directive } of exporters.get(from.path) ?? []) if (allowsName(directive, each.name)) add(to, each);

  const foreign = edges.filter(({ directive }) => isForeign(directive.uri));
  for (const { to: from, directive: given } of foreign) {
    const known = from.foreign.get(given.uri);
    const widened = known ? union(known, given) : intersect(given, given);
    if (JSON.stringify(widened) === JSON.stringify(known) || widened.shown?.length === 0) continue;
    from.foreign.set(given.uri, widened);
    for (const { to, directive } of exporters.get(from.path) ?? [])
      foreign.push({ to, directive: intersect(widened, directive) });
  }
}

/** The intersection: a directive that allows only the names that both `a` and `b` allow. */
function intersect(a: Directive, b: Directive): Directive {
  const shown = (a.shown ?? b.shown)?.filter((name) => allowsName(a, name) && allowsName(b, name));
  return {
    ...a,
    shown: shown ? unique(shown).sort() : null,
    hidden: shown ? [] : unique(a.hidden.concat(b.hidden)).sort(),
  };
}

/** The union: a directive that allows the names that `a` or `b` allows. */
function union(a: Directive, b: Directive): Directive {
  const passes = (name: string): boolean => allowsName(a, name) || allowsName(b, name);
  if (a.shown && b.shown) return { ...a, shown: unique(a.shown.concat(b.shown)).filter(passes).sort() };
  return {
    ...a,
    shown: null,
    hidden: unique(a.hidden.concat(b.hidden))
      .filter((name) => !passes(name))
      .sort(),
  };
}
