import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Files by other authors stay outside the project. CI says where they are. */
export function referencePath(path) {
  const folder = process.env.PUBGATE_TEST_REFERENCE;
  if (!folder) throw new Error('Set PUBGATE_TEST_REFERENCE to the folder of reference material; see CONTRIBUTING.md.');
  return join(folder, path);
}

export const publicFiles = (folder, ending) =>
  readdirSync(referencePath(`data/${folder}`))
    .filter((file) => file.endsWith(ending))
    .map((file) => [file, readFileSync(referencePath(`data/${folder}/${file}`))]);
