import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Config } from '../../base/config';
import { RateLimitError } from '../../base/errors';
import { KIB, SECOND } from '../../base/units';

const MAX_CONNECTIONS = 10_000;
/** A JSON body is held in memory until it is whole. */
const LARGE_BODY = 16 * KIB;
const MAX_LARGE_BODIES = 48;
/** After this the oldest gives way, so that slow senders cannot keep everyone else out. */
const PROTECTED_TIME = SECOND;

/** Bounds what clients can make the server hold by connecting and then keeping quiet. */
export function boundConnections(server: FastifyInstance, { idleTimeoutSeconds }: Config): void {
  server.server.maxConnections = MAX_CONNECTIONS;
  server.server.timeout = idleTimeoutSeconds * SECOND;

  /** When each began, oldest first. */
  const largeBodies = new Map<IncomingMessage, number>();
  function makeRoom(): void {
    const [oldest, since = 0] = largeBodies.entries().next().value ?? [];
    if (!oldest || largeBodies.size < MAX_LARGE_BODIES) return;
    if (performance.now() - since < PROTECTED_TIME)
      throw new RateLimitError(`The limit of ${MAX_LARGE_BODIES} large bodies at once is reached. Try again.`, SECOND);
    largeBodies.delete(oldest);
    oldest.destroy();
  }

  server.addHook('onRequest', ({ headers, raw }, reply, done) => {
    reply.raw.on('timeout', closeUnlessWorking);
    const size = headers['transfer-encoding'] ? Infinity : Number(headers['content-length']);
    if (size > LARGE_BODY && !raw.url?.startsWith('/api/uploads/')) {
      makeRoom();
      largeBodies.set(raw, performance.now());
      const forget = (): boolean => largeBodies.delete(raw);
      raw.on('end', forget);
      reply.raw.on('close', forget);
    }
    done();
  });
}

/** Between a whole request and the start of its answer, the silence is the server's own. */
function closeUnlessWorking(this: ServerResponse, socket: Socket): void {
  if (!this.req.complete || this.headersSent) socket.destroy();
}
