import { get } from 'node:http';
import iconv from 'iconv-lite';
import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

const JSON_TEXT = '{"isUnlisted": true}\r\n';

test.each([
  ['curl -d', JSON_TEXT, 'application/x-www-form-urlencoded'],
  ['plain text', JSON_TEXT, 'text/plain'],
  ['a made-up label', JSON_TEXT, 'json'],
  ['an empty label', JSON_TEXT, ''],
  ['a byte-order mark', `\uFEFF${JSON_TEXT}`, 'application/json'],
  ['UTF-16 from PowerShell', iconv.encode(JSON_TEXT, 'utf-16'), 'application/json'],
  ['UTF-16, big-endian, unmarked', iconv.encode(JSON_TEXT, 'utf-16be'), 'application/json; charset=utf-16'],
])('a body is read as %s sends it', async (_, body, type) => {
  const { uploader, path } = await app.package();
  expect((await uploader.put(`${path}/options`, body, { 'content-type': type })).body).toMatchObject({
    isUnlisted: true,
  });
});

test('an empty body, a trailing slash and any case of "bearer" are accepted', async () => {
  const { uploader, path } = await app.package();
  expect((await uploader.put(`${path}/uploaders/${uploader.email}/`, '')).body).toEqual({ status: 'ok' });
  expect((await app.anonymous.get(`${path}/`, { authorization: `bEARER  ${uploader.token}` })).status).toBe(200);
  const curl = await uploader.post('/graphql', '{"query":"{ viewer { id } }"}', {
    'content-type': 'application/x-www-form-urlencoded',
  });
  expect(curl.body).toEqual({ data: { viewer: { id: uploader.id } } });
});

test.each([
  ['{"isDiscontined": true}', 400, /unknown field "isDiscontined".*isDiscontinued/],
  ['{"package": "other"}', 400, /unknown field "package"/],
  ['{"__proto__": {"isUnlisted": true}}', 400, /unknown field/],
  ['{"isUnlisted": "true"}', 400, /"isUnlisted".*boolean/],
  ['{"isUnlisted": null}', 400, /"isUnlisted"/],
  ['{"isUnlisted": true', 400, /not valid JSON/],
  ['[]', 400, /body/],
  ['null', 400, /body/],
  ['', 400, /body/],
  [Buffer.from([0x7b, 0xe9, 0x7d]), 400, /UTF-8/],
  [' '.repeat(2 ** 20 + 1), 413, /1 MiB/],
])('a bad body is refused and changes nothing: case %#', async (body, status, message) => {
  const { name, uploader, path } = await app.package();
  expect(await uploader.put(`${path}/options`, body)).toMatchObject(refusal(status, message));
  expect(await uploader.history(name)).toEqual(['version_published']);
});

test.each(['{"force": true}', 'false', '0'])('a route that takes no body refuses %s', async (body) => {
  const { uploader, path } = await app.package();
  expect(await uploader.request('DELETE', path, body)).toMatchObject(refusal(400, /body/));
});

test('an unknown route and a malformed path answer in the same form', async () => {
  expect(await app.owner.get('/api/nothing')).toMatchObject({ status: 404, body: { error: { code: 'NotFound' } } });
  expect(await app.owner.get('/api/packages/%zz')).toMatchObject({
    status: 400,
    body: { error: { code: 'InvalidInput' } },
  });
});

test('a malformed request for an asset is a 400', async () => {
  expect(await app.anonymous.get('/assets/%00')).toMatchObject(refusal(400));
});

test('without PUBGATE_URL only a loopback Host is served, health aside', async () => {
  const ask = (path, host) =>
    new Promise((resolve) =>
      get(app.url + path, { headers: { host, authorization: `Bearer ${app.owner.token}` } }, async (response) => {
        resolve({ status: response.statusCode, body: JSON.parse((await response.toArray()).join('')) });
      }),
    );
  expect((await ask('/api/packages/versions/new', 'localhost:8080')).body.url).toMatch(
    /^http:\/\/localhost:8080\/api\//,
  );
  for (const host of ['pub.example.com', 'localhost.example.com', 'localhost:1@example.com']) {
    expect(await ask('/api/search', host)).toMatchObject(refusal(400, /PUBGATE_URL/));
    expect(await ask('/api/v1/health', host)).toEqual({ status: 200, body: { status: 'ok' } });
  }
});

test('a path that another server answers with data is no page here', async () => {
  for (const path of ['/packages/x.json', '/packages/x/versions/1.0.0.yaml?a'])
    expect(await app.owner.get(path)).toMatchObject(refusal(404));
  expect((await app.owner.get('/packages/x?from=a.json')).status).toBe(200);
});
