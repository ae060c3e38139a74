import { quote, unavailable } from '../../base/errors';

/** Older servers lack `SKIP LOCKED` or recursive queries. Without this check, Pubgate would start and fail later. */
export function checkMysqlVersion(version: string): void {
  // Some proxies put 5.5.5- before MariaDB's own number.
  const [major = 0, minor = 0] = version
    .replace(/^5\.5\.5-/, '')
    .split('.')
    .map((part) => parseInt(part, 10));
  const isMariaDb = /mariadb/i.test(version);
  if (isMariaDb ? major > 10 || (major === 10 && minor >= 6) : major >= 8) return;
  throw unavailable(
    `The database server has the version ${quote(version)}. Pubgate needs MySQL 8.0, MariaDB 10.6 or later. Upgrade the server, or change PUBGATE_DATABASE_URL.`,
  );
}
