import { networkOf } from '../../base/network';
import type { Requester } from '../../base/worker-pool';
import { userOf } from '../auth/principal';
import type { Caller } from '../caller';
import type { Registry } from '../registry';
import { Budget } from './budget';

/** What a resolver knows of one request. */
export interface Context extends Caller {
  /** The hosted URL, without a trailing slash. */
  baseUrl: string;
  client: Client;
  /** This request's DataLoaders, each made on first use. */
  loaders: Map<unknown, unknown>;
  /** Null for a REST route, whose operation is the server's own. */
  budget: Budget | null;
  /** For work that other requests wait for too, which this one's limits must not end. */
  shared: Registry;
}

export interface Client {
  requestId: string;
  address: string;
  /** What the `Origin` header says, compared with this server's own. One of `PUBGATE_CORS_ORIGINS` counts as that. */
  origin: 'own' | 'foreign' | 'none';
  /** Sets the session cookie, or with null removes it. */
  setSession(session: { secret: string; expiresAt: Date } | null): void;
  /** Any other cookie. Scripts cannot read it. */
  readCookie(name: string): string | undefined;
  setCookie(name: string, cookie: { secret: string; expiresAt: Date } | null): void;
}

/** Runs work that waits for a worker thread. The request is charged from when its task starts. */
export const offload = <T>(context: Context, work: (requester: Requester) => Promise<T>): Promise<T> =>
  context.budget ? context.budget.run(work) : work({ owner: callerKeyOf(context) });

/** Runs a computation that a caller can make long, and charges its time to the request. */
export const compute = <T>(context: Context, work: () => T): Promise<T> =>
  offload(context, ({ onStart }) => {
    onStart?.();
    return Promise.resolve(work());
  });

/** Among whom scarce things are shared fairly. */
export const callerKeyOf = ({ principal, client }: Context): string =>
  userOf(principal)?.id ?? networkOf(client.address);
