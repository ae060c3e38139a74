import { packageNotFound, versionNotFound } from '../../base/errors';
import type { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Context } from '../../core/schema/context';
import { advisoriesInOsv } from '../advisories/osv';
import { loadAnyPackage, loadPubspecJson, loadVersion } from '../packages/loaders';
import { checkNotBlocked } from '../upstream/blocklist';
import { proxiedAdvisories, proxiedArchive, proxiedListing, proxiedVersion, type Proxied } from '../upstream/proxy';
import { upstreamFor } from '../upstream/upstream';
import { buildListing, formatVersionEntry } from './listing';

export interface ArchiveFile {
  key: string;
  sha256: string;
  size: number;
}

/**
 * Decides whether a package is local or proxied. A name that exists here, even as a deleted package, is never requested
 * from the upstream server.
 */
async function locate(context: Context, name: string, version?: string): Promise<PackageRow | Proxied> {
  const pkg = await loadAnyPackage(context, name);
  if (pkg && !pkg.deletedAt) return pkg;
  const upstream = pkg ? null : upstreamFor(context, name);
  if (!upstream) throw packageNotFound(name);
  checkNotBlocked(context, name, version);
  return { upstream, name };
}

async function getVersion(context: Context, pkg: PackageRow, text: string): Promise<VersionRow> {
  const version = await loadVersion(context, pkg, text);
  if (!version) throw versionNotFound(pkg.name, text);
  return version;
}

export async function hostedListing(context: Context, name: string): Promise<string> {
  const found = await locate(context, name);
  if ('upstream' in found) return proxiedListing(context.shared, context.baseUrl, found);
  const listing = await buildListing(context.db.reader, context.baseUrl, found);
  if (listing === null) throw packageNotFound(name);
  return listing;
}

export async function hostedVersion(context: Context, name: string, version: string): Promise<string> {
  const found = await locate(context, name, version);
  if ('upstream' in found) return proxiedVersion(context.shared, context.baseUrl, found, version);
  const row = await getVersion(context, found, version);
  return formatVersionEntry(context.baseUrl, name, { ...row, pubspecJson: await loadPubspecJson(context, row) });
}

export async function hostedAdvisories(context: Context, name: string): Promise<object> {
  const found = await locate(context, name);
  return 'upstream' in found ? proxiedAdvisories(context.shared, found) : advisoriesInOsv(context, found);
}

export async function hostedArchive(context: Context, name: string, version: string): Promise<ArchiveFile> {
  const found = await locate(context, name, version);
  const row = await ('upstream' in found
    ? proxiedArchive(context.shared, found, version)
    : getVersion(context, found, version));
  return { key: row.archiveKey, sha256: row.archiveSha256, size: row.archiveSize };
}
