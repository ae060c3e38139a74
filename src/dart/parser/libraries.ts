import { unique } from '../../base/collections';
import { printable } from '../../base/printable';
import { isPublicLibrary, type PackageSource } from '../package-source';
import { reachableFrom } from './inheritance';
import { allowsName, type DartFile, type Declaration, type Directive, type Documented } from './model';
import { isForeign, readNamespaces, type Namespace } from './namespaces';
import { parseDart } from './parser';

export interface Library extends Documented {
  /** The library's path under `lib/`, without `.dart`. */
  name: string;
  /** Everything that the library declares or exports, including hidden declarations. */
  declarations: Declaration[];
  /** The library's re-exports from other packages, including indirect re-exports through other libraries. */
  foreignExports: Directive[];
}

export interface PackageApi {
  /** The libraries outside `lib/src`, including hidden libraries. */
  libraries: Library[];
  problems: string[];
  /** The constraint on each package that a library re-exports. A snapshot from an earlier release lacks this. */
  reexported?: Record<string, string>;
}

const MAX_PROBLEMS = 100;

/**
 * Reads the public API. It also returns every doc comment of the package, because any comment can define a
 * `{@template}`. `adjust` may change each file after it is parsed.
 */
export function readPackageApi(
  { files, pubspec }: PackageSource,
  adjust?: (file: DartFile, path: string) => void,
): PackageApi & { comments: string[] } {
  const parsed = new Map<string, DartFile>();
  for (const [path, bytes] of files) if (/^lib\/.*\.dart$/.test(path)) parsed.set(path, parseDart(bytes.toString()));
  for (const [path, file] of parsed) adjust?.(file, path);
  const namespaces = readNamespaces(pubspec.name, parsed);
  const publicOnes = [...namespaces.values()]
    .filter(({ path }) => isPublicLibrary(path))
    .sort((a, b) => (a.path < b.path ? -1 : 1));

  // Problems are reported only for files that contribute to the public API.
  const used = new Set(publicOnes.map(({ path }) => path));
  for (const path of used)
    for (const { uri } of namespaces.get(path)?.exports ?? []) if (!isForeign(uri)) used.add(uri);
  const homes = linkParents([...namespaces.values()], namespaces);
  for (const type of reachableFrom(publicOnes.flatMap(({ exported }) => [...exported.values()])))
    used.add(homes.get(type) ?? '');
  const problems = unique([...used].flatMap((path) => namespaces.get(path)?.sources ?? path)).flatMap((path) => {
    const file = parsed.get(path);
    if (!file) return `${path} is referred to, but is not in the archive.`;
    return file.errorLine ? `${path} could not be parsed at line ${file.errorLine}; some of it may be missing.` : [];
  });

  const libraries = publicOnes.map(({ path, file: { doc, deprecation, isHidden, isUnstable }, exported, foreign }) => ({
    ...{ doc, deprecation, isHidden, isUnstable },
    name: path.slice('lib/'.length, -'.dart'.length),
    declarations: [...exported.values()].sort(byName),
    // A `show` on an indirect export also lets this package's own names through. Those are not re-exports.
    foreignExports: [...foreign.values()]
      .map((each) => ({ ...each, shown: each.shown?.filter((name) => !exported.has(name)) ?? null }))
      .filter(({ shown }) => shown?.length !== 0),
  }));
  const comments = [...parsed.values()]
    .flatMap((file) => [file, ...file.declarations.flatMap((each) => [each, ...each.members])])
    .map(({ doc }) => doc);
  const exportedPackages = new Set(
    libraries.flatMap(({ isHidden, foreignExports }) =>
      isHidden ? [] : foreignExports.map(({ uri }) => /^package:(\w+)/.exec(uri)?.[1]),
    ),
  );
  const reexported = Object.fromEntries(
    pubspec.dependencies.flatMap(({ name, constraint }) => (exportedPackages.has(name) ? [[name, constraint]] : [])),
  );
  return {
    libraries,
    reexported,
    problems: problems.slice(0, MAX_PROBLEMS).map((problem) => printable(problem)),
    comments,
  };
}

const { compare } = new Intl.Collator('en');
export const byName = (a: { name: string }, b: { name: string }): number => compare(a.name, b.name);

/** Finds each supertype as the compiler would, and returns the library of each declaration. */
function linkParents(all: Namespace[], byPath: Map<string, Namespace>): Map<Declaration, string> {
  const homes = new Map<Declaration, string>();
  for (const { path, own, imports } of all) {
    function resolve(reference: string): Declaration | undefined {
      const [name = '', prefix = ''] = reference.split('.').reverse();
      const imported = (each: Directive): Declaration | undefined =>
        each.prefix === prefix && allowsName(each, name) ? byPath.get(each.uri)?.exported.get(name) : undefined;
      return own.get(reference) ?? imports.map(imported).find(Boolean);
    }
    for (const type of own.values()) {
      homes.set(type, path);
      type.parents = type.supertypes.flatMap((name) => resolve(name) ?? []);
    }
  }
  return homes;
}
