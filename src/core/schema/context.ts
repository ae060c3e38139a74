import type { Caller } from '../caller';

/** What a resolver knows of one request. */
export interface Context extends Caller {
  /** The hosted URL, without a trailing slash. */
  baseUrl: string;
  client: Client;
  /** This request's DataLoaders, each made on first use. */
  loaders: Map<unknown, unknown>;
  /** How many characters of authors' text its answer holds so far. */
  textRead: number;
}

export interface Client {
  requestId: string;
  address: string;
  /** What the `Origin` header says, compared with this server's own. One of `PUBGATE_CORS_ORIGINS` counts as that. */
  origin: 'own' | 'foreign' | 'none';
  /** Sets the session cookie, or with null removes it. */
  setSession(session: { secret: string; expiresAt: Date } | null): void;
}
