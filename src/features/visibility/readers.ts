import type { ObjectLiteral } from 'typeorm';
import { conflict, invalidInput, notFound, quote } from '../../base/errors';
import type { Caller } from '../../core/caller';
import { Role } from '../../core/db/entities/accounts';
import { ActivityKind } from '../../core/db/entities/activity';
import { type PackageRow } from '../../core/db/entities/packages';
import { PublisherRow } from '../../core/db/entities/publishers';
import { ReaderPublisherRow, ReaderUserRow } from '../../core/db/entities/readers';
import { findRow, insertRows, sql, type Entity } from '../../core/db/queries';
import { listLoader } from '../../core/schema/loader';
import { emailWithMark } from '../accounts/email';
import { getUser } from '../accounts/lookup';
import { changePackage, type PackageChange } from '../packages/package-change';
import type { Reader } from './types';

const MAX_READERS = 500;

/** Exactly one of the two fields must be set. */
export interface ReaderChoice {
  email?: string | null;
  publisherId?: string | null;
}

interface Target extends ReaderChoice {
  package: string;
}

interface Grant {
  entity: Entity<ObjectLiteral>;
  row: Record<string, string>;
  label: string;
  exists: boolean;
}

async function grantFor({ tx, pkg }: PackageChange, { email, publisherId }: Target): Promise<Grant> {
  const grant = async (entity: Entity<ObjectLiteral>, key: object, label: string): Promise<Grant> => {
    const row = { packageId: pkg.id, ...key };
    return { entity, row, label, exists: await tx.existsBy(entity, row) };
  };
  if (email && !publisherId) {
    const user = await getUser(tx, email);
    return grant(ReaderUserRow, { userId: user.id }, emailWithMark(user));
  }
  if (email || !publisherId) throw invalidInput('Give either "email" or "publisherId".');
  if (!(await findRow(tx, PublisherRow, { id: publisherId })))
    throw notFound(`Publisher ${quote(publisherId)} was not found. To name a user, give their email.`);
  return grant(ReaderPublisherRow, { publisherId }, publisherId);
}

export function addReader(caller: Caller, target: Target): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', target.package, async (change) => {
    const { tx, pkg, log } = change;
    const { entity, row, label, exists } = await grantFor(change, target);
    if (exists) return pkg;
    if ((await tx.countBy(entity, { packageId: pkg.id })) >= MAX_READERS)
      throw conflict(
        `${pkg.name} has ${MAX_READERS} readers of this kind, which is the limit. Put the users in one publisher, and add that publisher as a reader.`,
      );
    await insertRows(tx, entity, [row]);
    log(ActivityKind.PACKAGE_READER_ADDED, `Added the reader ${label}`);
    return pkg;
  });
}

export function removeReader(caller: Caller, target: Target): Promise<PackageRow> {
  return changePackage(caller, 'ADMINISTER_PACKAGE', target.package, async (change) => {
    const { tx, pkg, log } = change;
    const { entity, row, label, exists } = await grantFor(change, target);
    if (!exists) throw notFound(`${label} is not a reader of ${pkg.name}.`);
    await tx.delete(entity, row);
    log(ActivityKind.PACKAGE_READER_REMOVED, `Removed the reader ${label}`);
    return pkg;
  });
}

export const loadReaders = listLoader<Reader & { packageId: string }>(
  ReaderUserRow,
  'packageId',
  (ids) => sql`
    SELECT packageId, u.email, u.isEmailVerified, u.role = ${Role.GUEST} AS isGuest, NULL AS publisherId, u.displayName FROM reader_users JOIN users u ON u.id = userId WHERE packageId IN (${ids})
    UNION ALL
    SELECT packageId, NULL, NULL, 0, p.id, p.displayName FROM reader_publishers JOIN publishers p ON p.id = publisherId WHERE packageId IN (${ids})
    ORDER BY email, publisherId`,
);
