import { parse } from 'yaml';
import { uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry({ PUBGATE_LOCAL_PREFIXES: 'acme_', PUBGATE_PUBLIC_PACKAGES: 'true' });
const strict = useRegistry({ PUBGATE_REQUIRE_HOSTED: 'true' });

const suggested = (message) => parse(/write: (.*)$/.exec(message)[1].replaceAll(' and ', '\n'));

test.each(['^3.0.0', '>=2.12.0 <4.0.0'])('the warning gives lines that end it, for the SDK %s', async (sdk) => {
  const [{ name: local }, name] = [await app.package(), uniqueName()];
  const others = { http: '^1.0.0', flutter: { sdk: 'flutter' } };
  const dependencies = { ...others, [local]: '>=1.0.0 <2.0.0', acme_unpublished: null };
  const message = await app.owner.publish(name, '1.0.0', { environment: { sdk }, dependencies });
  expect(message).toMatch(/^Published .* WARNING: .*pub\.dev/);
  expect(suggested(message)).toMatchObject({
    [local]: { version: '>=1.0.0 <2.0.0' },
    acme_unpublished: { version: 'any' },
  });
  expect(
    await app.owner.publish(name, '1.0.1', {
      environment: { sdk },
      dependencies: { ...others, ...suggested(message) },
    }),
  ).toBe(`Published ${name} 1.0.1.`);
});

test('a warning about many dependencies fits what the client shows', async () => {
  const dependencies = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`acme_${index}`, 'any']));
  expect(await app.owner.publish(uniqueName(), '1.0.0', { dependencies })).toMatch(/the same for \d+ more$/);
});

test('a dependency says that it lacks "hosted", but tells the public no private name', async () => {
  const [{ name: local }, name] = [await app.package(), uniqueName()];

  await app.owner.publish(name, '1.0.0', {
    dependencies: { [local]: 'any', http: 'any', acme_fine: { hosted: app.url } },
  });
  await app.owner.must('PUT', `/api/packages/${name}/visibility`, { visibility: 'public' });
  const flagsFor = async (actor) =>
    (
      await actor.query(`{ package(name: "${name}") { latest { dependencies { lacksHosted } } } }`)
    ).package.latest.dependencies.map(({ lacksHosted }) => lacksHosted);
  expect(await flagsFor(await app.user())).toEqual([true, false, false]);
  expect(await flagsFor(app.anonymous)).toEqual([false, false, false]);
});

test('PUBGATE_REQUIRE_HOSTED refuses a new version and keeps nothing of it, but takes a repeat', async () => {
  const dependencies = { core: '^1.0.0' };
  await strict.owner.publish('early', '1.0.0', { dependencies });
  expect(await strict.owner.publish('core')).toMatch(
    /WARNING: Packages here depend on core without "hosted:", among them early/,
  );
  const files = strict.storedFiles();
  await expect(strict.owner.publish('late_ui', '1.0.0', { dependencies })).rejects.toThrow(
    `core: {hosted: '${strict.url}', version: '^1.0.0'}`,
  );
  expect([(await strict.owner.get('/api/packages/late_ui')).status, strict.storedFiles()]).toEqual([404, files]);
  expect(await strict.owner.publish('early', '1.0.0', { dependencies })).toMatch(/already published/);
});
