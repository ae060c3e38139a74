import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const RELEASES = readdirSync(__dirname).filter((name) => /^v\d+$/.test(name));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The commands, settings and migrations of a built tree. `settings` adds an earlier release's samples. */
export const readProgram = (root, settings = {}) =>
  JSON.parse(
    execFileSync(process.execPath, [join(__dirname, 'read-surface.mjs'), JSON.stringify(settings)], { cwd: root }),
  );

export const readSchemas = (folder) => ({
  sdl: readFileSync(join(folder, 'schema.graphql'), 'utf8'),
  openApi: readJson(folder, 'openapi.json'),
});
