import type { FastifyReply, FastifyRequest } from 'fastify';

/** Whether an `Accept` or `Accept-Encoding` header lists exactly this value, without `q=0`. */
function names(header: string | undefined, wanted: string): boolean {
  return (header?.toLowerCase().split(',') ?? []).some((item) => {
    const [value, ...parameters] = item.split(';').map((part) => part.trim());
    return value === wanted && !parameters.some((parameter) => /^q=0(\.0*)?$/.test(parameter));
  });
}

export const acceptsGzip = ({ headers }: FastifyRequest): boolean => names(headers['accept-encoding'], 'gzip');

export const acceptsType = ({ headers }: FastifyRequest, type: string): boolean => names(headers.accept, type);

/** Appends to the `Vary` header, because several parts of the server may set it. */
export function varyBy(reply: FastifyReply, header: string): void {
  const known = reply.getHeader('vary');
  void reply.header('vary', known ? `${String(known)}, ${header}` : header);
}

/** Sets the ETag. If the client already has this version, also sets the status 304 and returns true. */
export function isNotModified(
  etag: string,
  { request, reply }: { request: FastifyRequest; reply: FastifyReply },
): boolean {
  const known = request.headers['if-none-match'];
  const isKnown = known === '*' || !!known?.includes(etag.replace(/^W\//, ''));
  void reply.header('etag', etag);
  if (isKnown) void reply.code(304);
  return isKnown;
}

/** Whether the request is a browser navigation. */
export const wantsPage = (request: FastifyRequest): boolean =>
  request.method === 'GET' && (request.headers['sec-fetch-dest'] === 'document' || acceptsType(request, 'text/html'));
