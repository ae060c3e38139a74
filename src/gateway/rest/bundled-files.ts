import { Readable } from 'node:stream';
import { z } from 'zod';
import { notFound } from '../../base/errors';
import { sha256 } from '../../base/text';
import { openStored, unpacked } from '../../core/storage/files';
import { imageTypeOf } from '../../dart/pub/file-kinds';
import { acceptsGzip, isNotModified, varyBy } from '../http/negotiation';
import type { Exchange } from './route';

export const bundledFile = z.object({ path: z.string(), key: z.string(), offset: z.int(), length: z.int() });
type BundledFile = z.output<typeof bundledFile>;

/** Sends one gzipped file of a bundle. A bundle never changes, so its place there can be its ETag. */
export async function sendBundled(file: BundledFile, exchange: Exchange): Promise<Readable | undefined> {
  const { request, reply, context } = exchange;
  varyBy(reply, 'accept-encoding');
  if (isNotModified(`W/"${sha256(`${file.key} ${file.offset}`).slice(0, 32)}"`, exchange)) return undefined;
  const packed = await openStored(context, file.key, file);
  if (!acceptsGzip(request)) return unpacked(packed);
  void reply.headers({ 'content-encoding': 'gzip', 'content-length': file.length });
  return packed;
}

const DOWNLOADED = /\.(pdf|zip|gz|tgz|jar|apk|mp[34]|mov|webm|wav|ttf|otf|woff2?|wasm|so|dll|exe|bin|docx|xlsx|pptx)$/i;

/** An author's file shares the API's origin, so none is ever a page or a script: it is an image, plain text or a download. */
export function sendPackageFile(file: BundledFile | null, exchange: Exchange): Promise<Readable | undefined> {
  if (!file) {
    throw notFound(
      'That file is not served. Only those are that a README, a changelog or an example refers to, from a moment after the publish. The archive has them all.',
    );
  }
  const type =
    imageTypeOf(file.path) ?? (DOWNLOADED.test(file.path) ? 'application/octet-stream' : 'text/plain; charset=utf-8');
  void exchange.reply.type(type).headers({
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
    'content-disposition': /svg|octet/.test(type) ? 'attachment' : 'inline',
    'referrer-policy': 'no-referrer',
  });
  return sendBundled(file, exchange);
}
