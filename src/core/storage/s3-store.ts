import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  NoSuchKey,
  PutObjectCommand,
  S3Client,
  type ListObjectsV2CommandOutput,
} from '@aws-sdk/client-s3';
import type { Config } from '../../base/config';
import { unavailable } from '../../base/errors';
import { withRetries } from '../../base/retry';
import { SECOND } from '../../base/units';
import type { ByteRange, FileStore, ListedFile } from './file-store';
import { hashOf } from './files';

/** The limit is short, because a load balancer's health check times out quickly. */
const CHECK_TIME_LIMIT = 4 * SECOND;
const MAX_RESUMPTIONS = 3;

const statusOf = (error: unknown): number | undefined =>
  (Object(error) as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;

/** Ceph sends errors without a message, which the SDK reports as "UnknownError". The error's code is more useful. */
function outage(error: unknown): never {
  const { name, message } = error as Error;
  const detail = /^Unknown/.test(message) ? '' : `: ${message}`;
  const cause = statusOf(error) ? new Error(`${name}, status ${statusOf(error)}${detail}`) : error;
  throw unavailable('The server cannot reach its file store. Try again shortly.', cause);
}

function isRetryable(error: unknown): boolean {
  const status = statusOf(error);
  if (status === undefined || status < 300 || status >= 500 || status === 429) return true;
  // These errors mean that the data was corrupted or delayed in transit.
  return /^(BadDigest|InvalidDigest|IncompleteBody|RequestTimeout|XAmzContentSHA256Mismatch)$/.test(
    (error as Error).name,
  );
}

/** Pubgate does its own retries, because the SDK cannot resend a streamed body. */
const retrying = <T>(request: () => Promise<T>, timeLimit = 20 * SECOND): Promise<T> =>
  withRetries(request, isRetryable, { pauses: [100, 200, 400, 800, 1600], timeLimit });

export class S3Store implements FileStore {
  private readonly client: S3Client;
  private readonly bucket: string;
  private readonly prefix: string;

  constructor(url: URL, { endpoint, region, credentials }: Config['aws']) {
    this.bucket = url.hostname;
    this.prefix = decodeURIComponent(url.pathname).replace(/\/*$/, '/').slice(1);
    // The SDK discovers whatever is not set here, such as the credentials of an instance role.
    this.client = new S3Client({
      credentials,
      region: region ?? (endpoint && 'us-east-1'),
      ...(endpoint && { endpoint, forcePathStyle: true }),
      // Many S3-compatible stores do not know the SDK's trailing checksums. `put` sends Content-MD5 instead.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      maxAttempts: 1,
      // Silence the SDK, which would otherwise print its own messages about failed uploads into the log.
      logger: { debug() {}, info() {}, warn() {}, error() {} },
      requestHandler: {
        connectionTimeout: 5 * SECOND,
        socketTimeout: 30 * SECOND,
        httpAgent: { maxSockets: 500 },
        httpsAgent: { maxSockets: 500 },
      },
    });
  }

  async put(key: string, sourcePath: string): Promise<void> {
    const ContentLength = (await stat(sourcePath)).size;
    const ContentMD5 = await hashOf(createReadStream(sourcePath), 'md5', 'base64');
    await retrying(() => {
      const Body = createReadStream(sourcePath);
      const command = new PutObjectCommand({ ...this.locate(key), Body, ContentLength, ContentMD5 });
      return this.client.send(command).finally(() => Body.destroy());
    }).catch(outage);
  }

  async open(key: string, range?: ByteRange): Promise<Readable | null> {
    const end = range ? range.offset + range.length - 1 : '';
    const get = async (offset: number): Promise<Readable> => {
      const Range = range || offset > 0 ? `bytes=${offset}-${end}` : undefined;
      return (await retrying(() => this.client.send(new GetObjectCommand({ ...this.locate(key), Range }))))
        .Body as Readable;
    };
    try {
      return resuming(await get(range?.offset ?? 0), range?.offset ?? 0, get);
    } catch (error) {
      // S3 answers 403 for a missing key if the caller may not list the whole bucket.
      const isMissing = error instanceof NoSuchKey || (statusOf(error) === 403 && !(await this.isListed(key)));
      return isMissing ? null : outage(error);
    }
  }

  async remove(key: string): Promise<void> {
    await retrying(() => this.client.send(new DeleteObjectCommand(this.locate(key)))).catch(outage);
  }

  async *list(): AsyncGenerator<ListedFile> {
    let ContinuationToken: string | undefined;
    do {
      const page = await this.listPage('', { ContinuationToken });
      for (const { Key = '', LastModified = new Date() } of page.Contents ?? []) {
        // "Create folder" in an S3 console leaves an empty object whose key ends in a slash.
        if (!Key.endsWith('/'))
          yield { key: Key.slice(this.prefix.length), modifiedAt: () => Promise.resolve(LastModified) };
      }
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
  }

  async check(): Promise<void> {
    await this.listPage('health', { MaxKeys: 1 }, CHECK_TIME_LIMIT);
  }

  private async isListed(key: string): Promise<boolean> {
    return (await this.listPage(key, { MaxKeys: 1 })).Contents?.[0]?.Key === this.prefix + key;
  }

  private listPage(
    start: string,
    options: { MaxKeys?: number; ContinuationToken?: string },
    timeLimit?: number,
  ): Promise<ListObjectsV2CommandOutput> {
    const command = new ListObjectsV2Command({ Bucket: this.bucket, Prefix: this.prefix + start, ...options });
    const abortSignal = timeLimit ? AbortSignal.timeout(timeLimit) : undefined;
    return retrying(() => this.client.send(command, { abortSignal }), timeLimit).catch((error: unknown) =>
      outage(abortSignal?.aborted ? new Error(`no answer for ${CHECK_TIME_LIMIT / SECOND} seconds`) : error),
    );
  }

  private locate(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.prefix + key };
  }
}

/** Resumes an interrupted download from the last byte received. */
function resuming(first: Readable, start: number, get: (offset: number) => Promise<Readable>): Readable {
  let body = first.on('error', () => undefined);
  async function* chunks(): AsyncGenerator<Buffer> {
    let offset = start;
    for (let resumptions = 0; ; resumptions++) {
      try {
        for await (const chunk of body as AsyncIterable<Buffer>) {
          offset += chunk.length;
          yield chunk;
        }
        return;
      } catch (error) {
        if (content.destroyed || resumptions === MAX_RESUMPTIONS) outage(error);
        body = await get(offset).catch(outage);
      }
    }
  }
  const content = Readable.from(chunks(), { objectMode: false });
  // Clean up here, because the generator never starts if the reader closes the stream before the first chunk.
  return content.once('close', () => body.destroy());
}
