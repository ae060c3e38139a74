// The worker thread that reads archives.
import { createReadStream } from 'node:fs';
import { AppError } from '../../base/errors';
import type { ArchiveRules } from './archive-reader';
import { readManifest, type Manifest } from './manifest';

export type ManifestTask = { path: string; rules: ArchiveRules };
export type ManifestResult = { manifest: Manifest } | { rejection: string };

export default async function read({ path, rules }: ManifestTask): Promise<ManifestResult> {
  try {
    return { manifest: await readManifest(createReadStream(path), rules) };
  } catch (error) {
    if (error instanceof AppError) return { rejection: error.message };
    throw error;
  }
}
