import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Context } from '../../core/schema/context';

export type Variables = Record<string, unknown>;

export interface Exchange {
  request: FastifyRequest;
  reply: FastifyReply;
  context: Context;
}

/** A response that is ready to send. */
export interface Prepared {
  body: Buffer;
  etag: string;
  isCompressible: boolean;
  gzipped?: Promise<Buffer>;
}

/**
 * One REST route. It has no permission logic, because its GraphQL operation runs on the schema with all `@auth` checks.
 */
export interface Route<Answer = unknown> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With `:name` parameters. */
  path: string;
  summary: string;
  isDeprecated?: boolean;
  /** The route responds regardless of the `Host` header and the credential. */
  isProbe?: boolean;
  /**
   * Browsers reach the route by a link or a redirect, so they send no `Origin`. The operation must be safe to trigger
   * from any site.
   */
  isNavigation?: boolean;
  query?: z.ZodObject;
  /** `multipart` leaves the body unread, for `send`. */
  body?: z.ZodObject | 'multipart';
  /** The GraphQL operation. It receives each path, query and body field as a variable, and all of them as `$input`. */
  operation: string;
  /** Picks one of several operations by name. */
  choose?: (fields: Variables) => string;
  /** Computes additional variables from the request's fields. */
  variables?: (fields: Variables) => Variables;
  /** The dotted path to the answer within the operation's result. A null along the path causes a 404. */
  at?: string;
  /** Converts the value at `at` into the answer, and describes the answer in the OpenAPI file. */
  answer: z.ZodType<Answer>;
  status?: number;
  contentType?: string;
  /** Overrides the default JSON response. Only file contents may bypass the GraphQL schema. */
  send?(answer: Answer, exchange: Exchange): unknown;
  /** Replaces an error before it is sent. This includes authentication errors. */
  mapError?(error: unknown): unknown;
  /** Called after a 200 response to a `GET` has been sent completely, whether or not it came from the cache. */
  onSent?(context: Context, fields: Variables): void;
  cache?: {
    /**
     * A response stays cached while this value is unchanged. The function must check permissions, because a cache hit
     * skips the operation.
     */
    revision(context: Context, fields: Variables): Promise<string | null>;
    /** If this returns null, `send` handles the response. */
    prepare(answer: Answer, context: Context, willCache: boolean): Prepared | Promise<Prepared | null>;
  };
  /** Describes the response in the OpenAPI file, if the response is not the answer as JSON. */
  sends?: z.ZodType;
}

export const route = <Answer>(row: Route<Answer>): Route => row;
