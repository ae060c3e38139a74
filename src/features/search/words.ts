import { unique } from '../../base/collections';

// Scripts that are written without spaces are indexed by the character.
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}]){1,200}/gu;
/** With the two letters that decompose to a mark. */
const MARKS = /\p{M}|[\uff9e\uff9f]/gu;
/** InnoDB drops words longer than 84. */
const MAX_WORD_LENGTH = 80;

/**
 * Splits text into index words, alike for both databases. Each gets a prefix, which lifts it over
 * InnoDB's three-letter minimum and off its stopword list, and is plain ASCII, so that neither
 * database splits it again or reads it as query syntax. Stored: a change here needs a reindex.
 */
export function indexWords(text: string): string[] {
  // Marks go before as well as after: normalising a run of them takes quadratic time.
  const words = text.replace(MARKS, '').normalize('NFKD').replace(MARKS, '').toLowerCase().match(WORD) ?? [];
  const toAscii = (word: string): string =>
    word.replace(/[^a-z0-9]/gu, (letter) => `0u${letter.codePointAt(0)?.toString(36)}`);
  return unique(unique(words).map((word) => `zq${toAscii(word)}`.slice(0, MAX_WORD_LENGTH)));
}
