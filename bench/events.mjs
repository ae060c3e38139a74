// What counting downloads, idle subscribers and a dead webhook cost.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { archives, HOT, listings } from './calls.mjs';
import { call } from './client.mjs';
import { nameOf, PACKAGES } from './data.mjs';
import { onMysql, seedPubgate } from './pubgate.mjs';
import { atMost, figure } from './report.mjs';
import { alternate, loading, ROUNDS } from './rounds.mjs';

/** A few percent show only in many short rounds. */
async function costOf([without, within]) {
  const brief = ([name, server, calls]) => [name, loading(server, calls, { milliseconds: 300 })];
  const [base, own] = Object.values(await alternate(Object.fromEntries([without, within].map(brief)), 12 * ROUNDS));
  return 100 * (1 - own.rate / base.rate);
}

export async function downloads() {
  const registry = await seedPubgate(PACKAGES / 10);
  const counting = await registry.start();
  const blind = await registry.start(undefined, { NODE_OPTIONS: '--import ./bench/no-counting.mjs' });
  const cost = await costOf([
    ['Archive, not counted', blind, await archives(blind)],
    ['Archive, counted', counting, await archives(counting)],
  ]);
  atMost('The cost of counting downloads', cost, 5, '%');
}

/** Each follows a package in which nothing happens. */
async function subscribe({ url, token }, count) {
  const clients = [];
  while (clients.length < count) {
    const client = createClient({
      url: `${url.replace('http', 'ws')}/graphql`,
      connectionParams: { authorization: `Bearer ${token}` },
      webSocketImpl: WebSocket,
      retryAttempts: 0,
    });
    const query = `subscription { activity(package: "${HOT[clients.length % HOT.length]}") { cursor } }`;
    await new Promise((resolve) => {
      client.on('connected', resolve);
      // A refusal, or a socket that is closed, is an unhandled rejection, and ends the run.
      void client.iterate({ query }).next();
    });
    clients.push(client);
  }
  return () => Promise.all(clients.map((client) => client.dispose()));
}

/** Five log entries a second, of a package that nobody follows. */
function keepWriting(server) {
  let isOver = false;
  const writing = (async () => {
    for (let isUnlisted = true; !isOver; isUnlisted = !isUnlisted, await sleep(200))
      await call(server, 'PUT', `/api/packages/${nameOf(HOT.length)}/options`, { isUnlisted });
  })();
  return () => ((isOver = true), writing);
}

async function statementsPerSecond(url) {
  const registry = await seedPubgate(PACKAGES / 10, url);
  const server = await registry.start();
  const count = async () => Number((await registry.sql("SHOW GLOBAL STATUS LIKE 'Questions'"))[0].Value);
  const [stopWriting, rates] = [keepWriting(server), []];
  for (const subscribers of [10, 1000]) {
    const leave = await subscribe(server, subscribers);
    await sleep(2000);
    const before = await count();
    await sleep(10_000);
    rates.push(((await count()) - before) / 10);
    await leave();
  }
  await stopWriting();
  console.log(
    `\nMariaDB runs ${figure(rates[0])} statements a second with 10 subscribers, and ${figure(rates[1])} with 1,000.`,
  );
  atMost("The database's load with 1,000 subscribers, against 10", rates[1] / rates[0], 1.1);
}

export async function subscribers() {
  const start = async () => (await seedPubgate(PACKAGES / 10)).start([], { PUBGATE_WEBHOOK_ALLOW: '127.0.0.1' });
  const [quiet, watched] = [await start(), await start()];
  let unanswered = 0;
  const dead = createServer(() => unanswered++).listen(0, '127.0.0.1');
  await once(dead, 'listening');
  await call(watched, 'POST', '/api/admin/webhooks', { url: `http://127.0.0.1:${dead.address().port}` });
  const ends = [await subscribe(watched, 1000), keepWriting(quiet), keepWriting(watched)];
  const cost = await costOf([
    ['Listing', quiet, await listings(quiet)],
    ['Listing, with 1,000 subscribers and a dead webhook', watched, await listings(watched)],
  ]);
  for (const end of ends) await end();
  if (unanswered === 0) throw new Error('The dead webhook was never called.');
  atMost('The cost of 1,000 idle subscribers and a dead webhook', cost, 10, '%');
  await Promise.all([quiet.stop(), watched.stop()]);
  await onMysql("The database's load with 1,000 subscribers", statementsPerSecond);
}
