import { networkOf } from '../../base/network';
import type { Requester } from '../../base/worker-pool';
import { userOf } from '../auth/principal';
import type { Caller } from '../caller';
import type { Registry } from '../registry';
import { Budget } from './budget';

/** The per-request context that every resolver receives. */
export interface Context extends Caller {
  /** The hosted URL, without a trailing slash. */
  baseUrl: string;
  client: Client;
  /** This request's DataLoaders, each made on first use. */
  loaders: Map<unknown, unknown>;
  /** Null for a REST route, which runs a fixed operation that the server defines. */
  budget: Budget | null;
  /** The registry without this request's limits. Use it for work that other requests also wait for. */
  shared: Registry;
}

export interface Client {
  requestId: string;
  address: string;
  /** How the `Origin` header compares with this server's origin. An origin named in `PUBGATE_CORS_ORIGINS` is `own`. */
  origin: 'own' | 'foreign' | 'none';
  /** Sets the session cookie. Null removes the cookie. */
  setSession(session: { secret: string; expiresAt: Date } | null): void;
  /** These two methods handle all other cookies. The cookies are HttpOnly, so scripts cannot read them. */
  readCookie(name: string): string | undefined;
  setCookie(name: string, cookie: { secret: string; expiresAt: Date } | null): void;
}

/** Runs work that waits for a worker thread. The request is charged only from the moment that its task starts. */
export const offload = <T>(context: Context, work: (requester: Requester) => Promise<T>): Promise<T> =>
  context.budget ? context.budget.run(work) : work({ owner: callerKeyOf(context) });

/** Runs a computation whose duration depends on the caller's input, and charges that time to the request. */
export const compute = <T>(context: Context, work: () => T): Promise<T> =>
  offload(context, ({ onStart }) => {
    onStart?.();
    return Promise.resolve(work());
  });

/** Identifies the caller for fair queueing: the user's id, or otherwise the client's network address. */
export const callerKeyOf = ({ principal, client }: Context): string =>
  userOf(principal)?.id ?? networkOf(client.address);
