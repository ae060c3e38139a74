import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

test('a publisher starts with no members, under a valid id that is taken once', async () => {
  const create = (id) => app.owner.post('/api/publishers', { id, displayName: 'Example' });
  expect(await create('example.com')).toMatchObject({
    status: 201,
    body: { id: 'example.com', displayName: 'Example' },
  });
  expect(await app.owner.query('{ publisher(id: "example.com") { members { email } } }')).toEqual({
    publisher: { members: [] },
  });
  expect(await create('example.com')).toMatchObject(refusal(409));
  for (const id of ['Example', 'a b', '', '..', 'a'.repeat(65)])
    expect(await create(id)).toMatchObject(refusal(400, /"id"/));
});

test('its admins manage members, and the last admin stays', async () => {
  const [lead, member, viewer] = [await app.user(), await app.user(), await app.user('viewer')];
  const publisherId = await app.publisher({ admins: [lead] });
  const membership = (user) => `/api/publishers/${publisherId}/members/${user.id}`;
  await lead.must('PUT', membership(member), { role: 'member' });
  expect(await member.put(membership(member), { role: 'admin' })).toMatchObject(refusal(403));
  expect((await member.mutate('renamePublisher', { publisherId, displayName: 'Mine' })).code).toBe('FORBIDDEN');
  expect(await lead.put(membership(viewer), { role: 'member' })).toMatchObject(refusal(400, /viewer/));
  expect(await lead.put(membership(lead), { role: 'member' })).toMatchObject(refusal(400, /last admin/));
  expect(await app.owner.delete(membership(lead))).toMatchObject(refusal(400, /last admin/));
  await lead.must('DELETE', membership(member));
  expect(await lead.delete(membership(member))).toMatchObject(refusal(404));

  const { data } = await lead.mutate(
    'renamePublisher',
    { publisherId, displayName: 'Ours' },
    'publisher { displayName viewerCanAdminister members { role } }',
  );
  expect(data.renamePublisher.publisher).toEqual({
    displayName: 'Ours',
    viewerCanAdminister: true,
    members: [{ role: 'ADMIN' }],
  });
});

test('it can be deleted only once it owns nothing', async () => {
  const { path } = await app.package();
  const publisherId = await app.publisher({});
  await app.owner.must('PUT', `${path}/publisher`, { publisherId });
  expect((await app.owner.mutate('deletePublisher', { publisherId })).code).toBe('CONFLICT');
  await app.owner.must('PUT', `${path}/publisher`, { publisherId: null });
  await app.owner.mutate('deletePublisher', { publisherId });
  expect(await app.owner.query(`{ publisher(id: "${publisherId}") { id } }`)).toEqual({ publisher: null });
});
