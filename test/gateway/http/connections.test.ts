import { once } from 'node:events';
import { connect } from 'node:net';
import { startMockUpstream } from '../../support/mock-upstream';
import { eventually } from '../../support/process';
import { useRegistry } from '../../support/registry';

let upstream;
const hasty = useRegistry(async () => {
  upstream = await startMockUpstream();
  return { PUBGATE_IDLE_TIMEOUT_SECONDS: '1', PUBGATE_UPSTREAM_URL: upstream.url };
});
const patient = useRegistry();
afterAll(() => upstream.close());

function sendPart(app, text) {
  const socket = connect(app.server.port, '127.0.0.1').on('error', () => undefined);
  socket.resume().write(text);
  return socket;
}

const head = (path, ...headers) => [`POST ${path} HTTP/1.1`, 'host: localhost', ...headers, '', ''].join('\r\n');

test('a client that goes quiet is cut off, at whichever point', async () => {
  const { url } = await hasty.owner.pub.begin();
  const upload = head(
    new URL(url).pathname,
    `authorization: Bearer ${hasty.owner.token}`,
    'content-type: multipart/form-data; boundary=b',
    'content-length: 9999',
  );
  const sockets = [
    '',
    'GET /api/search HT',
    `${head('/graphql', 'content-length: 99')}{`,
    `${upload}--b\r\ncontent-disposition: form-data; name="file"\r\n\r\nx`,
  ].map((text) => sendPart(hasty, text));
  expect(await Promise.all(sockets.map((socket) => once(socket, 'close')))).toHaveLength(4);
});

test('a client that waits for the server is not', async () => {
  const { listing } = upstream.add('slow');
  const body = JSON.stringify(upstream.routes.get(listing));
  upstream.routes.set(listing, (response) => setTimeout(() => response.end(body), 2500));
  expect((await hasty.owner.get('/api/packages/slow')).status).toBe(200);
});

test('unfinished large bodies are bounded, and give way to one that is sent whole', async () => {
  const large = () => patient.owner.post('/api/auth/keys', `{"name": "large"}${' '.repeat(20_000)}`);
  for (let round = 0; round < 50; round++) expect((await large()).status).toBe(201);
  const sockets = Array.from({ length: 60 }, () => sendPart(patient, `${head('/graphql', 'content-length: 999999')}{`));
  const turnedAway = () => sockets.filter((socket) => socket.bytesRead > 0 || socket.closed).length;
  await eventually(() => turnedAway() === 12);
  expect((await patient.owner.post('/api/auth/keys', { name: 'small' })).status).toBe(201);
  await eventually(async () => (await large()).status === 201);
  await eventually(() => turnedAway() === 13);
  for (const socket of sockets) socket.destroy();
});
