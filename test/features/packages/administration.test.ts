import { refusal, uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_RETRACTION_WINDOW_DAYS: '7' });

const retract = (actor, path, version, isRetracted = true, reason?) =>
  actor.put(`${path}/versions/${version}/options`, { isRetracted, reason });
const uploadersOf = async (name) =>
  (await app.owner.query(`{ package(name: "${name}") { uploaders { email hasAccess } } }`)).package.uploaders;

describe('options', () => {
  test('an omitted field stays, null clears, and each change is one entry', async () => {
    const { name, uploader, path } = await app.package();
    const set = (options) => uploader.must('PUT', `${path}/options`, options);
    await set({ replacedBy: 'next' });
    expect(await uploader.pub.list(name)).not.toHaveProperty('replacedBy');
    expect(await set({ isDiscontinued: true, isUnlisted: true })).toEqual({
      isDiscontinued: true,
      replacedBy: 'next',
      isUnlisted: true,
    });
    expect(await uploader.pub.list(name)).toMatchObject({ isDiscontinued: true, replacedBy: 'next' });
    await set({ isDiscontinued: true, replacedBy: 'next' });
    await set({});
    await uploader.publish(name, '1.1.0');
    await set({ isDiscontinued: false, replacedBy: null, isUnlisted: false });
    expect(await uploader.must('GET', `${path}/options`)).toEqual({
      isDiscontinued: false,
      replacedBy: null,
      isUnlisted: false,
    });
    expect((await uploader.history(name)).join(' ')).toBe(
      'version_published replacement_changed discontinued unlisted version_published undiscontinued replacement_changed relisted',
    );
  });

  test('a bad replacement changes nothing else either', async () => {
    const { name, uploader, path } = await app.package();
    for (const replacedBy of [name, 'Not a name', '']) {
      expect(await uploader.put(`${path}/options`, { isDiscontinued: true, replacedBy })).toMatchObject(
        refusal(400, /replacedBy/),
      );
    }
    expect(await uploader.history(name)).toEqual(['version_published']);
  });
});

describe('retraction', () => {
  test('latest prefers not retracted, then stable, then highest', async () => {
    const { name, uploader, path } = await app.package(['1.0.0', '2.0.0-dev', '1.1.0']);
    const latest = async () => (await uploader.pub.list(name)).latest.version;
    expect(await latest()).toBe('1.1.0');
    for (const [version, next] of [
      ['1.1.0', '1.0.0'],
      ['1.0.0', '2.0.0-dev'],
      ['2.0.0-dev', '1.1.0'],
    ]) {
      expect((await retract(uploader, path, version)).body).toEqual({ isRetracted: true });
      expect(await latest()).toBe(next);
    }
    await uploader.publish(name, '0.1.0-dev');
    expect(await latest()).toBe('0.1.0-dev');
    expect(await uploader.pub.download(name, '1.1.0')).toBeInstanceOf(Buffer);
  });

  test('a reason is kept on one line until the retraction is undone', async () => {
    const { name, uploader, path } = await app.package();
    const reason = async () =>
      (await uploader.query(`{ package(name: "${name}") { latest { retractionReason } } }`)).package.latest
        .retractionReason;
    expect(await retract(uploader, path, '1.0.0', true, 'x'.repeat(1001))).toMatchObject(
      refusal(400, /"reason".*1000/),
    );
    await retract(uploader, path, '1.0.0', true, 'Leaks\r\nmemory 🎯');
    await retract(uploader, path, '1.0.0', true, 'Again');
    expect(await reason()).toBe('Leaks memory 🎯');
    await retract(uploader, path, '1.0.0', false);
    await retract(uploader, path, '1.0.0', false);
    expect(await reason()).toBeNull();
    expect(await uploader.history(name)).toEqual(['version_published', 'version_retracted', 'version_unretracted']);
    expect(await retract(uploader, path, '9.0.0')).toMatchObject(refusal(404, /no version/));
  });

  test('outside the window only a server admin can retract', async () => {
    const { uploader, path } = await app.package();
    await app.sql('UPDATE versions SET publishedAt = ?', [Date.now() - 8 * 86_400_000]);
    expect(await retract(uploader, path, '1.0.0')).toMatchObject(refusal(409, /7 days/));
    expect((await retract(app.owner, path, '1.0.0')).status).toBe(200);
  });
});

