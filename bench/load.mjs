// A small HTTP/1.1 load generator. It is on raw sockets so that the client is not what gets measured.
import { once } from 'node:events';
import { connect } from 'node:net';

/** Every answer's status and length are checked, and the bytes of every so many. */
const COMPARE_EVERY = 50;

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

/** Asks once, has `check` judge the answer, and keeps it as what each later one must be. */
export async function prepare({ url, token }, path, check, body) {
  const headers = {
    authorization: `Bearer ${token}`,
    ...(body && { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) }),
  };
  const method = body ? 'POST' : 'GET';
  const response = await fetch(url + path, { method, headers, body });
  const expected = Buffer.from(await response.arrayBuffer());
  if (response.status !== 200 || !check(expected))
    throw new Error(`${url}${path} gave a wrong answer: ${expected.subarray(0, 300)}`);
  const lines = Object.entries({ host: new URL(url).host, ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  return { request: Buffer.from(`${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${body ?? ''}`), expected };
}

/** Kept between rounds, so that a round does not begin with what the one before left in a cache. */
const sentCounts = new WeakMap();

/** Sends the prepared calls in turn, each connection waiting for its answer, until `until` resolves. */
export async function load({ url }, calls, { connections, until, pause }) {
  const [latencies, started] = [[], performance.now()];
  let answers = 0;
  let isOver = false;
  const end = () => (isOver = true);
  until.then(end, end);

  async function run() {
    let call, isCompared, sentAt, received;
    // A busy Node server accepts one connection in each turn of its event loop. With many, that wait would be the p99.
    let isAccepting = connections > 1;
    function send() {
      if (isOver) return socket.end();
      const sent = sentCounts.get(calls) ?? 0;
      sentCounts.set(calls, sent + 1);
      [call, isCompared, sentAt, received] = [
        calls[sent % calls.length],
        sent % COMPARE_EVERY === 0,
        performance.now(),
        null,
      ];
      socket.write(call.request);
    }
    function receive(size, buffer) {
      let start = 0;
      if (received === null) {
        start = buffer.indexOf('\r\n\r\n') + 4;
        const head = buffer.toString('latin1', 0, start).toLowerCase();
        const isRight = head.startsWith('http/1.1 200') && head.includes(`content-length: ${call.expected.length}\r`);
        if (!isRight) return socket.destroy(new Error(`A wrong answer from ${url}: ${head}`));
        received = 0;
      }
      const offset = received;
      received += size - start;
      if (isCompared && buffer.compare(call.expected, offset, received, start, size) !== 0)
        return socket.destroy(new Error(`Wrong bytes from ${url}`));
      if (received < call.expected.length) return;
      if (!isAccepting) latencies.push(performance.now() - sentAt);
      isAccepting = false;
      answers++;
      if (pause) setTimeout(send, pause);
      else send();
    }
    const socket = connect({
      host: '127.0.0.1',
      port: new URL(url).port,
      noDelay: true,
      onread: { buffer: Buffer.alloc(2 ** 18), callback: receive },
    });
    socket.setTimeout(30_000, () => socket.destroy(new Error(`No answer from ${url}`)));
    send();
    await once(socket, 'close');
    if (!isOver) throw new Error(`${url} closed a connection`);
  }

  await Promise.all([until, ...Array.from({ length: connections }, run)]);
  return {
    rate: (answers * 1000) / (performance.now() - started),
    median: quantile(latencies, 0.5),
    p99: quantile(latencies, 0.99),
    longest: quantile(latencies, 1),
  };
}
