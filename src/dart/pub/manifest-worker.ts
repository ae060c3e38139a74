// The thread that reads archives. It is sent a path, and answers with a `Verdict`.
import { createReadStream } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { AppError } from '../../base/errors';
import { readManifest, type Manifest } from './manifest';

export type Verdict = { manifest: Manifest } | { rejection: string };

async function judge(path: string): Promise<Verdict> {
  try {
    return { manifest: await readManifest(createReadStream(path)) };
  } catch (error) {
    if (error instanceof AppError) return { rejection: error.message };
    // This ends the thread, and reaches the server as its error.
    throw error;
  }
}

parentPort?.on('message', (path: string) => void judge(path).then((verdict) => parentPort?.postMessage(verdict)));
