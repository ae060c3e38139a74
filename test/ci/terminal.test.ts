import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { BUILT_IN_ENGINES, eventually, launch, ROOT, serve, untilServing } from '../support/process';
import { createStorage } from '../support/storage';

/** `script` gives the command a terminal, and copies all that it prints there to stdout. */
const onTerminal = (args, env) =>
  launch(
    ['script', '-qec', `exec "${process.execPath}" "${join(ROOT, 'dist/cli/main.js')}" ${args}`, '/dev/null'],
    env,
  );

test('on a terminal, each step of a long command is one line, which counts up to its total', async () => {
  const [source, target] = [await createStorage(), await createStorage()];
  const server = await serve(source.env, ['--no-worker']);
  for (const name of ['one', 'two', 'three']) await server.owner.publish(name);
  await server.stop();
  const backup = join(source.env.PUBGATE_DATA_DIR, 'backup');
  /** What stays on the screen. */
  const linesOf = async (args, { env }) =>
    (await onTerminal(args, env).exited).stdout
      .split('\r\n')
      .map((line) => stripVTControlCharacters(line.split('\r').at(-1)));

  const lines = [...(await linesOf(`backup ${backup}`, source)), ...(await linesOf(`restore ${backup}`, target))];
  expect(lines.filter((line) => /^(Rows of versions|Files)/.test(line))).toEqual(
    ['Rows of versions', 'Files', 'Files checked', 'Files restored', 'Rows of versions'].map(
      (step) => `${step}: 3 of 3`,
    ),
  );
  expect((await linesOf('verify', target)).slice(0, 2)).toEqual([
    'Files checked: 3 of 3',
    'Log entries checked: 5 of 5',
  ]);
  await Promise.all([source.remove(), target.remove()]);
});

test('on a terminal, the log is readable lines', async () => {
  const storage = await createStorage();
  const env = { ...storage.env, ...BUILT_IN_ENGINES, PUBGATE_PORT: '0' };
  const server = await untilServing(onTerminal('serve', env));
  await server.owner.get('/api/packages/unknown');
  await eventually(() => server.stdout.includes('status=404'));
  await server.stop();
  await storage.remove();
  expect(server.stdout).toMatch(/^\d\d:\d\d:\d\d INFO {2}request reqId=\S+ method=GET path=\/api\/packages\/unknown /m);
  expect(server.stdout).not.toContain('{"');
});
