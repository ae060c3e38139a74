import { randomUUID } from 'node:crypto';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';

async function sync(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/**
 * Lets `write` fill a temporary file, then renames that file to `target` atomically. The result survives a power cut.
 */
export async function writeDurably(target: string, write: (draftPath: string) => Promise<void>): Promise<void> {
  const path = resolve(target);
  const draft = `${path}.${randomUUID()}.part`;
  const firstCreated = await mkdir(dirname(path), { recursive: true });
  try {
    await write(draft);
    await sync(draft, 'r+');
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  // Windows cannot open a folder to sync it.
  if (process.platform === 'win32') return;
  // A new file or folder is durable only after its parent folder has been synced.
  for (let entry = path; ; entry = dirname(entry)) {
    await sync(dirname(entry), 'r');
    if (entry === (firstCreated ?? path)) return;
  }
}
