import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Config } from '../../base/config';
import { RateLimitError } from '../../base/errors';
import { KIB, SECOND } from '../../base/units';

const MAX_CONNECTIONS = 10_000;
/** Large bodies are limited, because a JSON body is held in memory until it has fully arrived. */
const LARGE_BODY = 16 * KIB;
const MAX_LARGE_BODIES = 48;
/**
 * After this time the oldest large body can be dropped for a new one, so that slow senders cannot block everyone else.
 */
const PROTECTED_TIME = SECOND;

/** Limits the connections and the memory that clients can tie up by connecting and then sending nothing. */
export function limitConnections(server: FastifyInstance, { idleTimeoutSeconds }: Config): void {
  server.server.maxConnections = MAX_CONNECTIONS;
  server.server.timeout = idleTimeoutSeconds * SECOND;

  /** The start time of each large body that is being received, oldest first. */
  const largeBodies = new Map<IncomingMessage, number>();
  function makeRoom(): void {
    const [oldest, since = 0] = largeBodies.entries().next().value ?? [];
    if (!oldest || largeBodies.size < MAX_LARGE_BODIES) return;
    if (performance.now() - since < PROTECTED_TIME)
      throw new RateLimitError(
        `The limit of ${MAX_LARGE_BODIES} concurrent large request bodies is reached. Try again.`,
        SECOND,
      );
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

/**
 * Ignores the idle timeout between the end of a request and the start of its response, when the client is waiting for
 * the server.
 */
function closeUnlessWorking(this: ServerResponse, socket: Socket): void {
  if (!this.req.complete || this.headersSent) socket.destroy();
}
