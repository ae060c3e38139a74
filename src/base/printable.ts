/** What a terminal would obey or hide: controls, line breaks, direction marks and halves of a character. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const escaped = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Anyone's text as one line that is only text, cut to `maxLength`. */
export function printable(text: string, maxLength = 2000): string {
  const line = text.slice(0, maxLength + 1).replace(UNPRINTABLE, escaped);
  return line.length > maxLength ? `${line.slice(0, maxLength - 3).toWellFormed()}...` : line;
}
