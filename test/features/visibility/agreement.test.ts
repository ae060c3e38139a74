import fc from 'fast-check';
import { can } from '../../../src/core/auth/policy';
import { packageStandings } from '../../../src/core/auth/standing';
import { readableBy } from '../../../src/core/auth/visibility';
import { PackageRow } from '../../../src/core/db/entities/packages';
import { queryRows, selectRows, sql } from '../../../src/core/db/queries';
import { useRegistry } from '../../support/registry';

const app = useRegistry();

test('the SQL condition and the policy agree, for any owners, readers and caller', async () => {
  const users = await Promise.all([0, 1, 2].map(async () => (await app.user()).id));
  const publishers = [await app.publisher({}), await app.publisher({})];
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  for (const name of names) await app.owner.publish(name);

  const [{ id: packageId }] = await app.sql("SELECT id FROM packages WHERE name = 'a'");

  const pkg = fc.record({
    visibility: fc.constantFrom('public', 'internal', 'restricted', 'restricted', 'restricted'),
    publisherId: fc.constantFrom(null, ...publishers),
    uploaders: fc.subarray(users),
    reader_users: fc.subarray(users, { maxLength: 1 }),
    reader_publishers: fc.subarray(publishers, { maxLength: 1 }),
  });
  const members = fc.subarray(
    users.flatMap((user) => publishers.map((id, index) => [id, user, index ? 'admin' : 'member'])),
    { maxLength: 3 },
  );
  const principals = [
    { kind: 'job' },
    { kind: 'operator' },
    ...[null, ...publishers].map((publisherId) => ({ kind: 'ci', grants: [{ packageId, publisherId }] })),
    ...[[], ['public'], ['public', 'internal']].map((reads) => ({ kind: 'anonymous', reads })),
    ...users.flatMap((id) =>
      ['guest', 'viewer', 'member', 'admin'].flatMap((role) =>
        [['read'], ['read', 'admin']].map((scopes) => ({
          kind: 'user',
          user: { id, role },
          readsPublic: scopes.length > 1,
          credential: { scopes, packages: ['none'] },
        })),
      ),
    ),
  ];

  const arrange = (packages, memberships) =>
    app.registry.db.write(async (tx) => {
      for (const table of ['uploaders', 'reader_users', 'reader_publishers', 'publisher_members'])
        await tx.query(`DELETE FROM ${table}`);
      for (const row of memberships)
        await tx.query('INSERT INTO publisher_members (publisherId, userId, role) VALUES (?, ?, ?)', row);
      for (const [index, { visibility, publisherId, ...ties }] of packages.entries()) {
        await tx.query('UPDATE packages SET visibility = ?, publisherId = ? WHERE name = ?', [
          visibility,
          publisherId,
          names[index],
        ]);
        for (const [table, ids] of Object.entries(ties))
          for (const id of ids)
            await tx.query(`INSERT INTO ${table} SELECT id, ? FROM packages WHERE name = ?`, [id, names[index]]);
      }
    });

  const { reader } = app.registry.db;
  const verdicts = { true: 0, false: 0 };
  const property = fc.asyncProperty(fc.tuple(...names.map(() => pkg)), members, async (packages, memberships) => {
    await arrange(packages, memberships);
    const rows = await selectRows(reader, PackageRow, sql`SELECT * FROM packages ORDER BY name`);
    for (const principal of principals) {
      const byPolicy = (await packageStandings(reader, principal, rows)).map((standing) =>
        can(principal, 'READ_PACKAGE', standing),
      );
      // As a value, so that a NULL, which `NOT` would get wrong, shows too.
      const bySql = await queryRows(
        reader,
        sql`SELECT ${readableBy(principal)} AS verdict FROM packages ORDER BY name`,
      );
      expect({ principal, verdicts: bySql.map(({ verdict }) => verdict) }).toEqual({
        principal,
        verdicts: byPolicy.map(Number),
      });
      for (const verdict of byPolicy) verdicts[verdict]++;
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 60 });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});
