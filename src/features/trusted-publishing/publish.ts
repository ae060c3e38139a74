import { forbidden, quote } from '../../base/errors';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import type { Change } from '../activity/change';
import { fitsPin, pinRules } from './pins';

/**
 * Checks that a CI job's rule still exists and that its tag matches the version being published. Call it while the
 * package is locked.
 */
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

  await pinRules(tx, used, principal);
}
