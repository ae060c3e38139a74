import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Context } from '../../core/schema/context';

export type Variables = Record<string, unknown>;

export interface Exchange {
  request: FastifyRequest;
  reply: FastifyReply;
  context: Context;
}

/** An answer that is ready to send. */
export interface Prepared {
  body: Buffer;
  etag: string;
  isCompressible: boolean;
  gzipped?: Promise<Buffer>;
}

/** One row of the route table. It holds no rule: the operation runs on the schema, directives and all. */
export interface Route<Answer = unknown> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With `:name` parameters. */
  path: string;
  summary: string;
  isDeprecated?: boolean;
  /** Answered whatever the `Host` and the credential. */
  isProbe?: boolean;
  /** A browser comes here by a link or a redirect, so with no `Origin`. The operation must be safe from any page. */
  isNavigation?: boolean;
  query?: z.ZodObject;
  /** `multipart` leaves the body unread, for `send`. */
  body?: z.ZodObject | 'multipart';
  /** It is given the path, query and body fields as variables, one by one and together as `$input`. */
  operation: string;
  /** Picks one of several operations by name. */
  choose?: (fields: Variables) => string;
  /** Derives variables that are not given as such. */
  variables?: (fields: Variables) => Variables;
  /** The path to the answer within the result. A null on the way is a 404. */
  at?: string;
  /** Turns what is found there into the answer, and describes it in the OpenAPI file. */
  answer: z.ZodType<Answer>;
  status?: number;
  contentType?: string;
  /** For an answer that is not that value as JSON. Only bytes go around the schema. */
  send?(answer: Answer, exchange: Exchange): unknown;
  /** Replaces an error, also one from authentication, before it is sent. */
  mapError?(error: unknown): unknown;
  /** Called once the whole answer to a `GET` has left with the status 200, from the cache or not. */
  onSent?(context: Context, fields: Variables): void;
  cache?: {
    /** An answer is kept while this stays the same. It must apply the policy, since a hit skips the operation. */
    revision(context: Context, fields: Variables): Promise<string | null>;
    /** Null leaves the answer to `send`. */
    prepare(answer: Answer, context: Context, willKeep: boolean): Prepared | Promise<Prepared | null>;
  };
  /** Describes what is sent, where that is not the answer as JSON. */
  sends?: z.ZodType;
}

export const route = <Answer>(row: Route<Answer>): Route => row;
