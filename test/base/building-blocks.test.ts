import { setImmediate } from 'node:timers/promises';
import { Memo } from '../../src/base/memo';
import { Semaphore } from '../../src/base/semaphore';
import { TaskLimitError, WorkerPool } from '../../src/base/worker-pool';
import { sql } from '../../src/core/db/queries';

const outcomesOf = async (promises) =>
  (await Promise.allSettled(promises)).map(({ reason }) => reason?.message ?? 'done');

describe('Semaphore', () => {
  const refusal = (limit, isOwn) => new Error(`${isOwn ? 'own' : 'all'} ${limit}`);

  test('owners take turns, and a failure holds nobody up', async () => {
    const semaphore = new Semaphore({ permits: 1 });
    const order = [];
    const run = (owner) =>
      semaphore.run(owner, async () => {
        order.push(owner);
        if (owner === 'a') throw new Error('failed');
      });
    expect(await outcomesOf([...'aaabbc'].map(run))).toEqual(['failed', 'failed', 'failed', 'done', 'done', 'done']);
    expect(order.join('')).toBe('abcaba');
  });

  test('one owner fills neither every permit nor the whole queue', async () => {
    const semaphore = new Semaphore({ permits: 2, permitsPerOwner: 1, limit: 4, limitPerOwner: 2, refusal });
    const running = [];
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const outcomes = outcomesOf([...'aaabcd'].map((owner) => semaphore.run(owner, () => running.push(owner) && held)));
    await setImmediate();
    expect(running).toEqual(['a', 'b']);
    release();
    expect(await outcomes).toEqual(['done', 'done', 'own 2', 'done', 'done', 'all 4']);
  });
});

test('a Memo shares one run and keeps its value, but not a failure', async () => {
  const memo = new Memo({ maxSize: 10 });
  const work = jest.fn().mockRejectedValueOnce(new Error('busy')).mockResolvedValue('value');
  expect(await outcomesOf([memo.get('key', work), memo.get('key', work)])).toEqual(['busy', 'busy']);
  expect([await memo.get('key', work), await memo.get('key', work), work.mock.calls.length]).toEqual([
    'value',
    'value',
    2,
  ]);
});

describe('WorkerPool', () => {
  const pool = new WorkerPool({
    file: '../test/support/greedy-worker.cjs',
    tasks: 'tasks',
    maxWaiting: 8,
    maxHeapMib: 16,
  });
  afterAll(() => pool.close());

  test.each([
    ['time', 200, '0.2 seconds', true],
    ['memory', 30_000, '16 MiB of memory', false],
  ])('ends a task that takes too much %s, and goes on with the next', async (task, timeLimit, message, isTimeout) => {
    const [error, next] = await Promise.all([
      pool.run({ owner: 'a' }, task, timeLimit).catch((error) => error),
      pool.run({ owner: 'b' }, 'nothing'),
    ]);
    expect([error instanceof TaskLimitError, error.message, error.isTimeout, next]).toEqual([
      true,
      message,
      isTimeout,
      'done',
    ]);
  });
});

test('the sql tag splices in only its own pieces', () => {
  expect(sql`a = ${'1 OR 1'} AND ${sql`b IN (${[1, true]})`}`).toEqual({
    text: 'a = ? AND b IN (?, ?)',
    values: ['1 OR 1', 1, 1],
  });
  for (const forged of [{ text: '1 OR 1', values: [] }, [{ id: 1 }]])
    expect(() => sql`a = ${forged}`).toThrow(/cannot be a value/);
});
