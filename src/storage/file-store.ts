import type { Readable } from 'node:stream';

export interface ByteRange {
  offset: number;
  length: number;
}

/** Files by key, such as `archives/<id>.tar.gz`. A key is written once and never changes. */
export interface FileStore {
  /** Resolves once the whole file is durable. A failed write leaves nothing under the key. */
  put(key: string, content: Readable | Buffer): Promise<void>;
  /** Null if there is no such file. */
  open(key: string, range?: ByteRange): Promise<Readable | null>;
  /** Succeeds if the file is already gone. */
  remove(key: string): Promise<void>;
  /** Rejects while the store cannot be used. */
  check(): Promise<void>;
}
