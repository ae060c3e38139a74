import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { stringify } from 'yaml';
import { isRecord } from '../../base/text';
import type { PackageSource } from '../package-source';
import { MAX_PUBSPEC_BYTES } from '../pub/pubspec';
import { PUBSPEC_FILE } from '../pub/pubspec-fields';
import { parseYaml } from '../pub/yaml';
import type { Task } from '../task';

/** These keys are removed, because they refer to the author's checkout, which the worker does not have. */
const LOCAL_PUBSPEC_KEYS = ['resolution', 'workspace', 'dev_dependencies', 'dependency_overrides', 'publish_to'];
/** Only these keys are kept, because other keys can make dartdoc run programs from the package. */
const HARMLESS_DARTDOC_KEYS = ['categories', 'categoryOrder', 'exclude', 'include', 'nodoc'];

const filtered = (map: unknown, keeps: (key: string, value: unknown) => boolean): Record<string, unknown> =>
  Object.fromEntries(Object.entries(isRecord(map) ? map : {}).filter(([key, value]) => keeps(key, value)));

function harmlessDartdocOptions(path: string, bytes: Buffer): string {
  const document = parseYaml(path, bytes.toString(), MAX_PUBSPEC_BYTES);
  const dartdoc = filtered(isRecord(document) && document.dartdoc, (key) => HARMLESS_DARTDOC_KEYS.includes(key));
  // dartdoc copies a category's page from any path, so categories with a path outside the package are removed.
  dartdoc.categories &&= filtered(
    dartdoc.categories,
    (_, category) => !/"[/~$]|\.\.|\\|"[a-z]:/i.test(JSON.stringify(category)),
  );
  return stringify({ dartdoc });
}

function write(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Unpacks the package as the Dart tools should see it, gives them the token, and returns its folder. */
export function prepareWorkspace({ files, pubspec }: PackageSource, { hostedUrls, token }: Task): string {
  const folder = resolve('package');
  for (const [path, bytes] of files) {
    if (/^(pubspec_overrides\.yaml$|\.dart_tool\/)/i.test(path)) continue;
    const isDartdocOptions = posix.basename(path).toLowerCase() === 'dartdoc_options.yaml';
    write(join(folder, path), isDartdocOptions ? harmlessDartdocOptions(path, bytes) : bytes);
  }
  write(join(folder, PUBSPEC_FILE), stringify(filtered(pubspec.fields, (key) => !LOCAL_PUBSPEC_KEYS.includes(key))));

  const tokens = { version: 1, hosted: hostedUrls.map((url) => ({ url, token })) };
  const home = process.env.HOME ?? '.';
  const configFolder = { darwin: join(home, 'Library', 'Application Support'), win32: process.env.APPDATA }[
    process.platform as string
  ];
  write(join(configFolder ?? join(home, '.config'), 'dart', 'pub-tokens.json'), JSON.stringify(tokens));
  return folder;
}
