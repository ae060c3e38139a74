import { hash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import { invalidInput, messageOf } from '../../base/errors';
import { KIB } from '../../base/units';
import type { Context } from '../../core/schema/context';
import { openStored } from '../../core/storage/files';
import type { ArchiveFile } from '../../features/hosting/hosted';
import type { Exchange, Prepared } from './route';

const MAX_CACHED_ARCHIVE = 256 * KIB;

const malformed = (reason: string): Error =>
  invalidInput(`The upload is not a complete multipart form with a part named "file" (${reason}).`);

/** Hands the multipart part named `file` to `consume` as it arrives. */
export async function withFilePart(
  request: IncomingMessage,
  consume: (content: AsyncIterable<Buffer>) => Promise<void>,
): Promise<void> {
  try {
    const file = await findFilePart(request);
    await consume(chunksOf(file));
  } finally {
    // The client reads the response only after it has sent everything, so read and discard the rest of the body.
    request.unpipe();
    await finished(request.resume()).catch(() => undefined);
  }
}

function findFilePart(request: IncomingMessage): Promise<Readable> {
  return new Promise((resolve, reject) => {
    let form: BusboyInstance;
    try {
      const limits = { fields: 0, parts: 20 };
      form = new Busboy({ headers: request.headers as BusboyHeaders, limits, isPartAFile: (name) => name === 'file' });
    } catch (error) {
      return reject(malformed(messageOf(error)));
    }
    let file: Readable | undefined;
    const fail = (error: unknown): void => {
      file?.destroy(error as Error);
      reject(malformed(messageOf(error)));
    };
    form.on('file', (_name, part) => {
      part.on('error', fail);
      if (file) part.resume();
      else resolve((file = part));
    });
    form.on('finish', () => reject(malformed('the form has no such part')));
    form.on('error', fail);
    finished(request).catch(fail);
    request.pipe(form);
  });
}

async function* chunksOf(file: Readable): AsyncGenerator<Buffer> {
  try {
    yield* file as AsyncIterable<Buffer>;
  } catch (error) {
    throw malformed(messageOf(error));
  }
}

/**
 * Sends the stored bytes unchanged. With a `Content-Encoding`, the client would decompress them and its hash check
 * would fail.
 */
export async function openArchive({ key, sha256, size }: ArchiveFile, { reply, context }: Exchange): Promise<Readable> {
  const content = await openStored(context, key);
  void reply.headers({ 'content-length': size, etag: `"${sha256}"` });
  return content;
}

export async function prepareArchive(
  { key, sha256, size }: ArchiveFile,
  context: Context,
  willCache: boolean,
): Promise<Prepared | null> {
  if (!willCache || size > MAX_CACHED_ARCHIVE) return null;
  const body = await buffer(await openStored(context, key));
  // Never cache an archive that was corrupted on its way from the store, because every client would then get it.
  if (hash('sha256', body) !== sha256) return null;
  return { body, etag: `"${sha256}"`, isCompressible: false };
}
