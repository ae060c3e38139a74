import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { conflict, invalidInput, notFound, quote } from '../../base/errors';
import { checkedLabel } from '../../base/text';
import { signedIn } from '../../core/auth/principal';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { CiProvider, PackageRow } from '../../core/db/entities/packages';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import { findRow, insertRows } from '../../core/db/queries';
import { changePackage } from '../packages/package-change';
import { VERSION_MARK } from './authenticate';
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

function checked(field: string, text: string, pattern: RegExp, example: string): string {
  if (text.length <= MAX_LENGTH && pattern.test(text)) return text;
  throw invalidInput(`"${field}" is ${quote(text)}. Give it as in ${example}.`);
}

function conditionsOf({ provider, ...input }: NewRule): Conditions {
  const { repositoryPattern, workflowPattern } = DIALECTS[provider];
  const workflow = input.workflow
    ?.trim()
    .replace(provider === CiProvider.GITHUB ? /^\.github\/workflows\// : /^\//, '');
  return {
    provider,
    repository: checked(
      'repository',
      input.repository
        .trim()
        .toLowerCase()
        .replace(/\.git$/, ''),
      repositoryPattern,
      'acme/widgets, without a host',
    ),
    tagPattern: checked(
      'tagPattern',
      input.tagPattern.trim().replace(/^refs\/tags\//, ''),
      /^[\w./@-]*\{\{version\}\}[\w./@-]*$/,
      `v${VERSION_MARK}, with one ${VERSION_MARK}`,
    ),
    environment: input.environment?.trim() ? checkedLabel('environment', input.environment, MAX_LENGTH) : null,
    workflow: workflow ? checked('workflow', workflow, workflowPattern, 'publish.yml') : null,
  };
}

export function addTrustedPublisher(caller: Caller, input: NewRule): Promise<PackageRow> {
  const conditions = conditionsOf(input);
  const { provider, repository, tagPattern, environment, workflow } = conditions;
  if (!caller.config.ciIssuers[provider])
    throw conflict(`This server trusts no such CI. Its operator can set PUBGATE_${provider.toUpperCase()}_ISSUER.`);

  return changePackage(caller, 'ADMINISTER_PACKAGE', input.package, async ({ tx, principal, pkg, log }) => {
    const rules = await tx.findBy(TrustedPublisherRow, { packageId: pkg.id });
    if (rules.some((rule) => isDeepStrictEqual({ ...rule }, { ...rule, ...conditions }))) return pkg;
    if (rules.length >= MAX_RULES)
      throw conflict(`${pkg.name} has ${MAX_RULES} rules, which is the limit. Remove one first.`);

    const { id: addedById, email: addedBy } = signedIn(principal).user;
    const unpinned = { repositoryId: null, ownerId: null };
    await insertRows(tx, TrustedPublisherRow, [
      { ...conditions, ...unpinned, id: randomUUID(), packageId: pkg.id, addedById, addedBy, createdAt: new Date() },
    ]);
    const details = [`tags ${tagPattern}`, environment && `environment "${environment}"`, workflow].filter(Boolean);
    log(
      ActivityKind.PACKAGE_TRUSTED_PUBLISHER_ADDED,
      `Trusted ${repository} on ${provider} to publish (${details.join(', ')})`,
    );
    return pkg;
  });
}

export function removeTrustedPublisher(caller: Caller, name: string, id: string): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async ({ tx, pkg, log }) => {
    const rule = await findRow(tx, TrustedPublisherRow, { id, packageId: pkg.id });
    if (!rule) throw notFound(`${name} has no rule with the id ${quote(id)}.`);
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
