import { z } from 'zod';
import { isRecord } from '../../base/text';
import { sortKeyOf } from '../../dart/pub/version';

const versionEntry = z.object({
  version: z.string().refine(sortKeyOf),
  retracted: z.boolean().nullish(),
  archive_url: z.url({ protocol: /^https?$/ }),
  // Older servers send no hash.
  archive_sha256: z.hash('sha256').toLowerCase().nullish(),
  published: z.string().nullish(),
  pubspec: z.custom<Record<string, unknown>>(isRecord),
});

const listing = z.object({
  isDiscontinued: z.boolean().nullish(),
  replacedBy: z.string().nullish(),
  advisoriesUpdated: z.unknown().optional(),
  latest: z.object({ version: z.unknown() }).nullish(),
  versions: z.array(z.unknown()),
});

export type RemoteVersion = z.output<typeof versionEntry>;

export interface RemoteListing extends Omit<z.output<typeof listing>, 'versions'> {
  versions: RemoteVersion[];
  /**
   * The versions whose entries are invalid and were left out, because a single one would make clients reject the
   * listing.
   */
  unreadable: string[];
}

/** A time without a zone is taken as UTC. */
export function parseRemoteTime(text: unknown): Date | null {
  const time = new Date(
    typeof text === 'string' && /^\d{4}-/.test(text) ? text.replace(/(?<=[T ][\d:.]+)$/, 'Z') : NaN,
  );
  return Number.isNaN(time.getTime()) ? null : time;
}

export const byVersion = (a: RemoteVersion, b: RemoteVersion): number =>
  (sortKeyOf(a.version) ?? '') < (sortKeyOf(b.version) ?? '') ? -1 : 1;

/** Returns null unless the body is a listing of this package with at least one usable version. */
export function readRemoteListing(name: string, body: unknown): RemoteListing | null {
  const { data } = listing.safeParse(body);
  if (!data) return null;
  const result: RemoteListing = { ...data, versions: [], unreadable: [] };
  for (const entry of data.versions) {
    const { data: version } = versionEntry.safeParse(entry);
    // An old version can be listed as 4.0.0 and spelt 4.00.0 in its pubspec.
    const spelling = version?.pubspec.version;
    if (
      version?.pubspec.name === name &&
      typeof spelling === 'string' &&
      sortKeyOf(spelling) === sortKeyOf(version.version)
    )
      result.versions.push(version);
    else result.unreadable.push(isRecord(entry) && typeof entry.version === 'string' ? entry.version : '?');
  }
  result.versions.sort(byVersion);
  return result.versions.length > 0 ? result : null;
}

export interface ListingSummary extends Pick<RemoteListing, 'isDiscontinued' | 'replacedBy'> {
  /** The sort key of the highest version, even if that is retracted. */
  highestKey: string;
  /** The versions that are not retracted, lowest first. */
  versions: (Pick<RemoteVersion, 'version' | 'published'> & { sortKey: string })[];
}

export const summarize = ({ isDiscontinued, replacedBy, versions }: RemoteListing): ListingSummary => ({
  isDiscontinued,
  replacedBy,
  highestKey: sortKeyOf(versions.at(-1)?.version ?? '') ?? '',
  versions: versions
    .filter(({ retracted }) => !retracted)
    .map(({ version, published }) => ({ version, published, sortKey: sortKeyOf(version) ?? '' })),
});
