import { refusal, useRegistry } from '../../support/registry';

const app = useRegistry();

const account = ({ id, email }) => `/api/admin/users/${id ?? email}`;

test('a new user can sign in with the generated password, and an email is taken once', async () => {
  const { status, body } = await app.owner.post('/api/admin/users', {
    email: ' New@Example.com ',
    displayName: 'New 🎯',
  });
  expect({ status, ...body }).toMatchObject({
    status: 201,
    email: 'new@example.com',
    displayName: 'New 🎯',
    role: 'member',
  });
  const session = await app.anonymous.with({ email: body.email }).signIn(body.generatedPassword);
  expect(await session.query('{ viewer { id } }')).toEqual({ viewer: { id: body.userId } });
  expect(await app.owner.post('/api/admin/users', { email: 'NEW@example.com', displayName: 'Twin' })).toMatchObject(
    refusal(409),
  );
  expect(await app.owner.post('/api/admin/users', { email: 'no at sign', displayName: 'X' })).toMatchObject(
    refusal(400, /email/),
  );
});

test('only the owner manages admins', async () => {
  const [admin, peer, member] = [await app.user('admin'), await app.user('admin'), await app.user()];
  const refused = [
    await admin.post('/api/admin/users', { email: 'a@example.com', displayName: 'A', role: 'admin' }),
    await admin.put(account(member), { role: 'admin' }),
    await admin.put(account(admin), { role: 'owner' }),
    await admin.put(account(peer), { isActive: false }),
    await admin.put(account(app.owner), { displayName: 'X' }),
    await admin.delete(account(peer)),
  ];
  expect(refused.map(({ status }) => status)).toEqual(Array(6).fill(403));
  expect((await admin.mutate('resetPassword', { userId: app.owner.email })).code).toBe('FORBIDDEN');
  expect(await admin.must('PUT', account(member), { role: 'viewer' })).toMatchObject({ role: 'viewer' });
  expect(await app.owner.must('DELETE', account(peer))).toEqual({ status: 'ok' });
});

test('a user is not deleted while something depends on them alone, and their entries keep their email', async () => {
  const { uploader, path } = await app.package();
  const heir = await app.user();
  const publisher = await app.publisher({ admins: [uploader] });
  expect(await app.owner.delete(account(uploader))).toMatchObject(refusal(409, /only uploader/));
  await uploader.must('PUT', `${path}/uploaders/${heir.email}`);
  expect(await app.owner.delete(account(uploader))).toMatchObject(refusal(409, /only admin/));
  await uploader.must('PUT', `/api/publishers/${publisher}/members/${heir.id}`, { role: 'admin' });
  await app.owner.must('DELETE', account(uploader));

  expect(await uploader.get(path)).toMatchObject(refusal(401));
  const { entries } = await heir.must('GET', `${path}/activity-log`);
  expect(entries.map(({ kind, agent }) => [kind, agent.email])).toEqual([
    ['package.uploader_removed', app.owner.email],
    ['package.uploader_added', uploader.email],
    ['package.version_published', uploader.email],
  ]);
});

test('deleting a user logs their removal from each publisher', async () => {
  const [leaver, admin] = [await app.user(), await app.user()];
  const publishers = [
    await app.publisher({ admins: [admin, leaver] }),
    await app.publisher({ admins: [admin], members: [leaver] }),
  ];
  await app.owner.must('DELETE', account(leaver));

  const { activityLog } = await app.owner.query('{ activityLog(first: 3) { nodes { kind summary actor { email } } } }');
  expect(activityLog.nodes.reverse()).toEqual(
    [
      ...publishers
        .sort()
        .map((id) => ['PUBLISHER_MEMBER_REMOVED', `Removed ${leaver.email} from ${id} with their account`]),
      ['USER_DELETED', `Deleted the user ${leaver.email}`],
    ].map(([kind, summary]) => ({ kind, summary, actor: { email: app.owner.email } })),
  );
});

test('there is always exactly one owner, also after two hand-overs at once', async () => {
  for (const changes of [{ role: 'admin' }, { isActive: false }])
    expect(await app.owner.put(account(app.owner), changes)).toMatchObject(refusal(409));
  expect(await app.owner.delete(account(app.owner))).toMatchObject(refusal(409));

  const heirs = [await app.user(), await app.user()];
  const answers = await Promise.all(heirs.map((heir) => app.owner.put(account(heir), { role: 'owner' })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 403]);
  const { users, viewer } = await app.owner.query('{ users { nodes { role } } viewer { role } }');
  expect(users.nodes.filter(({ role }) => role === 'OWNER')).toHaveLength(1);
  expect(viewer.role).toBe('ADMIN');
});
