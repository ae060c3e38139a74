import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { messageOf } from '../base/errors';
import { writeBundle } from './bundle';
import { writeContents } from './contents';
import { readPackageSource } from './package-source';
import { buildReference } from './reference/site';
import { scoreWithoutSdk } from './scorer/scorer';
import {
  ARCHIVE_FILE,
  BUNDLE_FILE,
  RESULT_FILE,
  type ContentsResult,
  type DocsResult,
  type EngineAnswer,
  type EngineRequest,
  type ScoreResult,
  type Task,
} from './task';
import { runDartDoc } from './tools/dart-doc';
import { runPana } from './tools/pana';

// The analysis process. Everything that reads a package's contents runs here, away from the server.

async function perform(task: Task): Promise<ScoreResult | DocsResult | ContentsResult> {
  const source = await readPackageSource(ARCHIVE_FILE);
  if (task.kind === 'contents') return writeContents(source, BUNDLE_FILE);
  if (task.kind === 'score') return task.pana ? runPana(task.pana, source, task) : scoreWithoutSdk(source, task);
  if (task.dart) {
    const files = await runDartDoc(task.dart, source, task);
    return { engine: 'dartdoc', bundleIndex: writeBundle(BUNDLE_FILE, files), problems: [] };
  }
  const { files, problems } = buildReference(source, task);
  return { engine: 'builtin', bundleIndex: writeBundle(BUNDLE_FILE, files), problems };
}

async function answer({ folder, task }: EngineRequest): Promise<EngineAnswer> {
  let failure: string | null = null;
  try {
    process.chdir(folder);
    writeFileSync(RESULT_FILE, JSON.stringify(await perform(task)));
  } catch (error) {
    failure = messageOf(error);
  }
  // The folder is about to be removed.
  process.chdir(__dirname);
  return { failure, residentBytes: process.memoryUsage.rss() };
}

createInterface({ input: process.stdin })
  .on(
    'line',
    (line) => void answer(JSON.parse(line) as EngineRequest).then((each) => console.log(JSON.stringify(each))),
  )
  // Stdin closes if the worker dies. The whole process group is then killed, so that no tool outlives the worker.
  .on('close', () => process.kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL'));
