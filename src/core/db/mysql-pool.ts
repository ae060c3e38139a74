import type { Socket } from 'node:net';
import type { Pool, PoolConnection } from 'mysql2';
import type { DataSource } from 'typeorm';
import { isOutOfQuorum, isReadOnly } from '../../base/failures';
import { SECOND } from '../../base/units';

const MAX_WAIT = 10 * SECOND;
/** While a server stays read-only or out of quorum, reconnecting for every statement would only add to its load. */
const MIN_RENEWAL_PAUSE = SECOND;

const timedOut = (): Error =>
  Object.assign(new Error(`The database gave no answer for ${MAX_WAIT / SECOND} seconds.`), { code: 'ETIMEDOUT' });

const socketOf = (connection: PoolConnection): Socket => (connection as unknown as { stream: Socket }).stream;

/** Stops mysql2's pool from handing out connections that are dead, lag behind the cluster or go to the wrong server. */
export class MysqlPool {
  private readonly pool: Pool;
  /** The connections that may be used. Any other connection is closed when the pool next offers it. */
  private current = new WeakSet<PoolConnection>();
  private renewedAt = -Infinity;
  private hasTimeouts = false;

  constructor(source: DataSource) {
    const { pool } = source.driver as unknown as { pool: Pool };
    this.pool = pool;
    pool.on('connection', (connection) => {
      this.current.add(connection);
      // If the server has autocommit off by default, a read would open a transaction and keep seeing an old snapshot.
      connection.query('SET SESSION autocommit = 1', (error) => error && socketOf(connection).destroy(error));
      // This makes a Galera node catch up before each read, so that a revocation applies on every node at once.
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

  /**
   * Retires all open connections. After a failover the address leads to a new server, but open connections still go to
   * the old server.
   */
  private renew(): void {
    if (performance.now() - this.renewedAt < MIN_RENEWAL_PAUSE) return;
    this.renewedAt = performance.now();
    this.current = new WeakSet();
  }

  /**
   * Makes a frozen or unreachable server cause an error instead of a hang. mysql2's own timeout would leave the dead
   * connection in the pool, and mysql2 has no timeout for waiting for a free connection.
   */
  enableTimeouts(): void {
    if (this.hasTimeouts) return;
    this.hasTimeouts = true;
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