describe('uploaders and publishers', () => {
  test('an email works in any case, encoded or not, and the last uploader stays', async () => {
    const { name, uploader, path } = await app.package();
    const second = await app.user('member', 'a+b@x.dev');
    for (const email of ['A+b@X.dev', 'a%2Bb%40x.dev', '%20a+b@x.dev%20'])
      await uploader.must('PUT', `${path}/uploaders/${email}`);
    await second.must('DELETE', `${path}/uploaders/${uploader.email}`);
    expect(await second.must('GET', `${path}/uploaders`)).toEqual({
      uploaders: [{ userId: second.id, email: 'a+b@x.dev', isEmailVerified: true, displayName: 'a+b' }],
    });
    expect(await uploader.put(`${path}/options`, {})).toMatchObject(refusal(403));
    expect(await second.delete(`${path}/uploaders/a+b@x.dev`)).toMatchObject(refusal(400, /last uploader/));
    expect(await second.delete(`${path}/uploaders/${uploader.email}`)).toMatchObject(refusal(404));
    expect(await second.put(`${path}/uploaders/nobody@x.dev`)).toMatchObject(refusal(404));
    expect(await second.put(`${path}/uploaders/${(await app.user('viewer')).email}`)).toMatchObject(
      refusal(400, /viewer/),
    );
    expect(await second.history(name)).toEqual(['version_published', 'uploader_added', 'uploader_removed']);
  });

  test('a publisher suspends the uploaders, and clearing it revives them', async () => {
    const { name, uploader, path } = await app.package();
    const lead = await app.user();
    const publisherId = await app.publisher({ admins: [lead], members: [uploader] });
    expect(await uploader.put(`${path}/publisher`, { publisherId })).toMatchObject(
      refusal(403, /admin of the publisher/),
    );
    expect(await uploader.put(`${path}/publisher`, { publisherId: 'unknown' })).toMatchObject(refusal(404));
    expect(await uploader.put(`${path}/publisher`, {})).toMatchObject(refusal(400, /publisherId/));

    expect(await app.owner.must('PUT', `${path}/publisher`, { publisherId })).toEqual({ publisherId });
    expect(await uploadersOf(name)).toEqual([{ email: uploader.email, hasAccess: false }]);
    expect(await lead.delete(`${path}/uploaders/${uploader.email}`)).toMatchObject(refusal(400, /last uploader/));
    expect(await lead.must('PUT', `${path}/publisher`, { publisherId: null })).toEqual({ publisherId: null });
    expect(await uploadersOf(name)).toEqual([{ email: uploader.email, hasAccess: true }]);
  });

  test('clearing the publisher adds the caller if no uploader is active', async () => {
    const { name, uploader, path } = await app.package();
    const lead = await app.user();
    await app.owner.must('PUT', `${path}/publisher`, { publisherId: await app.publisher({ admins: [lead] }) });
    await app.owner.must('PUT', `/api/admin/users/${uploader.id}`, { isActive: false });
    await lead.must('PUT', `${path}/publisher`, { publisherId: null });
    expect(await lead.history(name)).toEqual([
      'version_published',
      'publisher_set',
      'publisher_cleared',
      'uploader_added',
    ]);
  });

  test('a right that one mutation gives up is gone for the next in the same request', async () => {
    const { name, uploader, path } = await app.package();
    await uploader.must('PUT', `${path}/uploaders/${(await app.user()).email}`);
    const { data, code } = await uploader.graphql(`mutation {
      removeUploader(input: { package: "${name}", email: "${uploader.email}" }) { package { viewerCanAdminister } }
      deletePackage(input: { package: "${name}" }) { name } }`);
    expect(data).toEqual({ removeUploader: { package: { viewerCanAdminister: false } }, deletePackage: null });
    expect(code).toBe('FORBIDDEN');
  });
});

describe('deletion', () => {
  test('a deleted package is hidden from everyone, its name is held, and its admins keep its log', async () => {
    const { name, uploader, path } = await app.package();
    const stranger = await app.user();
    expect(await uploader.must('DELETE', path)).toEqual({ status: 'ok' });

    for (const actor of [uploader, stranger, app.owner]) {
      for (const route of ['', '/options', '/uploaders', '/publisher', '/versions/1.0.0', '/versions/1.0.0/options']) {
        expect(await actor.get(path + route)).toMatchObject(refusal(404));
      }
      expect(await actor.get(`/api/archives/${name}-1.0.0.tar.gz`)).toMatchObject(refusal(404));
      expect(await actor.delete(path)).toMatchObject(refusal(404));
      await expect(actor.publish(name, '2.0.0')).rejects.toThrow(/is held.*purge/);
    }
    expect(await uploader.history(name)).toEqual(['version_published', 'deleted']);
    expect(await stranger.get(`${path}/activity-log`)).toMatchObject(refusal(404));
  });

  test('a deleted version is hidden and its number held; the only one takes the package along', async () => {
    const { name, uploader, path } = await app.package(['1.0.0', '2.0.0']);
    await app.owner.must('DELETE', `/api/admin/packages/${name}/versions/2.0.0`);
    expect(
      await uploader.query(
        `{ package(name: "${name}") { latest { version } version(version: "2.0.0") { id } versions { totalCount } } }`,
      ),
    ).toEqual({
      package: { latest: { version: '1.0.0' }, version: null, versions: { totalCount: 1 } },
    });
    expect(await uploader.get(`/api/archives/${name}-2.0.0.tar.gz`)).toMatchObject(refusal(404));
    await expect(uploader.publish(name, '2.0.0')).rejects.toThrow(/is held/);

    expect(
      (await app.owner.mutate('deleteVersion', { package: name, version: '1.0.0' }, 'package { id }')).data,
    ).toEqual({ deleteVersion: { package: null } });
    expect(await uploader.get(path)).toMatchObject(refusal(404));
  });
});

test('a name must match exactly, on every database', async () => {
  const { name, uploader } = await app.package();
  for (const near of [`${name}%20`, name.toUpperCase(), `${name}%00`, uniqueName()]) {
    expect(await uploader.get(`/api/packages/${near}`)).toMatchObject(refusal(404));
    expect(await uploader.delete(`/api/packages/${near}`)).toMatchObject(refusal(404));
    expect(await uploader.get(`/api/packages/${near}/activity-log`)).toMatchObject(refusal(404));
    expect(await app.owner.get(`/api/packages/${near}/activity-log`)).toMatchObject(refusal(404));
  }
});
