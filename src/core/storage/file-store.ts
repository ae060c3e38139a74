import type { Readable } from 'node:stream';

export interface ByteRange {
  offset: number;
  length: number;
}

export interface ListedFile {
  key: string;
  /** A function, since a folder must be asked for each file separately. */
  modifiedAt: () => Promise<Date>;
}

/** Files by key, such as `archives/<id>.tar.gz`. A key only ever stands for one content. */
export interface FileStore {
  /** Copies a local file in, and resolves once it is durable. A failure leaves nothing under the key. */
  put(key: string, sourcePath: string): Promise<void>;
  /** Null if there is no such file. */
  open(key: string, range?: ByteRange): Promise<Readable | null>;
  /** Succeeds if the file is already gone. */
  remove(key: string): Promise<void>;
  list(): AsyncIterable<ListedFile>;
  /** Rejects while the store cannot be used. */
  check(): Promise<void>;
}
