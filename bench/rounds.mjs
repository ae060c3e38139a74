// How measurements are repeated and compared.
import { setTimeout as sleep } from 'node:timers/promises';
import { load, quantile } from './load.mjs';
import { figure, printTable } from './report.mjs';

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
export const CONNECTIONS = 32;

export const middle = (values) => quantile(values, 0.5);

/** Runs each measurement once to warm up, and then in turn, round after round. Gives the medians, by name. */
export async function alternate(measurements, rounds = ROUNDS) {
  const results = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) results[name].push(await measure());
  }
  const medians = ([first, ...rest]) =>
    Object.fromEntries(Object.keys(first).map((key) => [key, middle(rest.map((each) => each[key]))]));
  const summary = Object.entries(results).map(([name, each]) => [name, medians(each)]);
  printTable(
    ['Work', 'Per second', 'Median ms', 'p99 ms', 'Memory MB'],
    summary.map(([name, { rate, median, p99, megabytes }]) => [name, ...[rate, median, p99, megabytes].map(figure)]),
  );
  return Object.fromEntries(summary);
}

export const loading =
  (server, calls, { connections = CONNECTIONS, milliseconds = 2000 } = {}) =>
  async () => ({
    ...(await load(server, calls, { connections, until: sleep(milliseconds) })),
    megabytes: server.megabytes(),
  });

/** Times work that is done `count` times, one after the other. `prepare` is not timed, and gives the work. */
export const timing = (server, count, prepare) => async () => {
  const times = [];
  while (times.length < count) {
    const [work, start] = [await prepare(), performance.now()];
    await work();
    times.push(performance.now() - start);
  }
  return {
    rate: (count * 1000) / times.reduce((a, b) => a + b),
    median: middle(times),
    p99: quantile(times, 0.99),
    megabytes: server.megabytes(),
  };
};
