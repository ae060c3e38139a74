import type { Socket } from 'node:net';
import type { Pool, PoolConnection } from 'mysql2';
import type { DataSource } from 'typeorm';
import { SECOND } from '../../base/units';

const MAX_WAIT = 10 * SECOND;

const timedOut = (): Error =>
  Object.assign(new Error(`The database gave no answer for ${MAX_WAIT / SECOND} seconds.`), { code: 'ETIMEDOUT' });

const socketOf = (connection: PoolConnection): Socket => (connection as unknown as { stream: Socket }).stream;

/**
 * Makes a frozen or unreachable server an error instead of a hang. mysql2's own timeout would leave
 * the dead connection in the pool, and it has none for the wait for a free one.
 */
export function limitWaits(source: DataSource): void {
  const { pool } = source.driver as unknown as { pool: Pool };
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
