import { AppError, codeOf, unavailable } from './errors';
import type { Logger } from './logger';

const DATABASE_OUTAGE =
  /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|PROTOCOL_\w+|ER_(SERVER_SHUTDOWN|CON_COUNT_ERROR|CONNECTION_KILLED|QUERY_INTERRUPTED|LOCK_WAIT_TIMEOUT|LOCK_DEADLOCK|OPTION_PREVENTS_STATEMENT|BAD_DB_ERROR|ACCESS_DENIED_ERROR)|SQLITE_(BUSY|IOERR|CANTOPEN|READONLY)\w*)$/;
const DISK_FULL = /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|ER_DISK_FULL|ER_RECORD_FILE_FULL)$/;

/** mysql2 gives some of these no code, and MariaDB's numbers have other names in its list. */
function isLostConnection(error: unknown): boolean {
  const { fatal, sqlState } = Object(error) as { fatal?: boolean; sqlState?: string };
  return fatal === true || /^(08|70100)/.test(sqlState ?? '');
}

export function classifyFailure(error: unknown): AppError {
  if (error instanceof AppError) return error;
  if (DISK_FULL.test(codeOf(error))) {
    return unavailable('The server is out of disk space. Tell its operator, then try again.', error);
  }
  if (DATABASE_OUTAGE.test(codeOf(error)) || isLostConnection(error)) {
    return unavailable('The server cannot reach its database. Try again shortly.', error);
  }
  return new AppError('InternalError', 'The server failed unexpectedly. Its log has the details.', error);
}

/** Turns anything thrown into what a caller may be told, and logs what is the server's own fault. */
export function explainFailure(error: unknown, log: Logger): AppError {
  const failure = classifyFailure(error);
  if (failure.code === 'InternalError' || failure.code === 'Unavailable') {
    log.error({ err: failure.cause ?? failure }, failure.message);
  }
  return failure;
}
