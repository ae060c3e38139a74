import { packageRejected, quote } from '../../base/errors';
import { isRecord } from '../../base/text';
import { parseConstraint } from './constraint';

export const PUBSPEC_FILE = 'pubspec.yaml';
export const MAX_CONSTRAINT_LENGTH = 256;

export function rejectField(field: string, problem: string): never {
  throw packageRejected(`${PUBSPEC_FILE}: ${quote(field)} ${problem}.`);
}

export function optionalMap(field: string, value: unknown): Record<string, unknown> {
  if (value === undefined || value === null) return {};
  return isRecord(value) ? value : rejectField(field, 'must be a map');
}

export function optionalString(field: string, value: unknown): string | null {
  if (value === undefined || value === null) return null;
  return typeof value === 'string' ? value : rejectField(field, 'must be a string; put it in quotes');
}

export const requiredString = (field: string, value: unknown): string =>
  optionalString(field, value) ?? rejectField(field, 'is missing');

export const constraintText = (field: string, value: unknown): string => optionalString(field, value) ?? 'any';

export function checkConstraint(field: string, text: string): void {
  if (text.length > MAX_CONSTRAINT_LENGTH) {
    rejectField(field, `has a constraint longer than ${MAX_CONSTRAINT_LENGTH} characters`);
  }
  if (!parseConstraint(text)) {
    rejectField(field, `has the invalid constraint ${quote(text)}; write it like ^1.2.3 or ">=1.2.3 <2.0.0"`);
  }
}
