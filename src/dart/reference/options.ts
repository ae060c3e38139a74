import { posix } from 'node:path';
import { messageOf, quote } from '../../base/errors';
import { printable } from '../../base/printable';
import { isRecord } from '../../base/text';
import type { PackageSource } from '../package-source';
import type { Library } from '../parser/libraries';
import { MAX_PUBSPEC_BYTES } from '../pub/pubspec';
import { parseYaml } from '../pub/yaml';

/** What `dartdoc_options.yaml` leaves out of the docs. */
export interface Options {
  isExcluded: (library: Library) => boolean;
  /** Whether everything in this file counts as `@nodoc`. */
  isNodoc: (path: string) => boolean;
  problems: string[];
}

const FILE = 'dartdoc_options.yaml';
const MAX_PATTERNS = 200;
/** Each wildcard makes a failing match slower. */
const MAX_WILDCARDS = 4;
const WILDCARD = /(\*\*\/?|\*)/g;

/** Only `*` and `**` are understood. */
function globToPattern(glob: string): RegExp {
  const parts = glob.replace(/^\.?\//, '').split(WILDCARD);
  const source = parts.map(
    (part) => ({ '*': '[^/]*', '**': '.*', '**/': '(?:.*/)?' })[part] ?? part.replace(/\W/g, '\\$&'),
  );
  return new RegExp(`^${source.join('')}$`);
}

export function readOptions({ files, pubspec }: PackageSource): Options {
  const problems: string[] = [];
  let document: unknown;
  try {
    document = parseYaml(FILE, files.get(FILE)?.toString() ?? '{}', MAX_PUBSPEC_BYTES);
  } catch (error) {
    problems.push(printable(messageOf(error)));
  }
  const options = isRecord(document) && isRecord(document.dartdoc) ? document.dartdoc : {};

  function listOf(key: string): string[] {
    const list = [options[key]].flat().filter((each) => typeof each === 'string');
    if (list.length > MAX_PATTERNS)
      problems.push(`${FILE}: Only the first ${MAX_PATTERNS} entries of "${key}" are used.`);
    return list.slice(0, MAX_PATTERNS);
  }

  function isSimpleEnough(glob: string): boolean {
    if ((glob.match(WILDCARD)?.length ?? 0) <= MAX_WILDCARDS) return true;
    problems.push(
      `${FILE}: The pattern ${quote(glob)} is ignored, because it has more than ${MAX_WILDCARDS} wildcards.`,
    );
    return false;
  }

  const include = listOf('include');
  const exclude = listOf('exclude');
  const nodoc = listOf('nodoc').filter(isSimpleEnough).map(globToPattern);

  return {
    isExcluded({ name }) {
      // dartdoc knows a library by its URI, and by the name after `library` or else by its file name.
      const declared = /^library\s+([\w.]+)\s*;/m.exec(files.get(`lib/${name}.dart`)?.toString() ?? '')?.[1];
      const isIn = (list: string[]): boolean =>
        list.includes(declared ?? posix.basename(name)) || list.includes(`package:${pubspec.name}/${name}.dart`);
      return isIn(exclude) || (include.length > 0 && !isIn(include));
    },
    isNodoc: (path) => nodoc.some((pattern) => pattern.test(path)),
    problems,
  };
}
