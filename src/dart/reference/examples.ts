import { posix } from 'node:path';
import { MIB } from '../../base/units';
import { pathOfUrl } from '../markdown/targets';
import type { PackageSource } from '../package-source';
import { code } from '../scorer/check';

// The `{@example}` directive, which includes a file of the package in a doc comment.

const DIRECTIVE = /^[ \t]*\{@example(?:[ \t]+([^}\n]*))?\}[ \t]*$/gm;
/** The limit for all comments together, because many comments can include the same large file. */
const MAX_INCLUDED = 16 * MIB;

/** The lines between `#region <name>` and its `#endregion`, without any markers. Null if there is no such region. */
function regionOf(lines: string[], name: string): string[] | null {
  const open: string[] = [];
  const kept: string[] = [];
  let depth = 0;
  let isFound = false;
  for (const line of lines) {
    const started = /#region[ \t]+(\S+)/i.exec(line)?.[1];
    if (started !== undefined) {
      open.push(started);
      if (started === name) [depth, isFound] = [depth + 1, true];
    } else if (/#endregion\b/i.test(line)) depth -= Number(open.pop() === name);
    else if (depth > 0 && !/#hide\b/i.test(line)) kept.push(line);
  }
  return isFound ? kept : null;
}

function withoutIndent(lines: string[]): string[] {
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/[^ ]/)) : least), Infinity);
  return lines.map((line) => line.slice(indent));
}

/** Returns a function that replaces the directives in a comment of the file at `from` with code blocks. */
export function exampleIncluder({ files }: PackageSource): (comment: string, from: string) => string {
  let included = 0;
  return (comment, from) =>
    comment.replace(DIRECTIVE, (_, text: string | undefined = '') => {
      const words = text.replace(/["']/g, '').split(/\s+/);
      const option = (name: string): string | undefined =>
        words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
      const [url = '', region] = words.find((word) => !word.includes('='))?.split('#') ?? [];
      const path = pathOfUrl(url, from)?.replace(/^(\.\.\/)+/, '') ?? '';
      const file = url ? files.get(path) : undefined;
      const all =
        file && (included += file.length) <= MAX_INCLUDED
          ? file
              .toString()
              .trimEnd()
              .split(/\r\n?|\n/)
          : null;
      const lines = all && region ? regionOf(all, region) : all;
      if (!lines) return `*The example ${code(text)} is not in this package.*`;

      const body = (option('indent') === 'keep' ? lines : withoutIndent(lines)).join('\n');
      const fence = '`'.repeat(
        (body.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3),
      );
      return `${fence}${option('lang') ?? posix.extname(path).slice(1)}\n${body}\n${fence}`;
    });
}
