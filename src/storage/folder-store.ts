import { randomUUID } from 'node:crypto';
import { access, constants, mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import type { Readable } from 'node:stream';
import { codeOf } from '../base/errors';
import type { ByteRange, FileStore } from './file-store';

export class FolderStore implements FileStore {
  private constructor(private readonly root: string) {}

  static async open(root: string): Promise<FolderStore> {
    await mkdir(root, { recursive: true, mode: 0o700 });
    return new FolderStore(root);
  }

  async put(key: string, content: Readable | Buffer): Promise<void> {
    const path = this.pathOf(key);
    const draft = `${path}.${randomUUID()}.part`;
    const firstCreated = await mkdir(dirname(path), { recursive: true });
    try {
      const file = await open(draft, 'wx');
      await writeFile(file, content)
        .then(() => file.sync())
        .finally(() => file.close());
      await rename(draft, path);
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
    // A new name is durable only once its folder is, and so is each new folder.
    const top = dirname(firstCreated ?? path);
    for (let folder = dirname(path); folder.length >= top.length; folder = dirname(folder)) await syncFolder(folder);
  }

  async open(key: string, range?: ByteRange): Promise<Readable | null> {
    try {
      return (await open(this.pathOf(key))).createReadStream(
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

  check(): Promise<void> {
    return access(this.root, constants.W_OK);
  }

  private pathOf(key: string): string {
    const path = join(this.root, key);
    if (!path.startsWith(this.root + sep)) throw new Error(`The key ${key} lies outside the store.`);
    return path;
  }
}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder for this.
  if (process.platform === 'win32') return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
