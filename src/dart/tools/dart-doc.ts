import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type PackageSource } from '../package-source';
import { usesFlutter } from '../pub/traits';
import type { DocFile, Task } from '../task';
import { runTool } from './run-tool';
import { prepareWorkspace } from './workspace';

export async function runDartDoc(dart: string, source: PackageSource, task: Task): Promise<Iterable<DocFile>> {
  const folder = prepareWorkspace(source, task);
  const output = resolve('output');
  // An example often cannot be resolved outside its repository.
  await runTool((usesFlutter(source.pubspec.fields) && task.flutter) || dart, ['pub', 'get', '--no-example'], folder);
  await runTool(dart, ['doc', '--output', output], folder);

  const missing = ['index.html', 'index.json'].find(
    (file) => !lstatSync(join(output, file), { throwIfNoEntry: false })?.isFile(),
  );
  if (missing) throw new Error(`dart doc ended without writing ${missing}.`);
  return regularFiles(output, '');
}

function* regularFiles(root: string, prefix: string): Generator<DocFile> {
  for (const entry of readdirSync(join(root, prefix), { withFileTypes: true })) {
    const path = prefix + entry.name;
    if (entry.isDirectory()) yield* regularFiles(root, `${path}/`);
    else if (entry.isFile()) yield [path, readFileSync(join(root, path))];
  }
}
