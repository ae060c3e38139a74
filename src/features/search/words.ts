import { unique } from '../../base/collections';

// In scripts that are written without spaces, each character is indexed as a word.
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}]){1,200}/gu;
/** Combining marks, and the two half-width Katakana letters that decompose to a mark. */
const MARKS = /\p{M}|[\uff9e\uff9f]/gu;
/** InnoDB drops words longer than 84. */
const MAX_WORD_LENGTH = 80;
const PREFIX = 'zq';
/** Shorter words that end in `s`, such as `ios` and `aws`, are rarely plurals. */
const MIN_NOUN_LENGTH = 4;

/**
 * Splits text into index words, in the same way for both databases. Each word gets a prefix, so that it passes InnoDB's
 * three-letter minimum and is never a stopword. Each word is plain ASCII, so that neither database splits it again or
 * reads it as query syntax. The words are stored, so a change here needs a reindex.
 */
export const indexWords = (text: string): string[] => unique(plainWords(text).map(toIndexWord));

function toIndexWord(word: string): string {
  const ascii = word.replace(/[^a-z0-9]/gu, (letter) => `0u${letter.codePointAt(0)?.toString(36)}`);
  return (PREFIX + ascii).slice(0, MAX_WORD_LENGTH);
}

/** The words of a text in lower case, without accents. */
export function plainWords(text: string): string[] {
  // Marks are also removed before normalising, because normalising a long run of marks takes quadratic time.
  return text.replace(MARKS, '').normalize('NFKD').replace(MARKS, '').toLowerCase().match(WORD) ?? [];
}

/** A name without its underscores, from each of its words on. `DatePicker` then finds `acme_date_picker`. */
export const joinedForms = (name: string): string[] =>
  plainWords(name).map((_, start, words) => words.slice(start).join(''));

/**
 * Guesses the singular or plural of an English noun, so that `charts` finds "chart" and `library` finds "libraries".
 * `chart` needs no other form, because it already matches the start of "charts".
 */
export function otherForms(word: string): string[] {
  if (word.length < MIN_NOUN_LENGTH) return [];
  if (/[^aeiou]y$/.test(word)) return [`${word.slice(0, -1)}ies`];
  if (!/[^s]s$/.test(word)) return [];
  const singular = word.replace(/ies$/, 'y').replace(/(?<=[sxz]|[cs]h)es$/, '');
  return unique([word.slice(0, -1), singular]).filter((form) => form !== word);
}

export const otherIndexForms = (indexWord: string): string[] =>
  otherForms(indexWord.slice(PREFIX.length)).map((form) => PREFIX + form);
