// The thread that reads archives. It is sent a `Question`, and answers with a `Verdict`.
import { createReadStream } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { AppError } from '../../base/errors';
import type { ArchiveRules } from './archive-reader';
import { readManifest, type Manifest } from './manifest';

export type Question = { path: string; rules: ArchiveRules };
export type Verdict = { manifest: Manifest } | { rejection: string };

async function judge({ path, rules }: Question): Promise<Verdict> {
  try {
    return { manifest: await readManifest(createReadStream(path), rules) };
  } catch (error) {
    if (error instanceof AppError) return { rejection: error.message };
    // This ends the thread, and reaches the server as its error.
    throw error;
  }
}

parentPort?.on(
  'message',
  (question: Question) => void judge(question).then((verdict) => parentPort?.postMessage(verdict)),
);
