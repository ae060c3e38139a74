import type { FastifyRequest } from 'fastify';
import { isLoopbackName, type Config } from '../../base/config';
import { invalidInput, quote } from '../../base/errors';

/** The path that the server lives under, without a trailing slash. */
export const basePathOf = ({ publicUrl }: Config): string => publicUrl?.replace(/^https?:\/\/[^/]+/, '') ?? '';

/** A proxy may pass the base path on or strip it; both work. */
export function withoutBasePath(basePath: string, url: string): string {
  const rest = url.slice(basePath.length);
  if (!url.startsWith(basePath) || !/^($|[/?])/.test(rest)) return url;
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** Trusting any Host would let a caller, or a rebound DNS name, choose where tokens are sent. */
export function baseUrlOf({ publicUrl }: Config, request: FastifyRequest): string {
  if (publicUrl) return publicUrl;
  const host = request.headers.host ?? '';
  const [, hostname = '', port = '80'] = /^(.*?)(?::(\d{1,5}))?$/.exec(host) ?? [];
  if (isLoopbackName(hostname) && Number(port) < 2 ** 16) return `http://${host.toLowerCase()}`;
  throw invalidInput(`This server does not know itself as ${quote(host)}. Set PUBGATE_URL to its public URL.`);
}
