import { FairQueue } from '../../src/base/fair-queue';

test('whoever has had the least time goes next, and a failure holds nobody up', async () => {
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => now);
  const queue = new FairQueue(5, () => new Error('full'));
  const order = [];
  const run = (owner, cost) =>
    queue.run(owner, async () => {
      order.push(owner);
      now += cost;
      if (cost > 1) throw new Error('failed');
    });

  const results = await Promise.allSettled([
    ...[9, 9].map((cost) => run('slow', cost)),
    ...[1, 1, 1, 1].map((cost) => run('quick', cost)),
  ]);
  expect(order).toEqual(['slow', 'quick', 'quick', 'quick', 'slow']);
  expect(results.map(({ reason }) => reason?.message ?? 'done').join()).toBe('failed,failed,done,done,done,full');
});
