import { readFileSync, statSync } from 'node:fs';
import { access, chmod, constants, copyFile, mkdir, open, opendir, rm, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { Readable } from 'node:stream';
import { codeOf } from '../../base/errors';
import { KIB } from '../../base/units';
import { writeDurably } from './durable';
import type { ByteRange, FileStore, ListedFile } from './file-store';

const SMALL_FILE = 256 * KIB;

export class FolderStore implements FileStore {
  private constructor(private readonly root: string) {}

  static async open(root: string): Promise<FolderStore> {
    await mkdir(root, { recursive: true, mode: 0o700 });
    return new FolderStore(root);
  }

  put(key: string, sourcePath: string): Promise<void> {
    return writeDurably(this.pathOf(key), async (draft) => {
      await copyFile(sourcePath, draft);
      // A copy inherits the mode of its source, and the source may be a read-only backup.
      await chmod(draft, 0o600);
    });
  }

  async open(key: string, range?: ByteRange): Promise<Readable | null> {
    try {
      const path = this.pathOf(key);
      // Reading a small file synchronously is faster than a round trip through the thread pool.
      if (!range && statSync(path).size <= SMALL_FILE)
        return Readable.from([readFileSync(path)], { objectMode: false });
      return (await open(path)).createReadStream(
        range && { start: range.offset, end: range.offset + range.length - 1 },
      );
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return null;
      throw error;
    }
  }

  remove(key: string): Promise<void> {
    return rm(this.pathOf(key), { force: true });
  }

  async *list(prefix = ''): AsyncGenerator<ListedFile> {
    for await (const entry of await opendir(join(this.root, prefix))) {
      const key = prefix + entry.name;
      // A file that has disappeared since it was listed counts as new, so that the sweep leaves it alone.
      const modifiedAt = (): Promise<Date> =>
        stat(this.pathOf(key)).then(
          ({ mtime }) => mtime,
          () => new Date(),
        );
      if (entry.isDirectory()) yield* this.list(`${key}/`);
      else yield { key, modifiedAt };
    }
  }

  check(): Promise<void> {
    return access(this.root, constants.W_OK);
  }

  private pathOf(key: string): string {
    const path = join(this.root, key);
    if (!path.startsWith(this.root + sep)) throw new Error(`The key ${key} lies outside the store.`);
    return path;
  }
}
