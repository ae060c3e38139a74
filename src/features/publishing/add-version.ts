import { randomUUID } from 'node:crypto';
import { packageRejected } from '../../base/errors';
import { formatSize, KIB, MIB } from '../../base/units';
import { provenanceOf, userOf } from '../../core/auth/principal';
import type { Reader } from '../../core/db/database';
import { ActivityKind } from '../../core/db/entities/activity';
import { JobPriority } from '../../core/db/entities/analysis';
import {
  DependencyRow,
  NOT_DELETED,
  PackageRow,
  RestrictedNameRow,
  UploaderRow,
  VersionRow,
  VersionTextRow,
  Visibility,
  type Deletable,
} from '../../core/db/entities/packages';
import type { StoredArchive } from '../../core/db/entities/uploads';
import { insertRows, queryRows, sql } from '../../core/db/queries';
import type { Pubspec } from '../../dart/pub/pubspec';
import { isPrerelease, sortKey } from '../../dart/pub/version';
import type { Change } from '../activity/change';
import { enqueueForNewVersion, postponeJobs } from '../jobs/queue';
import { editPackage } from '../packages/package-change';
import { chooseLatest, findVersion } from '../packages/versions';

/**
 * A package's listing contains all its pubspecs and is built in memory, so their total size is limited. To save a
 * query, the total is checked only when a new pubspec is larger than usual.
 */
const MAX_PUBSPEC_TOTAL = 16 * MIB;
const USUAL_PUBSPEC = 4 * KIB;

export interface Release {
  archive: StoredArchive;
  pubspec: Pubspec;
  publishedAt: Date;
  /** The only uploader, if the package is new. */
  firstUploaderId: string;
  startsRestricted: boolean;
  isImported?: boolean;
}

/** Adds a version, and creates its package if needed. Returns null if the version exists with the same archive. */
export async function addVersion(current: Change, release: Release): Promise<VersionRow | null> {
  const { name, version } = release.pubspec;
  const pkg = current.standing?.pkg ?? (await insertPackage(current, release));
  if (await findRepeat(current.tx, pkg, version, release.archive.sha256)) return null;

  return editPackage(current, pkg, async (change) => {
    const row = await insertVersion(current, pkg, release);
    if (row.pubspecJson.length > USUAL_PUBSPEC) await checkListingSize(current.tx, pkg);
    const formerLatestId = pkg.latestVersionId;
    await chooseLatest(change, row);
    const isLatest = pkg.latestVersionId === row.id;
    const imported = isLatest ? JobPriority.LATEST : JobPriority.OLD;
    await enqueueForNewVersion(current.tx, row.id, release.isImported ? imported : JobPriority.FRESH);
    if (release.isImported && isLatest) await postponeJobs(current.tx, formerLatestId);
    const origin = row.provenance ? ` from ${row.provenance.repository} at ${row.provenance.commit}` : '';
    change.log(ActivityKind.PACKAGE_VERSION_PUBLISHED, `Published ${name} ${version}${origin}`, version);
    return row;
  });
}

/**
 * Returns the version if it is already published. Throws if the package or version is deleted and still reserved, or if
 * the archive's hash differs from `sha256`.
 */
export async function findRepeat(
  db: Reader,
  pkg: PackageRow,
  version: string,
  sha256: string | null,
): Promise<VersionRow | null> {
  checkNotHeld(pkg, `The name ${pkg.name}`, 'name');
  const existing = await findVersion(db, pkg, version);
  if (!existing) return null;
  checkNotHeld(existing, `Version ${version} of ${pkg.name}`, 'version');
  if (sha256 === null || existing.archiveSha256 === sha256) return existing;
  throw packageRejected(`Version ${version} of ${pkg.name} already exists with other contents. Publish a new version.`);
}

async function checkListingSize(db: Reader, pkg: PackageRow): Promise<void> {
  const [sum] = await queryRows<{ bytes: number | string }>(
    db,
    sql`SELECT SUM(OCTET_LENGTH(pubspecJson)) AS bytes FROM versions WHERE packageId = ${pkg.id}`,
  );
  if (Number(sum?.bytes) <= MAX_PUBSPEC_TOTAL) return;
  throw packageRejected(
    `The pubspecs of ${pkg.name} would add up to more than ${formatSize(MAX_PUBSPEC_TOTAL)}. Shorten this pubspec, or ask a server admin to purge old versions.`,
  );
}

function checkNotHeld({ deletedAt, restorableUntil }: Deletable, subject: string, kind: string): void {
  if (!deletedAt) return;
  const restore = restorableUntil ? 'have it restored from the trash, ' : '';
  throw packageRejected(
    `${subject} was deleted and is held. Choose another ${kind}, ${restore}or ask a server admin to purge it.`,
  );
}

async function insertPackage(
  { tx }: Change,
  { pubspec, publishedAt, firstUploaderId, startsRestricted }: Release,
): Promise<PackageRow> {
  const { affected: wasRestricted } = await tx.delete(RestrictedNameRow, { name: pubspec.name });
  const pkg: PackageRow = {
    ...NOT_DELETED,
    id: randomUUID(),
    name: pubspec.name,
    publisherId: null,
    latestVersionId: '',
    isDiscontinued: false,
    replacedBy: null,
    isUnlisted: false,
    visibility: startsRestricted || wasRestricted ? Visibility.RESTRICTED : Visibility.INTERNAL,
    requiresTrustedPublishing: false,
    isDeletedByAdmin: false,
    revision: '',
    createdAt: publishedAt,
    advisoriesUpdatedAt: null,
  };
  await insertRows(tx, PackageRow, [pkg]);
  await insertRows(tx, UploaderRow, [{ packageId: pkg.id, userId: firstUploaderId }]);
  return pkg;
}

async function insertVersion(
  { tx, principal }: Change,
  pkg: PackageRow,
  { archive, pubspec, publishedAt }: Release,
): Promise<VersionRow> {
  const versionId = randomUUID();
  const row: VersionRow = {
    ...NOT_DELETED,
    id: versionId,
    packageId: pkg.id,
    version: pubspec.version,
    sortKey: sortKey(pubspec.parsedVersion),
    isPrerelease: isPrerelease(pubspec.parsedVersion),
    isRetracted: false,
    retractionReason: null,
    archiveKey: archive.key,
    archiveSha256: archive.sha256,
    archiveSize: archive.size,
    publishedAt,
    publishedBy: userOf(principal)?.email ?? null,
    provenance: provenanceOf(principal),
    description: pubspec.description,
    pubspecJson: JSON.stringify(pubspec.fields),
  };
  const { readme, changelog } = archive.manifest;
  const dependencies = pubspec.dependencies
    .filter(({ source }) => source === 'hosted')
    .map(({ name, constraint, hostedUrl }) => ({ versionId, name, versionConstraint: constraint, hostedUrl }));

  await insertRows(tx, VersionRow, [row]);
  await insertRows(tx, VersionTextRow, [{ versionId, readme, changelog }]);
  await insertRows(tx, DependencyRow, dependencies);
  return row;
}
