import { Cursor } from './cursor';
import type { Documented } from './model';

const withoutMarkers = (comment: string): string =>
  comment.startsWith('///') ? comment.replace(/^\/\/\/ ?/gm, '') : comment.slice(3, -2).replace(/^[ \t]*(\* ?)?/gm, '');

/** Reads adjacent string literals and returns their joined text. */
export function readStrings(cursor: Cursor): string {
  let text = '';
  for (; cursor.peek().kind === 'string'; cursor.skip()) {
    const [opening = '', raw, quote = ''] = /^(r?)('''|"""|.)/.exec(cursor.peek().text) ?? [];
    const inner = cursor.peek().text.slice(opening.length, -quote.length);
    text += raw ? inner : inner.replace(/\\([^])/g, (_, escaped: string) => (/[nrt]/.test(escaped) ? ' ' : escaped));
  }
  return text;
}

/** Reads the doc comment and the annotations before a declaration. */
export function readMetadata(cursor: Cursor): { documented: Documented; annotations: string[] } {
  let comment = cursor.peek().doc;
  let deprecation: string | null = null;
  const annotations: string[] = [];
  while (cursor.take('@')) {
    const names = [cursor.word()];
    while (cursor.is('.') || (cursor.is('<') && cursor.peek().partner >= 0)) {
      if (cursor.take('.')) names.push(cursor.word());
      else cursor.skip();
    }
    // A `(` after a space starts the record type of the annotated declaration, unless a string follows.
    const last = cursor.peek(-1);
    const hasArguments =
      cursor.is('(') && (cursor.peek().start === last.start + last.text.length || cursor.peek(1).kind === 'string');
    const message = hasArguments ? readStrings(cursor.enter('(')) : '';
    const name = names.at(-1) ?? '';
    if (/^[dD]eprecated$/.test(name)) deprecation = message;
    annotations.push(name);
    comment = cursor.peek().doc || comment;
  }
  const doc = withoutMarkers(comment).trim();
  const isHidden = doc.includes('@nodoc') || annotations.includes('internal');
  const isUnstable = annotations.includes('visibleForTesting') || annotations.includes('experimental');
  return { documented: { doc, deprecation, isHidden, isUnstable }, annotations };
}
