import { z } from 'zod';
import { CircuitBreaker } from '../../base/circuit-breaker';
import { unique } from '../../base/collections';
import { printable } from '../../base/printable';
import { toOneLine } from '../../base/text';
import { DAY, SECOND } from '../../base/units';
import type { Registry } from '../../core/registry';
import { sortKeyOf } from '../../dart/pub/version';
import { cachedDocument, REFRESH_TIMEOUT } from './documents';
import { versionsInRanges } from './osv-ranges';
import { parseRemoteTime, type RemoteListing } from './remote-listing';

const strings = z
  .array(z.unknown())
  .catch([])
  .transform((list) => list.filter((each) => typeof each === 'string'));

/** Parses a list, and drops the items that do not match `shape`. */
const validItems = <T>(shape: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .array(z.unknown())
    .catch([])
    .transform((list) => list.flatMap((each) => shape.safeParse(each).data ?? []));

/**
 * Repairs the fields that `dart pub` reads, where possible. A single unreadable advisory makes the client drop all of
 * them and print a warning.
 */
const advisories = validItems(
  z.looseObject({
    id: z.string().transform((id) => printable(id)),
    summary: z.string().transform(toOneLine).catch(''),
    aliases: strings,
    affected: validItems(
      z.looseObject({ package: z.looseObject({ name: z.string(), ecosystem: z.string() }), versions: strings }),
    ),
    database_specific: z
      .looseObject({
        pub_display_url: z
          .string()
          .regex(/^[!-~]+$/)
          .optional()
          .catch(undefined),
      })
      .optional()
      .catch(undefined),
  }),
);

/** An empty answer with a timestamp older than any listing's, so that the client asks again next time. */
const UNKNOWN = { advisories: [], advisoriesUpdated: new Date(0).toISOString() };

/** The timeout is a little longer than `REFRESH_TIMEOUT`, so that `cachedDocument` can fall back to its copy first. */
const createBreaker = (): CircuitBreaker => new CircuitBreaker(REFRESH_TIMEOUT + SECOND / 2, SECOND / 5);

/**
 * Returns a timestamp that the client can parse. A future time becomes the start of today, because it would make the
 * client fetch the advisories on every run.
 */
export function advisoriesTimestamp(text: unknown): string | undefined {
  const time = parseRemoteTime(text);
  return time
    ? new Date(time.getTime() > Date.now() ? Date.now() - (Date.now() % DAY) : time).toISOString()
    : undefined;
}

type Advisory = z.output<typeof advisories>[number];

/** `dart pub` ignores `withdrawn` and `ranges`, so this drops withdrawn advisories and expands ranges into versions. */
export function currentAdvisories(
  document: Record<string, unknown> | null,
  name: unknown,
  versions: { version: string }[],
): Advisory[] {
  const current = advisories.parse(document?.advisories).filter(({ withdrawn }) => !withdrawn);
  const keyed = current.length > 0 ? versions.map(({ version }) => ({ version, key: sortKeyOf(version) ?? '' })) : [];
  for (const entry of current.flatMap(({ affected }) => affected))
    if (entry.package.name === name)
      entry.versions = unique([...entry.versions, ...versionsInRanges(entry.ranges, keyed)]);
  return current;
}

/** Never throws and never waits long, because the client would retry for half a minute and then print a warning. */
export async function readAdvisories(
  registry: Registry,
  url: string,
  download: () => Promise<Record<string, unknown> | null>,
  { advisoriesUpdated: listedTimestamp, versions }: RemoteListing,
): Promise<object> {
  const reading = cachedDocument(registry, url, download).catch((err: unknown) => {
    registry.log.warn({ err }, 'serving no advisories from upstream');
    return null;
  });
  const breaker = registry.local(createBreaker);
  void reading.then((answer) => answer && breaker.close());
  const cached = await breaker.waitFor(reading);
  if (!cached) return UNKNOWN;
  return {
    advisories: currentAdvisories(cached.document, versions[0]?.pubspec.name, versions),
    advisoriesUpdated:
      advisoriesTimestamp(cached.document?.advisoriesUpdated) ??
      advisoriesTimestamp(listedTimestamp) ??
      UNKNOWN.advisoriesUpdated,
  };
}
