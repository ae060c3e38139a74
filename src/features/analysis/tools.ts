import { accessSync, constants, statSync } from 'node:fs';
import { mkdir, realpath, symlink } from 'node:fs/promises';
import { delimiter, dirname, join, parse, resolve } from 'node:path';
import type { Config } from '../../base/config';
import { invalidInput } from '../../base/errors';
import type { Task } from '../../dart/task';

export type Tools = Pick<Task, 'dart' | 'flutter' | 'pana'>;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(name: string): string | undefined {
  const folders = process.env.PATH?.split(delimiter).filter(Boolean) ?? [];
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}

function find(name: string, setting: string, value: string | undefined): string | undefined {
  if (value === undefined) return onPath(name);
  if (value === 'none') return undefined;
  const path = /[/\\]/.test(value) ? resolve(value) : onPath(value);
  if (path && isProgram(path)) return path;
  throw invalidInput(`${setting} does not name a program that can be run. Give its path, or "none".`);
}

export function findTools(config: Config): Tools {
  const dart = find('dart', 'PUBGATE_DART', config.dart);
  const { FLUTTER_ROOT } = process.env;
  const nearby = [dart && join(dirname(dart), 'flutter'), FLUTTER_ROOT && join(FLUTTER_ROOT, 'bin', 'flutter')];
  const flutter = dart && (nearby.find((path) => path && isProgram(path)) ?? onPath('flutter'));
  return { dart, flutter, pana: find('pana', 'PUBGATE_PANA', config.pana) };
}

/** The only environment variables of the server that the tools receive. */
const PASSED_ON = /^(LANG|SYSTEMROOT|FLUTTER_ROOT|(HTTPS?|NO)_PROXY|SSL_CERT_(FILE|DIR))$/i;

/**
 * Creates the tools' home folder and returns their environment. pana runs the `dart` on `PATH`, and both tools find
 * Flutter through `FLUTTER_ROOT`.
 */
export async function toolEnvironment(
  { dart, flutter, isProxy, hostedUrls }: Task,
  home: string,
): Promise<NodeJS.ProcessEnv> {
  await mkdir(home);
  const isNamedDart = !dart || parse(dart).name === 'dart';
  if (!isNamedDart) await symlink(dart, join(home, 'dart'));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
    ...(flutter && { FLUTTER_ROOT: dirname(dirname(await realpath(flutter))) }),
    PATH: [dart && (isNamedDart ? dirname(dart) : home), process.env.PATH].filter(Boolean).join(delimiter),
    HOME: home,
    APPDATA: home,
    TMPDIR: home,
    XDG_CONFIG_HOME: join(home, '.config'),
    PUB_HOSTED_URL: isProxy ? hostedUrls[0] : undefined,
    PUB_CACHE: join(home, '.pub-cache'),
  };
}
