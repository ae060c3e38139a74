import { posix } from 'node:path';
import { isPublicLibrary, type PackageSource } from '../package-source';
import { isVisible, type DartFile, type Declaration, type Documented, type Export } from './model';
import { createDartParser } from './parser';

export interface Library extends Documented {
  /** Its path under `lib/`, without `.dart`. */
  name: string;
  declarations: Declaration[];
  /** The URIs that it exports from other packages. */
  foreignExports: string[];
}

export interface PackageApi {
  libraries: Library[];
  problems: string[];
}

interface Namespace {
  file: DartFile;
  own: Declaration[];
  exported: Map<string, Declaration>;
}

const passes = (name: string, { filters }: Export): boolean =>
  filters.every(({ isShow, names }) => names.includes(name) === isShow);

/** The public API: every library outside `lib/src`, with what it declares and exports. */
export async function readPackageApi({ files, pubspec }: PackageSource): Promise<PackageApi> {
  const parse = await createDartParser();
  const problems: string[] = [];
  const parsed = new Map<string, DartFile | null>();

  function open(path: string): DartFile | null {
    if (parsed.has(path)) return parsed.get(path) ?? null;
    const bytes = files.get(path);
    const file = bytes ? parse(bytes.toString()) : null;
    if (!file) problems.push(`${path} is referred to, but is not in the archive.`);
    else if (file.errorLine)
      problems.push(`${path} could not be parsed at line ${file.errorLine}; some of it may be missing.`);
    parsed.set(path, file);
    return file;
  }

  function pathOf(uri: string, from: string): string | null {
    if (uri.startsWith(`package:${pubspec.name}/`)) return posix.join('lib', uri.slice(uri.indexOf('/')));
    return uri.includes(':') ? null : posix.join(posix.dirname(from), uri);
  }

  const publicPaths = [...files.keys()].filter(isPublicLibrary).sort();
  const namespaces = new Map<string, Namespace>();
  const reached = new Set(publicPaths);
  for (const path of reached) {
    const file = open(path);
    if (!file || file.isPart) continue;
    const parts = file.parts.map((uri) => open(pathOf(uri, path) ?? uri));
    const own = [file, ...parts].flatMap((each) => each?.declarations ?? []);
    namespaces.set(path, { file, own, exported: new Map(own.filter(isVisible).map((each) => [each.name, each])) });
    for (const { uri } of file.exports) reached.add(pathOf(uri, path) ?? path);
  }

  // Exports may form cycles, so names are passed on until none moves.
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const [path, { file, exported }] of namespaces) {
      for (const directive of file.exports) {
        for (const [name, declaration] of namespaces.get(pathOf(directive.uri, path) ?? '')?.exported ?? []) {
          if (exported.has(name) || !passes(name, directive)) continue;
          exported.set(name, declaration);
          hasMoved = true;
        }
      }
    }
  }
  inheritMembers([...namespaces.values()]);

  const libraries = publicPaths.flatMap((path): Library[] => {
    const { file, exported } = namespaces.get(path) ?? {};
    if (!file || !exported || file.isHidden) return [];
    const { doc, deprecation, isHidden } = file;
    const declarations = [...exported.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const foreignExports = file.exports.map(({ uri }) => uri).filter((uri) => pathOf(uri, path) === null);
    return [
      { name: path.slice('lib/'.length, -'.dart'.length), doc, deprecation, isHidden, declarations, foreignExports },
    ];
  });
  return { libraries, problems };
}

/** An override without a comment takes its parent's, and a hidden parent's members show on its children. */
function inheritMembers(namespaces: Namespace[]): void {
  const everywhere = new Map(namespaces.flatMap(({ own }) => own).map((each) => [each.name, each]));
  const scopes = new Map(namespaces.flatMap(({ own }) => own.map((each) => [each, own])));
  const done = new Set<Declaration>();

  function complete(type: Declaration): void {
    if (done.has(type)) return;
    done.add(type);
    for (const name of [...type.inherits, ...type.implements]) {
      const parent = scopes.get(type)?.find((each) => each.name === name) ?? everywhere.get(name);
      if (!parent) continue;
      complete(parent);
      for (const inherited of parent.members.filter(({ kind, isStatic }) => kind !== 'constructor' && !isStatic)) {
        const member = type.members.find((each) => each.name === inherited.name);
        if (member) member.doc ||= inherited.doc;
        else if (!isVisible(parent)) type.members.push({ ...inherited });
      }
    }
  }
  for (const type of scopes.keys()) complete(type);
}
