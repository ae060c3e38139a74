import type { PackageSource } from './package-source';
// Infers platforms as pana does: a platform is supported if its SDK has every `dart:` library that the package's main
// library reaches. Unlike pana, this does not follow imports into other packages.
import type { DartFile, Directive } from './parser/model';
import { locateUri } from './parser/namespaces';
import { parseDart } from './parser/parser';
import { PLATFORMS, usesFlutter } from './pub/traits';

const EVERYWHERE = ['async', 'collection', 'convert', 'core', 'developer', 'math', 'typed_data', '_internal'];
const NATIVE = [...EVERYWHERE, 'ffi', 'io', 'isolate'];
const WEB = [
  ...EVERYWHERE,
  ...'html html_common indexed_db js js_interop js_interop_unsafe js_util svg web_audio web_gl web_sql'.split(' '),
];
const FLUTTER_NATIVE = [...NATIVE, 'ui'];
const DART_AOT = [...NATIVE, 'cli', 'nativewrappers'];
const DART_JIT = [...DART_AOT, 'mirrors'];
const DESKTOP = ['linux', 'macos', 'windows'];

/** Each runtime's `dart:` libraries, and the platforms that it runs on. */
const RUNTIMES = [
  { isFlutter: true, libraries: FLUTTER_NATIVE, platforms: ['android', 'ios', ...DESKTOP] },
  { isFlutter: true, libraries: [...WEB, 'ui', 'ui_web'], platforms: ['web'] },
  { isFlutter: false, libraries: DART_AOT, platforms: ['android'] },
  { isFlutter: false, libraries: DART_JIT, platforms: DESKTOP },
  { isFlutter: false, libraries: WEB, platforms: ['web'] },
];

/** The URI that a conditional import has on a runtime with these libraries. */
const uriOn = (libraries: string[], { uri, conditions = [] }: Directive): string =>
  conditions.find(
    ({ variable, value }) => value === 'true' && libraries.includes(variable.replace('dart.library.', '')),
  )?.uri ?? uri;

export function inferPlatforms({ files, pubspec: { name, fields } }: PackageSource): string[] {
  const paths = [...files.keys()].filter((path) => /^lib\/.*\.dart$/.test(path));
  const outsideSrc = paths.filter((path) => !path.startsWith('lib/src/'));
  const isCommand = [...files.keys()].some((path) => /^bin\/.*\.dart$/.test(path));
  if (outsideSrc.length === 0 && isCommand && !usesFlutter(fields)) return DESKTOP;
  const roots = files.has(`lib/${name}.dart`) ? [`lib/${name}.dart`] : outsideSrc.length > 0 ? outsideSrc : paths;
  if (roots.length === 0) return [];

  const parsed = new Map<string, DartFile>();
  function runsWith(libraries: string[]): boolean {
    const reached = new Set(roots);
    for (const path of reached) {
      if (path.startsWith('dart:') && !libraries.includes(path.slice('dart:'.length))) return false;
      const bytes = files.get(path);
      if (!bytes) continue;
      const file = parsed.get(path) ?? parseDart(bytes.toString());
      parsed.set(path, { ...file, declarations: [] });
      const uris = [...file.imports, ...file.exports].map((each) => uriOn(libraries, each));
      for (const uri of [...uris, ...file.parts]) reached.add(locateUri(name, uri, path));
    }
    return true;
  }

  const supported = RUNTIMES.filter(
    ({ isFlutter, libraries }) => (isFlutter || !usesFlutter(fields)) && runsWith(libraries),
  );
  return PLATFORMS.filter((platform) => supported.some(({ platforms }) => platforms.includes(platform)));
}
