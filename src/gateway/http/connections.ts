import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Config } from '../../base/config';
import { RateLimitError } from '../../base/errors';
import { KIB, SECOND } from '../../base/units';

const MAX_CONNECTIONS = 10_000;
/** A JSON body is held in memory until it is whole. */
const LARGE_BODY = 16 * KIB;
const MAX_LARGE_BODIES = 48;

/** Bounds what clients can make the server hold by connecting and then keeping quiet. */
export function boundConnections(server: FastifyInstance, { idleTimeoutSeconds }: Config): void {
  server.server.maxConnections = MAX_CONNECTIONS;
  server.server.timeout = idleTimeoutSeconds * SECOND;

  let largeBodies = 0;
  server.addHook('onRequest', ({ headers, raw }, reply, done) => {
    reply.raw.on('timeout', closeUnlessWorking);
    const size = headers['transfer-encoding'] ? Infinity : Number(headers['content-length']);
    if (size > LARGE_BODY && !raw.url?.startsWith('/api/uploads/')) {
      if (largeBodies >= MAX_LARGE_BODIES)
        throw new RateLimitError(
          `The limit of ${MAX_LARGE_BODIES} large bodies at once is reached. Try again.`,
          SECOND,
        );
      largeBodies++;
      const release = (): void => {
        raw.off('end', release);
        reply.raw.off('close', release);
        largeBodies--;
      };
      raw.on('end', release);
      reply.raw.on('close', release);
    }
    done();
  });
}

/** Between a whole request and the start of its answer, the silence is the server's own. */
function closeUnlessWorking(this: ServerResponse, socket: Socket): void {
  if (!this.req.complete || this.headersSent) socket.destroy();
}
