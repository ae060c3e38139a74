import { parse } from 'yaml';
import { Html, markup } from '../../base/html';
import { isRecord } from '../../base/text';

const FRONT_MATTER = /^---[ \t]*\r?\n([^]{1,8000}?)\n---[ \t]*(?:\r?\n|$)/;

function cellOf(value: unknown): Html {
  if (isRecord(value)) return tableOf(value);
  return Array.isArray(value)
    ? markup`${value.map((each, index) => markup`${index > 0 && ', '}${cellOf(each)}`)}`
    : markup`${value as string}`;
}

const tableOf = (map: Record<string, unknown>): Html =>
  markup`<table><tr>${Object.keys(map).map((key) => markup`<th>${key}</th>`)}</tr><tr>${Object.values(map).map((value) => markup`<td>${cellOf(value)}</td>`)}</tr></table>`;

/** Splits off YAML front matter as a table, as GitHub shows it. Anything but a YAML map stays Markdown. */
export function splitFrontMatter(text: string): [html: string, rest: string] {
  const [whole = '', yaml = ''] = FRONT_MATTER.exec(text) ?? [];
  try {
    const map: unknown = whole && parse(yaml, { schema: 'failsafe', maxAliasCount: 0, logLevel: 'error' });
    return isRecord(map) ? [tableOf(map).text, text.slice(whole.length)] : ['', text];
  } catch {
    return ['', text];
  }
}
