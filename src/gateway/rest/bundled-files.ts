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

/** Sends one gzipped file of a bundle. A bundle never changes, so its key and the file's offset make a valid ETag. */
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

/**
 * Package files are served from the API's origin, so they must never run as a page or a script. Each file is sent as an
 * image, as plain text or as a download.
 */
export function sendPackageFile(file: BundledFile | null, exchange: Exchange): Promise<Readable | undefined> {
  if (!file) {
    throw notFound(
      'That file is not served. Shortly after a version is published, Pubgate serves its licence, its screenshots and the files that its README, changelog or example refers to. Download the archive to get every file.',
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
