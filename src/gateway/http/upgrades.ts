import { IncomingMessage } from 'node:http';

/**
 * Once the server has an `upgrade` listener, Node sends that listener every request that offers an upgrade, such as the
 * `h2c` offer of `curl --http2` and of Java's client. This class keeps all of them as plain requests, except for a
 * WebSocket to `/graphql`.
 */
export class SelectiveRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return (
      this.offersUpgrade &&
      /^websocket$/i.test(this.headers.upgrade ?? '') &&
      /^[^?]*graphql\/?(\?|$)/.test(this.url ?? '')
    );
  }

  set upgrade(value: boolean) {
    this.offersUpgrade = value;
  }
}
