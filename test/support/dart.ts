import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse, stringify } from 'yaml';
import { startMockUpstream } from './mock-upstream';
import { launch } from './process';
import { filesUnder, temporaryFolder } from './storage';

function findDart() {
  const named = process.env.PUBGATE_TEST_DART || 'dart';
  const path = spawnSync('sh', ['-c', 'command -v "$0"', named]).stdout.toString().trim();
  if (path && spawnSync(path, ['--version']).status === 0) return resolve(path);
  throw new Error(
    `These tests need the real Dart client, and "${named}" does not run. Put dart on PATH, or set PUBGATE_TEST_DART to its path.`,
  );
}

/** Runs the real client. `defaultServer` takes the place of pub.dev, so that the client never leaves loopback. */
export function useDart() {
  const dart = findDart();
  const root = temporaryFolder();
  const defaultServer = {};
  beforeAll(async () => Object.assign(defaultServer, await startMockUpstream()));
  afterAll(() => defaultServer.close().then(() => rmSync(root, { recursive: true })));
  let count = 0;

  /** A developer's machine with a cache of its own. Its first command adds the actor's token. */
  function newMachine(actor?) {
    const home = join(root, String(++count));
    const cache = join(home, 'cache');
    mkdirSync(join(home, 'bin'), { recursive: true });
    writeFileSync(join(home, 'bin/dart'), '#!/bin/sh\nexec "$REAL_DART" "$@"\n', { mode: 0o755 });
    const env = {
      HOME: home,
      XDG_CONFIG_HOME: join(home, 'config'),
      PATH: `${join(home, 'bin')}:${process.env.PATH}`,
      REAL_DART: dart,
      PUB_CACHE: cache,
      PUB_HOSTED_URL: defaultServer.url,
      ACTOR_TOKEN: actor?.token ?? '',
      DART_SUPPRESS_ANALYTICS: 'true',
      CI: 'true',
      no_proxy: '*',
    };

    async function shell(script, variables = {}, cwd = home) {
      const { status, stdout, stderr } = await launch(['sh', '-ec', script], { ...env, ...variables }, { cwd }).exited;
      return { status, isFailure: status !== 0, output: stdout + stderr };
    }

    let hasToken = !actor;
    /** Writes a package that passes the client's checks. A pubspec that is text is written as it is. */
    function project(pubspec, path = `project${++count}`) {
      const isText = typeof pubspec === 'string';
      const name = (isText ? /^name: (\w+)/.exec(pubspec)[1] : pubspec.name) ?? 'app';
      const folder = join(home, path);
      const files = {
        'pubspec.yaml': isText
          ? pubspec
          : stringify({ name, description: 'A sample.', environment: { sdk: '^3.0.0' }, ...pubspec }),
        LICENSE: 'All rights reserved.\n',
        [`lib/${name}.dart`]: 'const answer = 42;\n',
      };
      for (const [file, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), content);
      }
      return {
        async pub(...args) {
          if (!hasToken)
            expect(await shell(`dart pub token add ${actor.url} --env-var ACTOR_TOKEN`)).toMatchObject({ status: 0 });
          hasToken = true;
          return shell(`dart pub ${args.join(' ')}`, {}, folder);
        },
        locked: (dependency) => parse(readFileSync(join(folder, 'pubspec.lock'), 'utf8')).packages[dependency],
      };
    }

    return {
      actor,
      shell,
      project,
      emptyCache: () => rmSync(cache, { recursive: true }),
      forgetAdvisories() {
        for (const file of filesUnder(cache)) if (file.endsWith('-advisories.json')) rmSync(join(cache, file));
      },
    };
  }

  return { newMachine, defaultServer };
}
