import { IsNull } from 'typeorm';
import { forbidden, quote } from '../../base/errors';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import type { Change } from '../activity/change';
import { fitsPin } from './authenticate';

/** For a CI job's publish, under the package's lock: its rule must still be there, and its tag must be this version's. */
export async function useTrustedRule({ tx, principal, standing }: Change, version: string): Promise<void> {
  if (principal.kind !== 'ci' || !standing?.pkg) return;
  const { name, id } = standing.pkg;
  const ofPackage = principal.grants.filter(({ packageId }) => packageId === id);
  const ruleIds = ofPackage.filter((grant) => grant.version === version).map(({ ruleId }) => ruleId);
  if (ruleIds.length === 0) {
    throw forbidden(
      `For the rule of ${name}, the tag ${quote(principal.provenance.ref)} stands for ${ofPackage[0]?.version}, but the pubspec has ${version}. Tag the commit with the version that it has.`,
    );
  }

  const rules = await tx.findBy(TrustedPublisherRow, { packageId: id });
  const used = rules.find((rule) => ruleIds.includes(rule.id) && fitsPin(rule, principal));
  if (!used) throw forbidden(`The rule of ${name} for this job was removed during this request.`);

  // Every rule for this repository is pinned, in any package, so that none is left open to whoever takes its name later.
  const { repositoryId, ownerId } = principal;
  const { provider, repository } = used;
  await tx.update(TrustedPublisherRow, { provider, repository, repositoryId: IsNull() }, { repositoryId, ownerId });
}
