import { AppError, codeOf, messageOf, unavailable } from './errors';
import type { Logger } from './logger';

const DATABASE_OUTAGE =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|PROTOCOL_\w+|ER_(SERVER_SHUTDOWN|CON_COUNT_ERROR|CONNECTION_KILLED|QUERY_INTERRUPTED|LOCK_WAIT_TIMEOUT|LOCK_DEADLOCK|ERROR_DURING_(COMMIT|ROLLBACK)|TOO_MANY_USER_CONNECTIONS|BAD_DB_ERROR|ACCESS_DENIED_ERROR)|SQLITE_(IOERR|CANTOPEN|READONLY)\w*)$/;
const DISK_FULL = /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|ER_DISK_FULL|ER_RECORD_FILE_FULL)$/;

/** Checks `fatal` and `sqlState`, because mysql2 gives some of these errors no code and misnames MariaDB's codes. */
function isLostConnection(error: unknown): boolean {
  const { fatal, sqlState } = Object(error) as { fatal?: boolean; sqlState?: string };
  return fatal === true || /^(08|70100)/.test(sqlState ?? '');
}

const errnoOf = (error: unknown): number | undefined => (Object(error) as { errno?: number }).errno;

/** MySQL has three error numbers that mean that the server is read-only. */
export const isReadOnly = (error: unknown): boolean => [1290, 1792, 1836].includes(errnoOf(error) ?? 0);

/** Whether the error comes from a Galera node that is cut off from its cluster or has not caught up with it. */
export const isOutOfQuorum = (error: unknown): boolean =>
  errnoOf(error) === 1047 || (errnoOf(error) !== undefined && /\bwsrep\b/i.test(messageOf(error)));

export function classifyFailure(error: unknown): AppError {
  if (error instanceof AppError) return error;
  if (DISK_FULL.test(codeOf(error))) {
    return unavailable('The server is out of disk space. Tell its operator, then try again.', error);
  }
  if (codeOf(error).startsWith('SQLITE_BUSY'))
    return unavailable("Another process holds the database's lock. Try again shortly.", error);
  if (isReadOnly(error))
    return unavailable('The database is read-only and accepts no writes at the moment. Try again shortly.', error);
  if (DATABASE_OUTAGE.test(codeOf(error)) || isLostConnection(error) || isOutOfQuorum(error)) {
    return unavailable('The server cannot reach its database. Try again shortly.', error);
  }
  return new AppError('InternalError', 'The server failed unexpectedly. Its log has the details.', error);
}

/** Converts any thrown value to an error that is safe to show to the caller. Logs server-side failures. */
export function explainFailure(error: unknown, log: Logger): AppError {
  const failure = classifyFailure(error);
  if (failure.code === 'InternalError' || failure.code === 'Unavailable') {
    log.error({ err: failure.cause ?? failure }, failure.message);
  }
  return failure;
}
