import type { Readable } from 'node:stream';

export interface ByteRange {
  offset: number;
  length: number;
}

export interface ListedFile {
  key: string;
  /** This is a function, because the folder store needs a separate `stat` call for each file. */
  modifiedAt: () => Promise<Date>;
}

/** Stores files by key, such as `archives/<id>.tar.gz`. A key is never reused for different content. */
export interface FileStore {
  /** Copies a local file into the store, and resolves once it is durable. A failure leaves nothing under the key. */
  put(key: string, sourcePath: string): Promise<void>;
  /** Null if there is no such file. */
  open(key: string, range?: ByteRange): Promise<Readable | null>;
  /** Succeeds if the file is already gone. */
  remove(key: string): Promise<void>;
  list(): AsyncIterable<ListedFile>;
  /** Rejects while the store cannot be used. */
  check(): Promise<void>;
}
