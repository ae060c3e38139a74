import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashEntry } from '../../../src/features/activity/chain';
import { verifyLog } from '../../../src/features/activity/verify';
import { pubgate } from '../../support/process';
import { useRegistry } from '../../support/registry';
import { createStorage } from '../../support/storage';

const app = useRegistry();

const audit = (...args) => pubgate(['audit', ...args], app.env);
const swap = async (a, b) => {
  for (const [from, to] of [
    [a, -1],
    [b, a],
    [-1, b],
  ])
    await app.sql('UPDATE activity_entries SET id = ? WHERE id = ?', [to, from]);
};

// Four entries of one package, the last ones of the log.
let entries, checkpointFile;

beforeAll(async () => {
  const { name } = await app.package(['1.0.0', '2.0.0', '3.0.0', '4.0.0']);
  entries = await app.sql('SELECT * FROM activity_entries WHERE packageName = ? ORDER BY id', [name]);
  checkpointFile = join(app.registry.config.dataDir, 'checkpoint.json');
  writeFileSync(checkpointFile, (await audit('checkpoint')).stdout);
  for (const table of ['entries', 'chains'])
    await app.sql(`CREATE TABLE saved_${table} AS SELECT * FROM activity_${table}`);
});

afterEach(async () => {
  for (const table of ['entries', 'chains']) {
    await app.sql(`DELETE FROM activity_${table}`);
    await app.sql(`INSERT INTO activity_${table} SELECT * FROM saved_${table}`);
  }
});

const setEnd = ({ id, hash }) =>
  app.sql('UPDATE activity_chains SET lastId = ?, lastHash = ? WHERE id = ?', [id, hash, id % 16]);

test.each([
  [
    'an edit',
    1,
    'edited',
    () => app.sql("UPDATE activity_entries SET summary = 'Nothing' WHERE id IN (?, ?)", [entries[1].id, entries[3].id]),
  ],
  ['a removal', 1, 'removed', () => app.sql('DELETE FROM activity_entries WHERE id = ?', [entries[1].id])],
  [
    'the removal of the first',
    0,
    'removed',
    () => app.sql('DELETE FROM activity_entries WHERE id = ?', [entries[0].id]),
  ],
  [
    'the removal of the last',
    3,
    'removed',
    () => app.sql('DELETE FROM activity_entries WHERE id = ?', [entries[3].id]),
  ],
  ['a reordering', 1, 'reordered', () => swap(entries[1].id, entries[2].id)],
  ['an entry beyond the end', 3, 'added', () => setEnd(entries[2])],
])('verify reports %s', async (_, index, verb, tamper) => {
  await tamper();
  expect(await audit('verify')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Entry ${entries[index].id} was ${verb}`),
  });
});

test('the hash covers every column', async () => {
  const [, entry] = entries;
  for (const [column, value] of Object.entries(entry).filter(([name]) => name !== 'id')) {
    const setTo = (next) => app.sql(`UPDATE activity_entries SET ${column} = ? WHERE id = ?`, [next, entry.id]);
    await setTo(typeof value === 'number' ? value + 1 : 'other');
    expect([column, (await verifyLog(app.registry.db.reader)).problem]).toEqual([
      column,
      expect.stringContaining(`Entry ${entry.id} `),
    ]);
    await setTo(value);
  }
});

test.each([
  [
    'a cut tail',
    /Entry \d+ was removed/,
    async () => {
      await app.sql('DELETE FROM activity_entries WHERE id = ?', [entries[3].id]);
      await setEnd(entries[2]);
    },
  ],
  [
    'a recomputed chain',
    /was rewritten/,
    async () => {
      const forged = { ...entries[3], summary: 'Nothing', createdAt: new Date(entries[3].createdAt) };
      forged.hash = hashEntry(entries[2].hash, forged);
      await app.sql('UPDATE activity_entries SET summary = ?, hash = ? WHERE id = ?', [
        forged.summary,
        forged.hash,
        forged.id,
      ]);
      await setEnd(forged);
    },
  ],
])('only a checkpoint catches %s', async (_, message, tamper) => {
  await tamper();
  expect((await audit('verify')).status).toBe(0);
  expect(await audit('verify', '--checkpoint', checkpointFile)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test('the chain holds under concurrent writers, and a checkpoint stays good as it grows', async () => {
  const problems = [];
  let isWriting = true;
  const writes = Promise.all(
    Array.from({ length: 40 }, (_, i) => app.owner.publish(`busy_${i % 20}`, `1.0.${i}`)),
  ).finally(() => (isWriting = false));
  while (isWriting) {
    problems.push((await verifyLog(app.registry.db.reader)).problem);
    await app.anonymous.get('/api/v1/health');
  }
  await writes;
  expect(new Set(problems)).toEqual(new Set([null]));
  expect(await audit('verify', '--checkpoint', checkpointFile)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^All 48 entries.*checkpoint/),
  });
});

test('export writes JSON Lines, oldest first, and filters them', async () => {
  const exported = async (...args) =>
    (await audit('export', ...args)).stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  expect((await exported()).slice(-4)).toEqual(
    entries.map((entry) => ({ ...entry, createdAt: new Date(entry.createdAt).toISOString() })),
  );
  expect(await exported('--kind', 'user.created', '--since', '2020-01-01')).toHaveLength(2);
});

test('a wrong place or a wrong file is an error, never a clean verdict', async () => {
  const empty = await createStorage();
  expect(await pubgate(['audit', 'verify'], empty.env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no registry/),
  });
  await empty.remove();
  expect(await audit('verify', '--checkpoint', __filename)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/is not what/),
  });
});

test.each(["tokenId = 'another'", "tokenName = 'another'", 'tokenId = NULL, tokenName = NULL'])(
  'the hash covers the token: %s',
  async (edit) => {
    await app.sql(`UPDATE activity_entries SET ${edit} WHERE id = ?`, [entries[1].id]);
    expect((await verifyLog(app.registry.db.reader)).problem).toBe(`Entry ${entries[1].id} was edited or reordered.`);
  },
);

test("export filters by token, and gives the token's id and name", async () => {
  const { stdout } = await audit('export', '--token', entries[0].tokenId);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject(entries.map(({ id, tokenId }) => ({ id, tokenId, tokenName: 'test' })));
});
