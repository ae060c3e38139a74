import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import iconv from 'iconv-lite';
import { invalidInput } from './errors';

export const sha256 = (data: string | Buffer): string => hash('sha256', data);

/** Detects UTF-16 by its byte-order mark or, without a mark, by the zero byte in a leading ASCII character. */
function utf16Encoding([first, second]: Buffer): 'utf-16le' | 'utf-16be' | null {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return null;
}

/** Decodes UTF-8 or UTF-16, without the byte-order mark. Null if the bytes are neither. */
export function decodeUnicode(bytes: Buffer): string | null {
  const encoding = utf16Encoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : null);
  return encoding && iconv.decode(bytes, encoding);
}

function decodeStrictly(bytes: Buffer, encoding: string, isCutShort: boolean): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: isCutShort });
  } catch {
    return null;
  }
}

/** A truncated file may end in the middle of a character. */
export const isUtf8Text = (bytes: Buffer, isCutShort: boolean): boolean =>
  !utf16Encoding(bytes) && decodeStrictly(bytes, 'utf-8', isCutShort) !== null;

/**
 * Decodes a text file. A file that is not Unicode is read as GBK or Windows-1252 if it looks like that. Otherwise its
 * valid UTF-8 is kept, and each invalid byte becomes U+FFFD.
 */
export function decodeProse(bytes: Buffer, isCutShort: boolean): string {
  const utf16 = utf16Encoding(bytes);
  const unicode = decodeStrictly(bytes, utf16 ?? 'utf-8', isCutShort);
  if (unicode !== null || utf16) return unicode ?? iconv.decode(bytes, utf16 ?? '');

  const lenient = new TextDecoder().decode(bytes, { stream: isCutShort });
  const count = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  const valid = count(lenient, /[^ -~\s\p{Cc}\ufffd]/gu);
  // Western languages have single accented letters, while other scripts have long runs of bytes above 127.
  const raw = bytes.toString('latin1');
  const isWestern = count(raw, /[\x80-\xff]{4,}/g) * 2 < count(raw, /[\x80-\xff]/g);
  if (isWestern) return valid === 0 ? iconv.decode(bytes, 'windows-1252') : lenient;
  return (count(lenient, /\ufffd/g) > valid && decodeStrictly(bytes, 'gb18030', isCutShort)) || lenient;
}

/**
 * Replaces line breaks, control characters and direction overrides with spaces, so that the text cannot forge an extra
 * line or a terminal escape sequence.
 */
export const toOneLine = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ')
    .trim();

/** Cleans and validates a short label that a user typed, such as a display name. */
export function checkedLabel(field: string, text: string, maxLength: number): string {
  const label = toOneLine(text);
  if (label === '' || label.length > maxLength) {
    throw invalidInput(`"${field}" must have 1 to ${maxLength} characters.`);
  }
  return label;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const normalizeEmail = (email: string): string => email.trim().toLowerCase();

export const encodePath = (path: string): string => path.toWellFormed().split('/').map(encodeURIComponent).join('/');

/** Gives "1 file" or "2 files". */
export const plural = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
