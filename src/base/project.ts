import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder in which Pubgate is installed. The path is the same from `src/` and from `dist/`. */
export const PROJECT_ROOT = join(__dirname, '..', '..');

export const { version: PUBGATE_VERSION } = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8')) as {
  version: string;
};
