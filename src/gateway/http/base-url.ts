import type { FastifyRequest } from 'fastify';
import { type Config } from '../../base/config';
import { invalidInput, quote } from '../../base/errors';
import { isLoopbackName } from '../../base/setting-types';

/** The path that the server lives under, without a trailing slash. */
export const basePathOf = ({ publicUrl }: Config): string => publicUrl?.replace(/^https?:\/\/[^/]+/, '') ?? '';

export const firstSegmentOf = (url: string): string => /^\/?([^/?]*)/.exec(url)?.[1] ?? '';

/**
 * Removes the base path from a URL. A proxy may forward the base path or strip it. Depending on the slashes in its
 * configuration, nginx may also double or drop the slash after the base path. `segments` holds the first segment of
 * each of the server's routes.
 */
export function withoutBasePath(basePath: string, url: string, segments: Set<string>): string {
  const rest = url.slice(basePath.length);
  const hasLostSlash = segments.has(firstSegmentOf(rest)) && !segments.has(firstSegmentOf(url));
  const hasBase = url.startsWith(basePath) && (/^($|[/?])/.test(rest) || hasLostSlash);
  return (hasBase ? rest : url).replace(/^\/*/, '/');
}

/**
 * Without PUBGATE_URL, only a loopback `Host` is accepted. Trusting any `Host` would let a caller or a DNS rebinding
 * attack choose where tokens are sent.
 */
export function baseUrlOf({ publicUrl }: Config, request: Pick<FastifyRequest, 'headers'>): string {
  if (publicUrl) return publicUrl;
  const host = request.headers.host ?? '';
  const [, hostname = '', port = '80'] = /^(.*?)(?::(\d{1,5}))?$/.exec(host) ?? [];
  if (isLoopbackName(hostname) && Number(port) < 2 ** 16) return `http://${host.toLowerCase()}`;
  throw invalidInput(`This server is not configured for the host ${quote(host)}. Set PUBGATE_URL to its public URL.`);
}

export const pathOf = (request: FastifyRequest): string => request.url.replace(/\?.*/, '');
