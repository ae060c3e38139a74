import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Config } from '../../base/config';
import { conflict, invalidInput, notFound, quote } from '../../base/errors';
import { checkedLabel } from '../../base/text';
import { signedIn, type Principal } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { CiProvider, type PackageRow } from '../../core/db/entities/packages';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import { countRows, findRow, insertRows, sql, updateRow } from '../../core/db/queries';
import { changePackage, type PackageChange } from '../packages/package-change';
import { VERSION_PLACEHOLDER } from './authenticate';
import { IS_ORPHANED } from './loaders';
import { pinFor, UNPINNED } from './pins';
import { DIALECTS } from './providers';

const MAX_RULES = 20;
const MAX_LENGTH = 255;

export interface NewRule {
  package: string;
  provider: CiProvider;
  repository: string;
  tagPattern: string;
  environment?: string | null;
  workflow?: string | null;
}

type Conditions = Pick<TrustedPublisherRow, 'provider' | 'repository' | 'tagPattern' | 'environment' | 'workflow'>;

export function checkedCondition(field: string, text: string, pattern: RegExp, example: string): string {
  if (text.length <= MAX_LENGTH && pattern.test(text)) return text;
  throw invalidInput(`"${field}" is ${quote(text)}. Write it like this: ${example}.`);
}

export function checkedRepository(provider: CiProvider, text: string): string {
  const repository = text
    .trim()
    .toLowerCase()
    .replace(/\.git$/, '');
  return checkedCondition(
    'repository',
    repository,
    DIALECTS[provider].repositoryPattern,
    'acme/widgets, without a host',
  );
}

export function checkTrustsProvider({ ciIssuers }: Config, provider: CiProvider): void {
  if (!ciIssuers[provider])
    throw conflict(
      `This server does not trust that CI provider. Its operator can set PUBGATE_${provider.toUpperCase()}_ISSUER.`,
    );
}

function conditionsOf({ provider, ...input }: NewRule): Conditions {
  const { workflowPattern } = DIALECTS[provider];
  const workflow = input.workflow
    ?.trim()
    .replace(provider === CiProvider.GITHUB ? /^\.github\/workflows\// : /^\//, '');
  return {
    provider,
    repository: checkedRepository(provider, input.repository),
    tagPattern: checkedCondition(
      'tagPattern',
      input.tagPattern.trim().replace(/^refs\/tags\//, ''),
      /^[\w./@-]*\{\{version\}\}[\w./@-]*$/,
      `v${VERSION_PLACEHOLDER}, with one ${VERSION_PLACEHOLDER}`,
    ),
    environment: input.environment?.trim() ? checkedLabel('environment', input.environment, MAX_LENGTH) : null,
    workflow: workflow ? checkedCondition('workflow', workflow, workflowPattern, 'publish.yml') : null,
  };
}

function addedBy(
  principal: Principal,
): Pick<TrustedPublisherRow, 'addedById' | 'addedBy' | 'credentialId' | 'isRevoked'> {
  const { user, credential } = signedIn(principal);
  return { addedById: user.id, addedBy: user.email, credentialId: credential.id, isRevoked: false };
}

async function adopt({ tx, principal, log }: PackageChange, rule: TrustedPublisherRow): Promise<void> {
  const orphan = sql`trusted_publishers t JOIN packages ON packages.id = t.packageId WHERE t.id = ${rule.id} AND ${IS_ORPHANED}`;
  if ((await countRows(tx, orphan)) === 0) return;
  log(
    ActivityKind.PACKAGE_TRUSTED_PUBLISHER_UPDATED,
    `Adopted the rule for ${rule.repository} that ${rule.addedBy} added`,
  );
  await updateRow(tx, TrustedPublisherRow, rule, addedBy(principal));
}

/** Lets a repository that was recreated or moved publish again. Its next publish pins the new ids. */
async function unpin(
  { tx, pkg, log }: PackageChange,
  { provider, repository, repositoryId }: TrustedPublisherRow,
): Promise<void> {
  if (repositoryId === null) return;
  await tx.update(TrustedPublisherRow, { packageId: pkg.id, provider, repository }, UNPINNED);
  log(
    ActivityKind.PACKAGE_TRUSTED_PUBLISHER_UPDATED,
    `Unpinned ${repository} from the id ${repositoryId}. Its next publish pins it again`,
  );
}

export function addTrustedPublisher(caller: Caller, input: NewRule): Promise<PackageRow> {
  const conditions = conditionsOf(input);
  const { provider, repository, tagPattern, environment, workflow } = conditions;
  checkTrustsProvider(caller.config, provider);

  return changePackage(caller, 'ADMINISTER_PACKAGE', input.package, async (change) => {
    const { tx, principal, pkg, log } = change;
    const rules = await tx.findBy(TrustedPublisherRow, { packageId: pkg.id });
    const same = rules.find((rule) => isDeepStrictEqual({ ...rule }, { ...rule, ...conditions }));
    if (same) {
      await unpin(change, same);
      return pkg;
    }
    if (rules.length >= MAX_RULES)
      throw conflict(`${pkg.name} has ${MAX_RULES} rules, which is the limit. Remove one first.`);

    const sibling = rules.find((rule) => rule.provider === provider && rule.repository === repository);
    const pin = await pinFor(tx, conditions, sibling);
    await insertRows(tx, TrustedPublisherRow, [
      { ...conditions, ...pin, ...addedBy(principal), id: randomUUID(), packageId: pkg.id, createdAt: new Date() },
    ]);
    const details = [`tags ${tagPattern}`, environment && `environment "${environment}"`, workflow].filter(Boolean);
    log(
      ActivityKind.PACKAGE_TRUSTED_PUBLISHER_ADDED,
      `Trusted ${repository} on ${provider} to publish (${details.join(', ')})`,
    );
    return pkg;
  });
}

async function getRule({ tx, pkg }: PackageChange, id: string): Promise<TrustedPublisherRow> {
  const rule = await findRow(tx, TrustedPublisherRow, { id, packageId: pkg.id });
  if (!rule) throw notFound(`${pkg.name} has no rule with the id ${quote(id)}.`);
  return rule;
}

export function adoptTrustedPublisher(caller: Caller, name: string, id: string): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    await adopt(change, await getRule(change, id));
    return change.pkg;
  });
}

export function removeTrustedPublisher(caller: Caller, name: string, id: string): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    const { tx, pkg, log } = change;
    const rule = await getRule(change, id);
    await tx.delete(TrustedPublisherRow, { id });
    log(
      ActivityKind.PACKAGE_TRUSTED_PUBLISHER_REMOVED,
      `Stopped trusting ${rule.repository} (tags ${rule.tagPattern})`,
    );
    return pkg;
  });
}

export function setTrustedPublishingRequired(caller: Caller, name: string, isRequired: boolean): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, ({ pkg, edit, log }) => {
    if (isRequired === pkg.requiresTrustedPublishing) return pkg;
    edit({ requiresTrustedPublishing: isRequired });
    if (isRequired)
      log(ActivityKind.PACKAGE_TRUSTED_PUBLISHING_REQUIRED, `Left publishing ${name} to its trusted CI jobs`);
    else log(ActivityKind.PACKAGE_TRUSTED_PUBLISHING_OPTIONAL, `Let people publish ${name} again`);
    return pkg;
  });
}
