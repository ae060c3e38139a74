import { AppError, invalidInput } from '../../base/errors';
import { formatSize, MIB, SECOND } from '../../base/units';

/** The limits on the database reads of one request. They also apply to each single statement. */
export const MAX_READ_TIME = 10 * SECOND;
export const MAX_READ_BYTES = 32 * MIB;

/** Estimates the bytes that a row takes in memory. */
export function sizeOfRow(row: object): number {
  let size = 0;
  for (const value of Object.values(row)) size += 24 + (typeof value === 'string' ? value.length : 0);
  return size;
}

export const overLimit = (problem: string): AppError =>
  invalidInput(`${problem}. Ask for smaller pages with "first", or for fewer fields.`);

export const tookTooLong = (): AppError =>
  overLimit(`The request ran past the time limit of ${MAX_READ_TIME / SECOND} seconds`);

export const readTooMuch = (): AppError =>
  overLimit(`The request would read more than ${formatSize(MAX_READ_BYTES)}, the limit on data read`);
