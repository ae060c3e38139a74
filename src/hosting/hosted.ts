import type { Context } from '../api/context';
import { packageNotFound, versionNotFound } from '../base/errors';
import type { PackageRow, VersionRow } from '../db/entities/packages';
import { loadPackage, loadVersion } from '../packages/loaders';
import { buildListing, formatVersionEntry } from './listing';

export interface ArchiveFile {
  key: string;
  sha256: string;
  size: number;
}

async function getPackage(context: Context, name: string): Promise<PackageRow> {
  const pkg = await loadPackage(context, name);
  if (!pkg) throw packageNotFound(name);
  return pkg;
}

async function getVersion(context: Context, name: string, text: string): Promise<VersionRow> {
  const version = await loadVersion(context, await getPackage(context, name), text);
  if (!version) throw versionNotFound(name, text);
  return version;
}

export async function hostedListing(context: Context, name: string): Promise<string> {
  const listing = await buildListing(context.db.reader, context.baseUrl, await getPackage(context, name));
  if (listing === null) throw packageNotFound(name);
  return listing;
}

export async function hostedVersion(context: Context, name: string, version: string): Promise<string> {
  return formatVersionEntry(context.baseUrl, name, await getVersion(context, name, version));
}

export async function hostedArchive(context: Context, name: string, version: string): Promise<ArchiveFile> {
  const { archiveKey, archiveSha256, archiveSize } = await getVersion(context, name, version);
  return { key: archiveKey, sha256: archiveSha256, size: archiveSize };
}
