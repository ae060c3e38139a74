import { accessSync, constants, statSync } from 'node:fs';
import { realpath, symlink } from 'node:fs/promises';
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

/** pana runs the `dart` on `PATH`, and both tools find Flutter by `FLUTTER_ROOT`. */
export async function toolEnvironment({ dart, flutter }: Tools, scratch: string): Promise<Record<string, string>> {
  if (!dart) return {};
  const isNamedDart = parse(dart).name === 'dart';
  if (!isNamedDart) await symlink(dart, join(scratch, 'dart'));
  return {
    PATH: [isNamedDart ? dirname(dart) : scratch, process.env.PATH].join(delimiter),
    ...(flutter && { FLUTTER_ROOT: dirname(dirname(await realpath(flutter))) }),
  };
}
