import { forbidden, quote } from '../../base/errors';
import type { CiPrincipal } from '../../core/auth/principal';
import { CiProvider, type PackageRow, type Provenance } from '../../core/db/entities/packages';
import { type TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import { queryRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { sortKeyOf } from '../../dart/pub/version';
import { verifyCiToken } from './issuers';
import { IS_ORPHANED } from './loaders';
import { fitsPin } from './pins';
import { DIALECTS, runOf, type Run } from './providers';

export const VERSION_PLACEHOLDER = '{{version}}';
const TAG_PREFIX = 'refs/tags/';
const MAX_EXPLAINED = 3;

type Rule = TrustedPublisherRow & Pick<PackageRow, 'name' | 'publisherId'> & { isOrphaned: number };

interface VerifiedRun {
  run: Run;
  issuer: string;
  provenance: Provenance;
}

/** Verifies a CI job's token, and returns what the token says about the job. */
export async function verifyRun(registry: Registry, audience: string, token: string): Promise<VerifiedRun> {
  const { provider, issuer, claims } = await verifyCiToken(registry, audience, token);
  const dialect = DIALECTS[provider];
  const run = runOf(provider, claims);
  const lacking = (['repository', 'repositoryId', 'ownerId', 'commit'] as const).find(
    (fact) => !/^\S{1,255}$/.test(run[fact]),
  );
  if (lacking) throw forbidden(`This CI token has no "${dialect.claims[lacking]}".`);
  const { repository, commit, ref } = run;
  return { run, issuer, provenance: { provider, repository, commit, ref, ...dialect.links(run, issuer) } };
}

/** Names the job's repository in a refusal, by the claims of its token. */
export function describeRepository(provider: CiProvider, run: Run): string {
  const { claims } = DIALECTS[provider];
  return `the "${claims.repository}" ${quote(run.repository)} with the "${claims.repositoryId}" ${run.repositoryId} and the "${claims.ownerId}" ${run.ownerId}`;
}

/** Throws unless the token matches every condition of at least one rule. Without a match, it cannot even read. */
export async function authenticateCi(registry: Registry, baseUrl: string, token: string): Promise<CiPrincipal> {
  const { run, issuer, provenance } = await verifyRun(registry, baseUrl, token);
  const { provider } = provenance;
  const named = await queryRows<Rule>(
    registry.db.reader,
    sql`
      SELECT t.*, packages.name, packages.publisherId, ${IS_ORPHANED} AS isOrphaned
      FROM trusted_publishers t JOIN packages ON packages.id = t.packageId
      WHERE t.repository = ${run.repository.toLowerCase()} AND t.provider = ${provider} AND packages.deletedAt IS NULL
      ORDER BY packages.name, t.createdAt`,
  );
  // A different repository that has taken over a trusted name gets the same error as any unknown repository.
  const rules = named.filter((rule) => fitsPin(rule, run));
  if (rules.length === 0) {
    throw forbidden(
      `No package here trusts ${describeRepository(provider, run)}. ` +
        "A package's admins add a rule under Admin. If the repository was recreated or moved, they add the same rule again.",
    );
  }

  const verdicts = rules.map((rule) => ({
    rule,
    version: versionIn(run.ref, rule.tagPattern),
    mismatch: mismatchOf(rule, run, issuer),
  }));
  const grants = verdicts.flatMap(({ rule: { id, packageId, publisherId, isOrphaned }, version, mismatch }) =>
    version && !mismatch ? [{ ruleId: id, packageId, publisherId: isOrphaned ? null : publisherId, version }] : [],
  );
  if (grants.length === 0) {
    // Explain the rules whose tag pattern matches first, because the job most likely meant to use one of them.
    const closest = verdicts.sort((a, b) => Number(!a.version) - Number(!b.version)).slice(0, MAX_EXPLAINED);
    throw forbidden(closest.map(({ rule, mismatch }) => `For the rule of ${rule.name}, ${mismatch}.`).join(' '));
  }
  return { kind: 'ci', provenance, repositoryId: run.repositoryId, ownerId: run.ownerId, grants };
}

function versionIn(ref: string, tagPattern: string): string | null {
  const [before = '', after = ''] = (TAG_PREFIX + tagPattern).split(VERSION_PLACEHOLDER);
  const version = ref.slice(before.length, ref.length - after.length);
  return ref === before + version + after && sortKeyOf(version) ? version : null;
}

/** Describes the first claim that does not match the rule. Returns null if all claims match. */
function mismatchOf({ provider, tagPattern, environment, workflow }: Rule, run: Run, issuer: string): string | null {
  const dialect = DIALECTS[provider];
  const differs = (fact: keyof Run, wanted: string): string =>
    `"${dialect.claims[fact]}" is ${run[fact] ? quote(run[fact]) : 'missing'}, but must be ${wanted}`;
  if (!versionIn(run.ref, tagPattern)) return differs('ref', `the tag ${tagPattern}`);
  if (!dialect.events.includes(run.event)) return differs('event', dialect.events.join(' or '));
  if (environment !== null && !dialect.isSameEnvironment(environment, run.environment))
    return differs('environment', quote(environment));
  if (workflow !== null && !dialect.runsWorkflow(run, workflow, issuer))
    return differs('workflow', `this repository's ${workflow}`);
  return null;
}
