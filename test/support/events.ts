import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { eventually } from './process';
import { listen } from './proxy';

const clients = new Set();
afterAll(() => Promise.all([...clients].map((client) => client.dispose())));

/** Subscribes with the real graphql-ws client, and resolves once the server has taken or refused that. */
export async function subscribe(actor, args = '', { headers, query } = {}) {
  const client = createClient({
    url: `${actor.url.replace('http', 'ws')}/graphql`,
    connectionParams: actor.token ? { authorization: `Bearer ${actor.token}` } : {},
    retryAttempts: 0,
    webSocketImpl: class extends WebSocket {
      constructor(url, protocol) {
        super(url, protocol, { headers, rejectUnauthorized: false });
      }
    },
  });
  clients.add(client);
  const stream = { events: [], failure: undefined, close: () => client.dispose() };
  client.subscribe(
    {
      query:
        query ?? `subscription { activity${args && `(${args})`} { cursor entry { id kind summary packageName } } }`,
    },
    {
      next: ({ data }) => stream.events.push(data.activity),
      error: (error) =>
        (stream.failure = Array.isArray(error)
          ? `${error[0].extensions.code} ${error[0].message}`
          : `${error.code} ${error.reason}`),
      complete: () => undefined,
    },
  );
  // The protocol has no acknowledgement. This one is refused after as many look-ups as the first needs to start.
  for (let i = 0; i < 2; i++)
    await client
      .iterate({ query: 'subscription { activity(package: "no such") { cursor } }' })
      .next()
      .catch(() => undefined);
  return Object.assign(stream, {
    kinds: () => stream.events.map(({ entry }) => entry.kind),
    until: (length) => eventually(() => stream.events.length >= length),
  });
}

/** A webhook's receiver. Set `answer` to a status, or to a function of the request that may give none. */
export async function startReceiver() {
  const receiver = await listen(async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    const received = { headers: request.headers, text, body: JSON.parse(text) };
    const status = typeof receiver.answer === 'function' ? receiver.answer(received) : receiver.answer;
    receiver.requests.push({ ...received, status });
    if (status) response.writeHead(status, { location: '/elsewhere', ...receiver.headers }).end();
  });
  return Object.assign(receiver, {
    answer: 204,
    requests: [],
    until: (length) => eventually(() => receiver.requests.length >= length),
  });
}
