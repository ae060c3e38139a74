import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { SECOND } from '../../base/units';

/** This must fit in the 123 bytes of a close reason. */
const HINT = `Use the subprotocol ${GRAPHQL_TRANSPORT_WS_PROTOCOL}. In graphql_flutter, set subProtocol: GraphQLProtocol.graphqlTransportWs.`;

/** Accepts even a subprotocol that is not served, because clients show no reason for a failed handshake. */
export const chooseProtocol = (offered: Set<string>): string =>
  offered.has(GRAPHQL_TRANSPORT_WS_PROTOCOL) ? GRAPHQL_TRANSPORT_WS_PROTOCOL : ([...offered][0] ?? '');

/**
 * Tells a client which subprotocol to use, and closes its socket. graphql_flutter does not print a close reason, so
 * the hint is also sent as the error of the client's first operation, in the format of the older `graphql-ws`
 * subprotocol.
 */
export function refuseProtocol(socket: WebSocket): void {
  const close = (): void => socket.close(4406, HINT);
  if (socket.protocol !== 'graphql-ws') return close();
  const timer = setTimeout(close, 2 * SECOND);
  socket.on('close', () => clearTimeout(timer));
  socket.on('message', (data: Buffer) => {
    const id = operationIdOf(data);
    if (id === undefined) return;
    socket.send(JSON.stringify({ type: 'error', id, payload: { message: HINT } }));
    close();
  });
}

function operationIdOf(data: Buffer): unknown {
  try {
    return (JSON.parse(data.toString()) as { id?: unknown }).id;
  } catch {
    return undefined;
  }
}
