/**
 * Characters that a terminal would interpret or hide: control characters, line breaks, direction marks and lone
 * surrogates.
 */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const escaped = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Escapes untrusted text to one printable line, and truncates it to `maxLength`. */
export function printable(text: string, maxLength = 2000): string {
  const line = text.slice(0, maxLength + 1).replace(UNPRINTABLE, escaped);
  return line.length > maxLength ? `${line.slice(0, maxLength - 3).toWellFormed()}...` : line;
}
