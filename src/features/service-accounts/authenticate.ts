import { decodeJwt } from 'jose';
import { forbidden, quote } from '../../base/errors';
import { toOneLine } from '../../base/text';
import { admit } from '../../core/auth/authenticate';
import type { UserPrincipal } from '../../core/auth/principal';
import { Scope, UserRow } from '../../core/db/entities/accounts';
import { ServiceAccountRuleRow } from '../../core/db/entities/service-accounts';
import { findRow, selectRows, sql } from '../../core/db/queries';
import type { Registry } from '../../core/registry';
import { SERVICE_DOMAIN } from '../accounts/email';
import { describeRepository, verifyRun } from '../trusted-publishing/authenticate';
import { fitsPin, pinRules } from '../trusted-publishing/pins';
import { DIALECTS, type Run } from '../trusted-publishing/providers';

const audiencePrefix = (baseUrl: string): string => `${baseUrl}/service-accounts/`;

/**
 * The name of the service account in a CI token's audience, or null if there is none. The token is not verified yet.
 */
export function serviceAccountNamedBy(baseUrl: string, token: string): string | null {
  const audiences = audiencesOf(token).filter((audience) => audience === baseUrl || audience.startsWith(`${baseUrl}/`));
  const named = audiences.find((audience) => audience.startsWith(audiencePrefix(baseUrl)));
  if (named && audiences.length > 1)
    throw forbidden(
      'This CI token has several audiences on this server, so it is unclear which rule applies. Ask for one audience.',
    );
  return named?.slice(audiencePrefix(baseUrl).length).replace(/\/$/, '') ?? null;
}

function audiencesOf(token: string): string[] {
  try {
    return [decodeJwt(token).aud].flat().filter((audience) => typeof audience === 'string');
  } catch {
    // The verification that follows explains what is wrong with the token.
    return [];
  }
}

/** A `*` matches any text, including slashes. A regular expression with many of them could take very long. */
export function matchesRef(pattern: string, ref: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return ref === first;
  let position = first.length;
  for (const part of rest) {
    const index = ref.indexOf(part, position);
    if (index < 0) return false;
    position = index + part.length;
  }
  return ref.startsWith(first) && ref.slice(position).endsWith(last);
}

/**
 * Only listed events may publish. Other events, such as GitHub's `pull_request_target` and `workflow_run`, can run for
 * a pull request while their ref is the main branch.
 */
function whyReadOnly(rule: ServiceAccountRuleRow, { event, ref }: Run): string | null {
  const events = [...DIALECTS[rule.provider].events, 'schedule'];
  if (!rule.scopes.includes(Scope.PUBLISH))
    return `No rule lets this job publish from ${quote(ref)}. A server admin can add one on the service account's page.`;
  if (events.includes(event) && /^refs\/(heads|tags)\//.test(ref)) return null;
  return `This job was started by ${quote(event)} for ${quote(ref)}, so it can only read. To publish, a job must run for a branch or a tag, started by one of: ${events.join(', ')}.`;
}

/** Throws unless the job matches a rule of the active service account with this name. */
export async function authenticateServiceJob(
  registry: Registry,
  baseUrl: string,
  name: string,
  token: string,
): Promise<UserPrincipal> {
  const { config, db } = registry;
  const { run, provenance } = await verifyRun(registry, audiencePrefix(baseUrl) + name, token);
  const user = await findRow(db.reader, UserRow, { email: name + SERVICE_DOMAIN });
  const named = await selectRows(
    db.reader,
    ServiceAccountRuleRow,
    sql`
      SELECT * FROM service_account_rules
      WHERE userId = ${user?.id ?? ''} AND provider = ${provenance.provider} AND repository = ${run.repository.toLowerCase()}
      ORDER BY createdAt, id`,
  );
  // Anyone can get a token from a public CI system, so the refusal does not reveal whether the account exists.
  const rules = named.filter((rule) => fitsPin(rule, run));
  if (!user?.isActive || rules.length === 0)
    throw forbidden(
      `No active service account ${quote(name)} trusts ${describeRepository(provenance.provider, run)}. ` +
        "Ask a server admin to add a rule on the account's page, or to unpin the rule if the repository was recreated or moved.",
    );

  const matching = rules.filter(({ refPattern }) => matchesRef(refPattern, run.ref));
  const rule = matching.find(({ scopes }) => scopes.includes(Scope.PUBLISH)) ?? matching[0];
  if (!rule)
    throw forbidden(
      `No rule of ${user.email} for this repository matches the ref ${quote(run.ref)}. A server admin can add one.`,
    );
  // A rule that only reads never publishes, so its first request pins it.
  if (rule.repositoryId === null) await db.write((tx) => pinRules(tx, rule, run));

  const ciJob = { provenance, whyReadOnly: whyReadOnly(rule, run) };
  const credential: UserPrincipal['credential'] = {
    id: rule.id,
    kind: 'token',
    name: toOneLine(`${run.repository} at ${run.ref}`).slice(0, 100),
    secretHash: '',
    scopes: ciJob.whyReadOnly ? [Scope.READ] : rule.scopes,
    packages: null,
    createdAt: rule.createdAt,
    expiresAt: null,
    lastUsedAt: null,
  };
  return admit(config, { kind: 'user', user, credential, idleSince: Date.now(), ciJob });
}
