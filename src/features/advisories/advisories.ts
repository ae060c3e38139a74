import { randomUUID } from 'node:crypto';
import { IsNull } from 'typeorm';
import { unique } from '../../base/collections';
import { conflict, invalidInput, notFound, quote } from '../../base/errors';
import { checkedLabel } from '../../base/text';
import type { Caller } from '../../core/caller';
import { ActivityKind } from '../../core/db/entities/activity';
import { AdvisoryRow } from '../../core/db/entities/advisories';
import { type PackageRow } from '../../core/db/entities/packages';
import { findRow, insertRows, queryRows, sql, updateRow } from '../../core/db/queries';
import { parseConstraint } from '../../dart/pub/constraint';
import { MAX_CONSTRAINT_LENGTH } from '../../dart/pub/pubspec-fields';
import { changePackage, type PackageChange } from '../packages/package-change';
import { isAffectedBy } from './affected';

/** The limit per package, not counting withdrawn advisories. `dart pub` downloads them all at once. */
const MAX_ADVISORIES = 100;
const MAX_DETAILS_LENGTH = 20_000;
const MAX_ALIASES = 20;

type Text = Pick<AdvisoryRow, 'summary' | 'affected' | 'details' | 'aliases'>;
export type AdvisoryText = { [Field in keyof Text]?: Text[Field] | null };

/** The OSV format requires the prefix `x_` for an id that does not come from a public database. */
const newId = (): string => `x_PUBGATE-${randomUUID().slice(0, 13)}`;

async function checkedConstraint({ tx, pkg }: PackageChange, text: string): Promise<string> {
  const affected = checkedLabel('affected', text, MAX_CONSTRAINT_LENGTH);
  if (!parseConstraint(affected))
    throw invalidInput(
      `"affected" is ${quote(affected)}, which is not a version constraint. Write it like ">=1.2.0 <1.2.3", ^1.2.0 or 1.2.1.`,
    );
  const matches = await queryRows(
    tx,
    sql`SELECT 1 FROM versions WHERE ${isAffectedBy({ affected, packageId: pkg.id })} LIMIT 1`,
  );
  if (matches.length === 0)
    throw invalidInput(`"affected" is ${quote(affected)}, which matches no version of ${pkg.name}.`);
  return affected;
}

/** Keeps line breaks and tabs. Removes other control characters, which could manipulate a terminal. */
function checkedDetails(text: string | null): string | null {
  if (text && text.length > MAX_DETAILS_LENGTH)
    throw invalidInput(`"details" must have at most ${MAX_DETAILS_LENGTH} characters.`);
  return (
    text
      ?.toWellFormed()
      .replace(/\r\n?/g, '\n')
      .replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '')
      .trim() || null
  );
}

function checkedAliases(given: string[] | null): string[] {
  const aliases = unique(given?.map((alias) => alias.trim()) ?? []);
  if (aliases.length > MAX_ALIASES || aliases.some((alias) => !/^[\w.:-]{1,64}$/.test(alias)))
    throw invalidInput(`"aliases" must be at most ${MAX_ALIASES} ids, such as CVE-2026-1234.`);
  return aliases;
}

export function createAdvisory(caller: Caller, name: string, text: AdvisoryText): Promise<AdvisoryRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    const { tx, pkg, log } = change;
    const advisory: AdvisoryRow = {
      id: newId(),
      packageId: pkg.id,
      position: (await tx.countBy(AdvisoryRow, { packageId: pkg.id })) + 1,
      summary: checkedLabel('summary', text.summary ?? '', 200),
      affected: await checkedConstraint(change, text.affected ?? ''),
      details: checkedDetails(text.details ?? null),
      aliases: checkedAliases(text.aliases ?? null),
      createdAt: new Date(),
      modifiedAt: new Date(),
      withdrawnAt: null,
    };
    if ((await tx.countBy(AdvisoryRow, { packageId: pkg.id, withdrawnAt: IsNull() })) >= MAX_ADVISORIES)
      throw conflict(
        `${name} has ${MAX_ADVISORIES} advisories, which is the limit. Withdraw one, or edit one to cover these versions too.`,
      );
    await insertRows(tx, AdvisoryRow, [advisory]);
    log(ActivityKind.PACKAGE_ADVISORY_CREATED, `Published the advisory ${labelOf(pkg, advisory)}`);
    return advisory;
  });
}

/** Leaves out the advisory's text, because a purge cannot remove anything from the log. */
const labelOf = ({ name }: PackageRow, { id, affected }: AdvisoryRow): string => `${id} for ${name} ${affected}`;

async function getAdvisory({ tx, pkg }: PackageChange, id: string): Promise<AdvisoryRow> {
  const advisory = await findRow(tx, AdvisoryRow, { id, packageId: pkg.id });
  if (!advisory) throw notFound(`${pkg.name} has no advisory ${quote(id)}.`);
  return advisory;
}

export function updateAdvisory(caller: Caller, name: string, id: string, text: AdvisoryText): Promise<AdvisoryRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    const advisory = await getAdvisory(change, id);
    if (advisory.withdrawnAt) throw conflict(`${id} is withdrawn. Create a new advisory.`);
    const { summary, affected, details = advisory.details, aliases = advisory.aliases } = text;
    const edited: Text = {
      summary: checkedLabel('summary', summary ?? advisory.summary, 200),
      // An unchanged constraint is not checked again, because the versions that it matched may have been deleted.
      affected:
        (affected ?? advisory.affected) === advisory.affected
          ? advisory.affected
          : await checkedConstraint(change, affected ?? ''),
      details: checkedDetails(details),
      aliases: checkedAliases(aliases),
    };
    if (JSON.stringify({ ...advisory, ...edited }) === JSON.stringify(advisory)) return advisory;
    await updateRow(change.tx, AdvisoryRow, advisory, { ...edited, modifiedAt: new Date() });
    change.log(ActivityKind.PACKAGE_ADVISORY_UPDATED, `Edited the advisory ${labelOf(change.pkg, advisory)}`);
    return advisory;
  });
}

export function withdrawAdvisory(caller: Caller, name: string, id: string): Promise<AdvisoryRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', name, async (change) => {
    const advisory = await getAdvisory(change, id);
    if (advisory.withdrawnAt) return advisory;
    await updateRow(change.tx, AdvisoryRow, advisory, { withdrawnAt: new Date(), modifiedAt: new Date() });
    change.log(ActivityKind.PACKAGE_ADVISORY_WITHDRAWN, `Withdrew the advisory ${labelOf(change.pkg, advisory)}`);
    return advisory;
  });
}
