import { once } from 'node:events';
import { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { RateLimitError } from '../../base/errors';
import { explainFailure } from '../../base/failures';
import { KIB, SECOND } from '../../base/units';
import { signedIn } from '../../core/auth/principal';
import type { Registry } from '../../core/registry';
import { createSocketContext } from '../http/context';
import { chooseProtocol, refuseProtocol } from './other-protocols';
import { subscriptionProtocol, type Connection } from './subscriptions';

const MAX_SOCKETS = 5000;
/** One user must not be able to take all of the sockets. */
const MAX_SOCKETS_PER_USER = 2000;
const MAX_MESSAGE_BYTES = 16 * KIB;
/** Events are sent with backpressure, so only a client that sends a lot and reads nothing reaches this limit. */
const MAX_UNREAD_BYTES = 256 * KIB;
const MAX_MESSAGES_PER_HEARTBEAT = 1000;
/** Well under a minute, because proxies commonly drop a connection that is idle for that long. */
const HEARTBEAT = 25 * SECOND;

interface Peer {
  /** Whether the client has answered the last ping. */
  isAlive: boolean;
  messages: number;
  userId?: string;
}

/** Serves subscriptions over WebSockets at `/graphql`. */
export function serveSubscriptions(server: FastifyInstance, registry: Registry, schema: GraphQLSchema): void {
  const protocol = subscriptionProtocol(schema, registry);
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: MAX_MESSAGE_BYTES,
    handleProtocols: chooseProtocol,
  });
  const peers = new Map<WebSocket, Peer>();
  const socketsOfUser = new Map<string, number>();
  const tally = (userId: string, step: number): void =>
    void socketsOfUser.set(userId, (socketsOfUser.get(userId) ?? 0) + step);

  function accept(socket: WebSocket, request: IncomingMessage): void {
    const peer: Peer = { isAlive: true, messages: 0 };
    peers.set(socket, peer);
    socket
      .on('ping', () => socket.bufferedAmount > MAX_UNREAD_BYTES && socket.terminate())
      .on('pong', () => (peer.isAlive = true))
      // After an error, `ws` closes the socket itself and tells the client why.
      .on('error', () => undefined)
      .on('close', () => peers.delete(socket));
    if (socket.protocol !== GRAPHQL_TRANSPORT_WS_PROTOCOL) return refuseProtocol(socket);

    // The WebSocket protocol limits a close reason to 123 bytes.
    const close = (code: number, reason: string): void =>
      socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, 123));
    const connection: Connection = {
      close,
      async authenticate() {
        const context = await createSocketContext(registry, request, connection.authorization);
        const { user, credential } = signedIn(context.principal);
        server.rateLimit?.count(credential.id);
        if (peer.userId || !peers.has(socket)) return context;
        if ((socketsOfUser.get(user.id) ?? 0) >= MAX_SOCKETS_PER_USER)
          throw new RateLimitError(
            `You have reached the limit of ${MAX_SOCKETS_PER_USER} sockets per user on this node. Close a socket first.`,
            SECOND,
          );
        tally((peer.userId = user.id), 1);
        return context;
      },
    };
    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        close,
        send: (data) => new Promise((resolve) => socket.send(data, () => resolve())),
        onMessage: (handle) =>
          socket.on('message', (data: Buffer) => {
            if (++peer.messages > MAX_MESSAGES_PER_HEARTBEAT || socket.bufferedAmount > MAX_UNREAD_BYTES)
              return socket.terminate();
            handle(data.toString()).catch((error: unknown) => close(4500, explainFailure(error, registry.log).message));
          }),
      },
      connection,
    );
    socket.on('close', (code, reason) => {
      if (peer.userId) tally(peer.userId, -1);
      closed(code, reason.toString()).catch((error: unknown) => explainFailure(error, registry.log));
    });
  }

  server.server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    if (peers.size < MAX_SOCKETS) return sockets.handleUpgrade(request, stream, head, accept);
    stream
      .on('error', () => undefined)
      .end('HTTP/1.1 429 Too Many Requests\r\nRetry-After: 10\r\nConnection: close\r\n\r\n', () => stream.destroy());
  });

  const heartbeat = setInterval(() => {
    for (const [socket, peer] of peers) {
      if (peer.isAlive) socket.ping();
      else socket.terminate();
      Object.assign(peer, { isAlive: false, messages: 0 });
    }
  }, HEARTBEAT).unref();

  server.addHook('preClose', async () => {
    clearInterval(heartbeat);
    sockets.close();
    const closing = [...peers.keys()].map(
      (socket) => (socket.close(1001, 'The server is stopping.'), once(socket, 'close')),
    );
    await Promise.race([Promise.allSettled(closing), sleep(SECOND, undefined, { ref: false })]);
    for (const socket of peers.keys()) socket.terminate();
  });
}
