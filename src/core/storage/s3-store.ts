import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  NoSuchKey,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import type { Config } from '../../base/config';
import { unavailable } from '../../base/errors';
import { SECOND } from '../../base/units';
import type { ByteRange, FileStore, ListedFile } from './file-store';

function outage(error: unknown): never {
  throw unavailable('The server cannot reach its file store. Try again shortly.', error);
}

export class S3Store implements FileStore {
  private readonly client: S3Client;
  private readonly bucket: string;
  private readonly prefix: string;

  constructor(url: URL, { endpoint, region, credentials }: Config['aws']) {
    this.bucket = url.hostname;
    this.prefix = decodeURIComponent(url.pathname).replace(/\/*$/, '/').slice(1);
    // What is not set here, such as an instance's role, is left to the SDK to find.
    this.client = new S3Client({
      credentials,
      region: region ?? (endpoint && 'us-east-1'),
      ...(endpoint && { endpoint, forcePathStyle: true }),
      // Many S3-compatible stores do not know the SDK's trailing checksums. Clients check archives by SHA-256.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      maxAttempts: 2,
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
    const Body = createReadStream(sourcePath);
    await this.client
      .send(new PutObjectCommand({ ...this.locate(key), Body, ContentLength }))
      .catch(outage)
      .finally(() => Body.destroy());
  }

  async open(key: string, range?: ByteRange): Promise<Readable | null> {
    const Range = range && `bytes=${range.offset}-${range.offset + range.length - 1}`;
    try {
      return (await this.client.send(new GetObjectCommand({ ...this.locate(key), Range }))).Body as Readable;
    } catch (error) {
      return error instanceof NoSuchKey ? null : outage(error);
    }
  }

  async remove(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.locate(key))).catch(outage);
  }

  async *list(): AsyncGenerator<ListedFile> {
    try {
      for await (const page of paginateListObjectsV2(
        { client: this.client },
        { Bucket: this.bucket, Prefix: this.prefix },
      )) {
        for (const { Key = '', LastModified = new Date() } of page.Contents ?? []) {
          // A console's "create folder" leaves an empty object of that name.
          if (!Key.endsWith('/'))
            yield { key: Key.slice(this.prefix.length), modifiedAt: () => Promise.resolve(LastModified) };
        }
      }
    } catch (error) {
      outage(error);
    }
  }

  async check(): Promise<void> {
    await this.client.send(
      new ListObjectsV2Command({ Bucket: this.bucket, Prefix: `${this.prefix}health`, MaxKeys: 1 }),
    );
  }

  private locate(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.prefix + key };
  }
}
