import { IncomingMessage } from 'node:http';

/**
 * Once anything listens for upgrades, Node hands it every request that offers one, such as the `h2c` of
 * `curl --http2` and of Java's client. With this class, all but a WebSocket to `/graphql` stay plain requests.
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
