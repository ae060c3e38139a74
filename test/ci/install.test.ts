import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analysed } from '../support/analysis';
import { packageArchive } from '../support/archive';
import { BUILT_IN_ENGINES, launch, ROOT, untilServing } from '../support/process';
import { temporaryFolder } from '../support/storage';

async function npm(cwd, ...args) {
  expect(await launch(['npm', ...args], {}, { cwd }).exited).toMatchObject({ status: 0 });
}

async function packed(folder) {
  await npm(ROOT, 'pack', '--pack-destination', folder);
  return `./${readdirSync(folder).find((file) => file.endsWith('.tgz'))}`;
}

// Each compiles SQLite, on one core.
test.concurrent.each([
  ['npm pack', packed],
  ['a git URL', () => `git+file://${ROOT}`],
])(
  'installed from %s, "npx pubgate serve" takes a publish and serves GraphiQL',
  async (_, source) => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'package.json'), '{}');
    await npm(cwd, 'install', '--prefer-offline', await source(cwd));

    const server = await untilServing(
      launch(['npx', '--no', 'pubgate', 'serve'], { PUBGATE_PORT: '0', ...BUILT_IN_ENGINES }, { cwd, detached: true }),
    );
    await server.owner.publish('installed');
    expect(await server.owner.pub.download('installed', '1.0.0')).toEqual(packageArchive('installed'));
    expect(await analysed(server.owner, 'installed')).toMatchObject({
      score: { status: 'COMPLETED' },
      docs: { status: 'COMPLETED' },
    });
    const { text } = await server.owner.get('/graphiql');
    expect((await server.owner.get(/src="\.(\/assets[^"]+)"/.exec(text)[1])).status).toBe(200);
    await server.stop();
    rmSync(cwd, { recursive: true });
  },
  900_000,
);
