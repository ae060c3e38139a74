import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry();
const AS_BROWSER = { accept: 'text/html,*/*;q=0.8' };

test.each([
  ['/packages', 200],
  ['/foo', 404],
  ['/documentation/unknown/latest/', 404],
  ['/documentation/unknown/latest/%3Cb%3E.html', 404],
  ['/api/packages/unknown/versions/1.0.0/files/a.md', 404],
])('a browser gets a page at %s', async (path, status) => {
  const page = await app.owner.get(path, AS_BROWSER);
  expect([page.status, page.headers.get('content-type')]).toEqual([status, 'text/html; charset=utf-8']);
});

test('a program gets JSON for what is not there', async () => {
  for (const path of ['/foo', '/documentation/unknown/latest/', '/packages/x.json'])
    expect(await app.owner.get(path)).toMatchObject(refusal(404));
  expect(await app.owner.get('/api/foo', AS_BROWSER)).toMatchObject(refusal(404));
});

test('a browser whose sign-in has ended is told to sign in, and a program to add a token', async () => {
  const session = await app.owner.signIn();
  await session.must('POST', '/api/auth/logout');
  expect((await session.graphql('{ viewer { id } }')).message).toMatch(/sign-in has ended\. Sign in again\.$/);
  expect((await app.anonymous.graphql('{ viewer { id } }')).message).toMatch(/dart pub token add/);
});
