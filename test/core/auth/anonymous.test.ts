import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_ANONYMOUS_READ: 'true' });

test('anonymous readers resolve and download, but write nothing', async () => {
  const { name, path } = await app.package();
  expect(await app.anonymous.pub.download(name, '1.0.0')).toBeInstanceOf(Buffer);
  expect(await app.anonymous.delete(path)).toMatchObject(refusal(401));
  expect(await app.anonymous.get('/api/packages/versions/new')).toMatchObject(refusal(401));
  expect(await app.anonymous.with({ token: 'revoked' }).get(path)).toMatchObject(refusal(401));
});

test('they see no email address and no log, by any path', async () => {
  const { name, uploader, path } = await app.package();
  await uploader.must('PUT', `${path}/publisher`, { publisherId: await app.publisher({ admins: [uploader] }) });
  for (const route of ['uploaders', 'activity-log'])
    expect(await app.anonymous.get(`${path}/${route}`)).toMatchObject(refusal(401));

  const { data, errors } = await app.anonymous.graphql(`{ package(name: "${name}") { latest { publishedBy package {
    uploaders { email } activityLog { totalCount } publisher { members { email } } } } } }`);
  expect(data.package.latest).toEqual({
    publishedBy: null,
    package: { uploaders: null, activityLog: null, publisher: { members: null } },
  });
  expect(errors.map(({ extensions }) => extensions.code)).toEqual(Array(4).fill('UNAUTHENTICATED'));
});
