import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analysed } from '../support/analysis';
import { packageArchive } from '../support/archive';
import { BUILT_IN_ENGINES, launch, ROOT, untilServing } from '../support/process';
import { temporaryFolder } from '../support/storage';

const NODE_24 = join(ROOT, '.ci/node24');
/** An install that needs a compiler fails with these. */
const NO_COMPILER = { CC: 'false', CXX: 'false' };

async function succeed(command, cwd, env = {}) {
  expect(await launch(command, env, { cwd }).exited).toMatchObject({ status: 0 });
}

let packages, tarball;
beforeAll(async () => {
  packages = temporaryFolder();
  await succeed(['npm', 'pack', '--pack-destination', packages], ROOT);
  tarball = join(packages, readdirSync(packages)[0]);
  await succeed([NODE_24, 'true'], ROOT);
}, 600_000);
afterAll(() => rmSync(packages, { recursive: true }));

async function install(prefix, args, env) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'package.json'), '{}');
  await succeed([...prefix, 'npm', 'install', '--prefer-offline', ...args], cwd, env);
  return cwd;
}

const serve = (prefix, cwd) =>
  launch(
    [...prefix, 'npx', '--no', 'pubgate', 'serve'],
    { PUBGATE_PORT: '0', ...BUILT_IN_ENGINES },
    { cwd, detached: true },
  );

test.concurrent.each([
  ['a tarball, with this Node and npm', [], () => [tarball], {}],
  ['a tarball, with Node 24, npm 12 and no compiler', [NODE_24], () => [tarball], NO_COMPILER],
  [
    'a git URL, with Node 24, npm 12 and no compiler',
    [NODE_24],
    () => ['--allow-git=all', `git+file://${ROOT}`],
    NO_COMPILER,
  ],
])(
  'installed from %s, "npx pubgate serve" takes a publish and serves GraphiQL',
  async (_, prefix, args, env) => {
    const cwd = await install(prefix, args(), env);
    const server = await untilServing(serve(prefix, cwd));
    await server.owner.publish('installed');
    expect(await server.owner.pub.download('installed', '1.0.0')).toEqual(packageArchive('installed'));
    expect(await analysed(server.owner, 'installed')).toMatchObject({
      score: { status: 'COMPLETED' },
      docs: { status: 'COMPLETED' },
    });
    expect((await server.owner.must('GET', '/api/search?q=installed')).totalCount).toBe(1);
    const { text } = await server.owner.get('/graphiql');
    expect((await server.owner.get(/src="\.(\/assets[^"]+)"/.exec(text)[1])).status).toBe(200);
    await server.stop();
    rmSync(cwd, { recursive: true });
  },
  900_000,
);

test.concurrent(
  "without SQLite's driver, the start says what to do",
  async () => {
    const cwd = await install([], ['--omit=optional', '--ignore-scripts', tarball], {});
    expect(await serve([], cwd).exited).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/driver cannot be loaded.*install Pubgate again/i),
    });
    rmSync(cwd, { recursive: true });
  },
  900_000,
);
