import { invalidInput, messageOf } from '../../base/errors';
import { decodeUnicode } from '../../base/text';
import { MIB } from '../../base/units';

export const MAX_JSON_BYTES = MIB;

/**
 * Parses a body as JSON regardless of its `Content-Type`, so that curl and PowerShell work with their defaults. An
 * empty body counts as no body.
 */
export function parseJsonBody(bytes: Buffer): unknown {
  const text = decodeUnicode(bytes);
  if (text === null) throw invalidInput('The body is neither UTF-8 nor UTF-16. Send JSON as UTF-8.');
  if (text.trim() === '') return undefined;
  try {
    return JSON.parse(text);
  } catch (error) {
    throw invalidInput(`The body is not valid JSON: ${messageOf(error)}.`);
  }
}
