import { Readable } from 'node:stream';
import { DAY, dayOf } from '../../base/units';
import { authenticate } from '../../core/auth/authenticate';
import { OPERATOR, signedIn } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { Role, Scope } from '../../core/db/entities/accounts';
import { Visibility } from '../../core/db/entities/packages';
import { PublisherRole } from '../../core/db/entities/publishers';
import { createTokenFor } from '../../features/accounts/tokens';
import { createUser } from '../../features/accounts/users';
import { createAdvisory } from '../../features/advisories/advisories';
import { addCounts, type Count } from '../../features/downloads/records';
import { downloaderOf } from '../../features/downloads/tally';
import { deletePackage } from '../../features/packages/deletion';
import { updateOptions } from '../../features/packages/options';
import { addUploader, setPublisher } from '../../features/packages/ownership';
import { setRetraction } from '../../features/packages/retraction';
import { setMember } from '../../features/publishers/members';
import { createPublisher } from '../../features/publishers/publishers';
import { finishUpload } from '../../features/publishing/finish-upload';
import { beginUpload, receiveArchive } from '../../features/publishing/uploads';
import { createServiceAccount } from '../../features/service-accounts/accounts';
import { addReader } from '../../features/visibility/readers';
import { setVisibility } from '../../features/visibility/set-visibility';
import { DEMO_PACKAGES, demoArchive } from './packages';

export interface DemoAccount {
  email: string;
  role: Role;
  password: string;
}

/** Fills an empty registry through the same services that requests use. */
export async function seedDemo(operator: Caller, url: string): Promise<DemoAccount[]> {
  const accounts: DemoAccount[] = [];
  async function join(email: string, displayName: string, role: Role): Promise<Caller> {
    const { generatedPassword } = await createUser(operator, { email, displayName, role });
    accounts.push({ email, role, password: generatedPassword });
    const { secret } = await createTokenFor(operator, email, { name: 'Laptop', scopes: [Scope.PUBLISH, Scope.MANAGE] });
    return { ...operator, principal: (await authenticate(operator, 'token', secret)) ?? operator.principal };
  }
  const emailOf = ({ principal }: Caller): string => signedIn(principal).user.email;

  const platform = await join('platform@acme.example', 'Platform lead', Role.MEMBER);
  const mobile = await join('mobile@acme.example', 'Mobile developer', Role.MEMBER);
  await join('auditor@acme.example', 'Auditor', Role.VIEWER);

  await createPublisher(operator, { id: 'platform', displayName: 'Acme Platform' });
  await setMember(operator, 'platform', emailOf(platform), PublisherRole.ADMIN);
  await setMember(platform, 'platform', emailOf(mobile), PublisherRole.MEMBER);

  for (const pkg of DEMO_PACKAGES) {
    const author = { platform, mobile }[pkg.author];
    for (const version of Object.keys(pkg.releases)) {
      const { id } = await beginUpload(author);
      await receiveArchive(author, id, Readable.from([demoArchive(pkg, version, url)]));
      await finishUpload(author, url, id);
    }
  }

  for (const name of ['acme_core', 'acme_http']) await setPublisher(platform, name, 'platform');
  await setRetraction(
    platform,
    { package: 'acme_http', version: '1.1.0' },
    { isRetracted: true, reason: 'Could send a payment twice' },
  );
  await createAdvisory(platform, 'acme_http', {
    summary: 'A retried payment can be charged twice',
    affected: '1.1.0',
    details: 'Requests that are **not safe to repeat** were retried after a timeout. Upgrade to `1.1.1`.',
  });
  await updateOptions(platform, 'acme_rest', { isDiscontinued: true, replacedBy: 'acme_http' });
  await updateOptions(mobile, 'checkout_experiments', { isUnlisted: true });
  await setVisibility(mobile, 'checkout_experiments', Visibility.RESTRICTED);
  await addReader(mobile, { package: 'checkout_experiments', publisherId: 'platform' });
  await addUploader(mobile, 'acme_ui', emailOf(platform));
  const builds = await createServiceAccount(operator, { name: 'builds', role: Role.VIEWER });
  await addReader(mobile, { package: 'checkout_experiments', email: builds.email });
  await deletePackage(mobile, 'old_icons');
  await createPublisher(operator, { id: 'legacy', displayName: 'Former web team' });
  await setPublisher(operator, 'acme_rest', 'legacy');
  await seedDownloads(operator, [platform, mobile]);
  return accounts;
}

/** Adds 26 weeks of download counts, in which each release gradually replaces the previous release. */
async function seedDownloads({ db }: Caller, downloaders: Caller[]): Promise<void> {
  const counts = DEMO_PACKAGES.flatMap(({ name, releases }, rank) =>
    Object.keys(releases).flatMap((version, index, all) =>
      Array.from({ length: 26 }, (_, week): Count => {
        const closeness = 1 - Math.abs(week / 26 - (index + 1) / all.length) * 2.2;
        const lastAt = Date.now() - (25 - week) * 7 * DAY;
        const total = Math.round((closeness * (60 + 4 * week)) / (rank + 1) / (version.includes('-') ? 6 : 1));
        return {
          name,
          version,
          day: dayOf(lastAt),
          total,
          lastAt,
          by: downloaderOf(downloaders[week % downloaders.length]?.principal ?? OPERATOR),
        };
      }),
    ),
  );
  await db.write((tx) =>
    addCounts(
      tx,
      counts.filter(({ total }) => total > 0),
    ),
  );
}
