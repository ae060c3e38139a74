import { createHash, randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, readdir, rm, stat, unlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Config } from '../../base/config';
import { tooLarge } from '../../base/errors';
import { formatSize, HOUR } from '../../base/units';

export interface SpooledFile {
  path: string;
  sha256: string;
  size: number;
}

/** Scratch files go in the data folder, because the system's temporary folder is often held in memory. */
const scratchRoot = (config: Config): string => join(config.dataDir, 'scratch');

export async function withScratchFolder<T>(config: Config, work: (folder: string) => Promise<T>): Promise<T> {
  await mkdir(scratchRoot(config), { recursive: true, mode: 0o700 });
  const folder = await mkdtemp(join(scratchRoot(config), 'work-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Streams an archive to disk, hashing it on the way, and keeps it there while `work` runs. */
export async function withSpooledArchive<T>(
  config: Config,
  source: AsyncIterable<Uint8Array>,
  work: (file: SpooledFile) => Promise<T>,
): Promise<T> {
  const hash = createHash('sha256');
  let size = 0;

  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      size += chunk.length;
      if (size > config.maxArchiveBytes) {
        const limit = formatSize(config.maxArchiveBytes);
        throw tooLarge(
          `The archive is larger than ${limit}. Leave files out, or ask the operator to raise PUBGATE_MAX_ARCHIVE_MB.`,
        );
      }
      hash.update(chunk);
      yield chunk;
    }
  }

  await mkdir(scratchRoot(config), { recursive: true, mode: 0o700 });
  const path = join(scratchRoot(config), `${randomUUID()}.tar.gz`);
  try {
    await writeFile(path, measured());
    return await work({ path, sha256: hash.digest('hex'), size });
  } finally {
    await unlink(path).catch(() => undefined);
  }
}

/** Removes the scratch files that a killed process left behind. No upload or job lasts two hours. */
export async function removeStaleScratch(config: Config): Promise<void> {
  for (const name of await readdir(scratchRoot(config)).catch(() => [])) {
    const path = join(scratchRoot(config), name);
    const modified = (await stat(path).catch(() => null))?.mtimeMs ?? Infinity;
    if (modified < Date.now() - 2 * HOUR) await rm(path, { recursive: true, force: true });
  }
}
