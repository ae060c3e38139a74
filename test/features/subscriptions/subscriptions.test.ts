import { once } from 'node:events';
import { request } from 'node:http';
import WebSocket from 'ws';
import { subscribe } from '../../support/events';
import { eventually, pubgate } from '../../support/process';
import { uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry();

const toggle = (actor, path, isUnlisted) => actor.must('PUT', `${path}/options`, { isUnlisted });

test('entries arrive as they commit, also from the command line, and a cursor goes on where it was', async () => {
  const { name, path, uploader } = await app.package();
  const [all, own, some] = [
    await subscribe(app.owner),
    await subscribe(uploader, `package: "${name}"`),
    await subscribe(app.owner, 'kinds: [USER_CREATED]'),
  ];
  await toggle(uploader, path, true);
  await pubgate(['user', 'add', 'cli@example.com'], app.env);
  await toggle(uploader, path, false);
  await Promise.all([all.until(3), own.until(2), some.until(1)]);
  expect([all.kinds(), own.kinds(), some.kinds()]).toEqual([
    ['PACKAGE_UNLISTED', 'USER_CREATED', 'PACKAGE_RELISTED'],
    ['PACKAGE_UNLISTED', 'PACKAGE_RELISTED'],
    ['USER_CREATED'],
  ]);

  const resumed = await subscribe(app.owner, `after: "${all.events[0].cursor}"`);
  await resumed.until(2);
  expect(resumed.events.map(({ entry }) => entry)).toEqual(all.events.slice(1).map(({ entry }) => entry));
});

test('an entry that commits after one with a higher id is not skipped', async () => {
  const stream = await subscribe(app.owner);
  const [{ id: newest }] = await app.sql('SELECT MAX(lastId) AS id FROM activity_chains');
  const ids = [newest + 20, newest + 1];
  for (const [index, id] of ids.entries()) {
    await app.sql(
      "INSERT INTO activity_entries (id, createdAt, kind, summary, previousId, hash) VALUES (?, 0, 'user.created', '', 0, '')",
      [id],
    );
    await app.sql('UPDATE activity_chains SET lastId = ? WHERE id = ?', [id, id % 16]);
    await stream.until(index + 1);
  }
  const resumed = await subscribe(app.owner, `after: "${stream.events[0].cursor}"`);
  await resumed.until(1);
  expect([stream, resumed].map(({ events }) => events.map(({ entry }) => Number(entry.id)))).toEqual([
    ids,
    ids.slice(1),
  ]);
});

test.each([
  [
    'their place as an uploader',
    /^FORBIDDEN/,
    (user, path) => app.owner.must('DELETE', `${path}/uploaders/${user.email}`),
  ],
  ['their token', /^UNAUTHENTICATED/, (user) => user.must('DELETE', `/api/auth/keys/${user.tokenId}`)],
  [
    'their account',
    /^UNAUTHENTICATED/,
    (user) => app.owner.must('PUT', `/api/admin/users/${user.id}`, { isActive: false }),
  ],
])('a subscriber who loses %s gets nothing more', async (_, failure, lose) => {
  const [{ name, path, uploader }, user] = [await app.package(), await app.user()];
  await uploader.must('PUT', `${path}/uploaders/${user.email}`);
  const stream = await subscribe(user, `package: "${name}"`);
  await toggle(uploader, path, true);
  await stream.until(1);
  await lose(user, path);
  await toggle(uploader, path, false);
  expect(await eventually(() => stream.failure)).toMatch(failure);
  expect(stream.kinds()).toEqual(['PACKAGE_UNLISTED']);
});

test('it has the rights of the log, and the limits of an operation', async () => {
  const [{ name }, stranger, session] = [await app.package(), await app.user(), await app.owner.signIn()];
  const withCookie = (origin) => ({ headers: { cookie: session.cookie, origin } });
  const aliases = Array.from({ length: 101 }, (_, i) => `a${i}: cursor`).join(' ');
  for (const [failure, ...how] of [
    [/^FORBIDDEN/, stranger],
    [/^FORBIDDEN/, stranger, `package: "${name}"`],
    [/^NOT_FOUND/, app.owner, 'package: "unknown"'],
    [/^BAD_USER_INPUT "after"/, app.owner, 'after: "1"'],
    [/^BAD_USER_INPUT .*limit is 100\b/, app.owner, '', { query: `subscription { activity { ${aliases} } }` }],
    [/^BAD_USER_INPUT Syntax/, app.owner, '', { query: 'subscription {' }],
    [/^BAD_USER_INPUT .*only subscriptions/, app.owner, '', { query: 'mutation { signOut { userId } }' }],
    [/^4403/, app.anonymous],
    [/^4403 This token is unknown/, app.anonymous.with({ token: 'wrong' })],
    [/^4403/, session, '', withCookie('https://elsewhere.example')],
    [/^4403/, session, '', { headers: { cookie: session.cookie } }],
  ]) {
    const stream = await subscribe(...how);
    expect(await eventually(() => stream.failure)).toMatch(failure);
  }
  const own = await subscribe(session, '', withCookie(app.url));
  await app.owner.publish(uniqueName());
  await own.until(1);
  expect((await app.owner.graphql('subscription { activity { cursor } }')).message).toMatch(/needs a WebSocket/);
});

test('a socket holds ten subscriptions, and is closed for a message that is too large or no message', async () => {
  async function open() {
    const socket = new WebSocket(`${app.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'connection_init', payload: { authorization: `Bearer ${app.owner.token}` } }));
    await once(socket, 'message');
    return socket;
  }
  const socket = await open();
  for (let id = 1; id <= 11; id++)
    socket.send(
      JSON.stringify({ type: 'subscribe', id: `${id}`, payload: { query: 'subscription { activity { cursor } }' } }),
    );
  expect(JSON.parse((await once(socket, 'message'))[0])).toMatchObject({
    id: '11',
    payload: [{ extensions: { code: 'RATE_LIMITED' } }],
  });
  for (const [each, message, code] of [
    [socket, 'x'.repeat(20_000), 1009],
    [await open(), '{', 4400],
  ]) {
    each.send(message);
    expect((await once(each, 'close'))[0]).toBe(code);
  }
});

test('an event costs the database no more for many subscribers than for few', async () => {
  const { name, path, uploader } = await app.package();
  const streams = await Promise.all(Array.from({ length: 60 }, () => subscribe(uploader, `package: "${name}"`)));
  const statements = await app.countStatements(() =>
    toggle(uploader, path, true).then(() => Promise.all(streams.map((each) => each.until(1)))),
  );
  expect(statements).toBeLessThan(60);
});

test('a request that offers another upgrade is served as a plain one', async () => {
  const sent = request(`${app.url}/graphql`, {
    method: 'POST',
    headers: { connection: 'Upgrade', upgrade: 'h2c' },
  }).end('{"query": "{ __typename }"}');
  const [response] = await once(sent, 'response');
  expect(JSON.parse(Buffer.concat(await response.toArray()))).toEqual({ data: { __typename: 'Query' } });
});

test.each([['graphql-ws'], ['other'], [undefined]])(
  'a client with the subprotocol %s is told which one to use',
  async (protocol) => {
    const socket = new WebSocket(`${app.url.replace('http', 'ws')}/graphql`, protocol);
    const messages = [];
    socket.on('message', (data) => messages.push(JSON.parse(data)));
    socket.on('open', () =>
      ['not JSON', 'null', '{"type":"connection_init"}', '{"type":"start","id":"1"}'].forEach((text) =>
        socket.send(text),
      ),
    );
    const [code, reason] = await once(socket, 'close');
    expect([code, String(reason)]).toEqual([4406, expect.stringContaining('graphql-transport-ws')]);
    expect(messages).toEqual(
      protocol === 'graphql-ws' ? [{ type: 'error', id: '1', payload: { message: String(reason) } }] : [],
    );
  },
);
