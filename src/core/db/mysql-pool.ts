import type { Socket } from 'node:net';
import type { Pool, PoolConnection } from 'mysql2';
import type { DataSource } from 'typeorm';
import { isOutOfQuorum, isReadOnly } from '../../base/failures';
import { SECOND } from '../../base/units';

const MAX_WAIT = 10 * SECOND;
/** While a server stays unfit, reconnecting for every statement would only add to its trouble. */
const MIN_RENEWAL_PAUSE = SECOND;

const timedOut = (): Error =>
  Object.assign(new Error(`The database gave no answer for ${MAX_WAIT / SECOND} seconds.`), { code: 'ETIMEDOUT' });

const socketOf = (connection: PoolConnection): Socket => (connection as unknown as { stream: Socket }).stream;

/** Keeps mysql2's pool from handing out a connection that is dead, behind its cluster, or at the wrong server. */
export class MysqlPool {
  private readonly pool: Pool;
  /** The connections that may be used. Any other is closed when its turn comes. */
  private current = new WeakSet<PoolConnection>();
  private renewedAt = -Infinity;
  private hasLimits = false;

  constructor(source: DataSource) {
    const { pool } = source.driver as unknown as { pool: Pool };
    this.pool = pool;
    pool.on('connection', (connection) => {
      this.current.add(connection);
      // With the server's default switched off, a read would open a transaction and keep seeing its snapshot.
      connection.query('SET SESSION autocommit = 1', (error) => error && socketOf(connection).destroy(error));
      // A Galera node then catches up before each read, so that a revocation holds on every node at once.
      connection.query('SET SESSION wsrep_sync_wait = @@wsrep_sync_wait | 1', (error) => {
        if (error && error.code !== 'ER_UNKNOWN_SYSTEM_VARIABLE') socketOf(connection).destroy(error);
      });
    });

    const getConnection = pool.getConnection.bind(pool);
    const getCurrent: Pool['getConnection'] = (callback): void =>
      getConnection((error, connection) => {
        if (error || this.current.has(connection)) return void callback(error, connection);
        connection.destroy();
        getCurrent(callback);
      });
    pool.getConnection = getCurrent;

    source.subscribers.push({
      afterQuery: ({ error }) => (isReadOnly(error) || isOutOfQuorum(error) ? this.renew() : undefined),
    });
  }

  /** After a failover the address leads to another server, but open connections stay with the old one. */
  private renew(): void {
    if (performance.now() - this.renewedAt < MIN_RENEWAL_PAUSE) return;
    this.renewedAt = performance.now();
    this.current = new WeakSet();
  }

  /**
   * Makes a frozen or unreachable server an error instead of a hang. mysql2's own timeout would leave
   * the dead connection in the pool, and it has none for the wait for a free one.
   */
  limitWaits(): void {
    if (this.hasLimits) return;
    this.hasLimits = true;
    const { pool } = this;
    const getConnection = pool.getConnection.bind(pool);
    pool.on('release', (connection) => socketOf(connection).setTimeout(0));
    pool.getConnection = (callback) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        callback(timedOut(), undefined as never);
      }, MAX_WAIT);

      getConnection((error, connection) => {
        clearTimeout(timer);
        if (isLate) return connection?.release();
        const socket = error ? null : socketOf(connection).setTimeout(MAX_WAIT);
        if (socket?.listenerCount('timeout') === 0) socket.on('timeout', () => socket.destroy(timedOut()));
        callback(error, connection);
      });
    };
  }
}
