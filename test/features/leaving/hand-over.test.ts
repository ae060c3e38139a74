import { useRegistry } from '../../support/registry';

const app = useRegistry();

test('what only someone can publish is shown, and handed over in one step', async () => {
  const [leaver, successor, colleague, demoted] = await Promise.all([0, 1, 2, 3].map(() => app.user()));
  const teams = {
    alone: await app.publisher({ members: [leaver] }),
    led: await app.publisher({ admins: [leaver], members: [colleague] }),
    shared: await app.publisher({ admins: [leaver, colleague] }),
  };
  for (const name of ['own', 'with_colleague', 'with_viewer', 'of_alone', 'of_led', 'of_shared'])
    await leaver.publish(name);
  await leaver.must('PUT', `/api/packages/with_colleague/uploaders/${colleague.email}`);
  await leaver.must('PUT', `/api/packages/with_viewer/uploaders/${demoted.email}`);
  await app.owner.must('PUT', `/api/admin/users/${demoted.id}`, { role: 'viewer' });
  for (const [name, publisherId] of Object.entries(teams))
    await app.owner.must('PUT', `/api/packages/of_${name}/publisher`, { publisherId });

  async function sole() {
    const { user } = await app.owner.query(
      `{ user(id: "${leaver.id}") { solePackages { nodes { name } } solePublishers { nodes { id } } } }`,
    );
    return Object.values(user).map(({ nodes }) => nodes.flatMap(Object.values));
  }
  const before = [['of_alone', 'own', 'with_viewer'], [teams.alone, teams.led].sort()];
  expect(await sole()).toEqual(before);
  for (const { id } of [demoted, leaver])
    expect((await app.owner.mutate('handOver', { userId: leaver.id, successorId: id })).code).toBe('BAD_USER_INPUT');
  expect(await sole()).toEqual(before);

  expect(
    (await app.owner.mutate('handOver', { userId: leaver.email, successorId: successor.email })).errors,
  ).toBeUndefined();
  expect(await sole()).toEqual([[], []]);
  await app.owner.must('DELETE', `/api/admin/users/${leaver.id}`);
  const { viewerPackages } = await successor.query('{ viewerPackages { nodes { name viewerCanAdminister } } }');
  expect(viewerPackages.nodes).toEqual(
    ['of_alone', 'of_led', 'own', 'with_viewer'].map((name) => ({ name, viewerCanAdminister: true })),
  );
  expect(await successor.history('own')).toEqual(['version_published', 'uploader_added', 'uploader_removed']);

  const { activityLog } = await app.owner.query(
    '{ activityLog(kinds: [PUBLISHER_MEMBER_REMOVED]) { nodes { summary } } }',
  );
  expect(activityLog.nodes.map(({ summary }) => summary).sort()).toEqual(
    Object.values(teams)
      .map((id) => `Removed ${leaver.email} from ${id} with their account`)
      .sort(),
  );
});
