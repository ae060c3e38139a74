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

/** The members of a list that fit. */
const fitting = <T>(shape: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .array(z.unknown())
    .catch([])
    .transform((list) => list.flatMap((each) => shape.safeParse(each).data ?? []));

/** What the client reads is mended where it can be: one advisory that it cannot read makes it drop them all, with a warning. */
const advisories = fitting(
  z.looseObject({
    id: z.string().transform((id) => printable(id)),
    summary: z.string().transform(toOneLine).catch(''),
    aliases: strings,
    affected: fitting(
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

/** Older than any listing's stamp, so that the client asks again the next time. */
const UNKNOWN = { advisories: [], advisoriesUpdated: new Date(0).toISOString() };

/** It waits a little longer than a cached copy waits for its refresh. */
const createBreaker = (): CircuitBreaker => new CircuitBreaker(REFRESH_TIMEOUT + SECOND / 2, SECOND / 5);

/** A stamp that the client can read. One in the future would make it ask on every run. */
export function advisoriesStamp(text: unknown): string | undefined {
  const time = parseRemoteTime(text);
  return time
    ? new Date(time.getTime() > Date.now() ? Date.now() - (Date.now() % DAY) : time).toISOString()
    : undefined;
}

/** Never fails and never takes long, since the client would retry for half a minute and then print a warning. */
export async function readAdvisories(
  registry: Registry,
  url: string,
  download: () => Promise<Record<string, unknown> | null>,
  { advisoriesUpdated: listedStamp, versions }: RemoteListing,
): Promise<object> {
  const reading = cachedDocument(registry, url, download).catch((err: unknown) => {
    registry.log.warn({ err }, 'serving no advisories from upstream');
    return null;
  });
  const breaker = registry.local(createBreaker);
  void reading.then((answer) => answer && breaker.close());
  const cached = await breaker.waitFor(reading);
  if (!cached) return UNKNOWN;
  // The client reads neither `withdrawn` nor `ranges`.
  const current = advisories.parse(cached.document?.advisories).filter(({ withdrawn }) => !withdrawn);
  const keyed = versions.map(({ version }) => ({ version, key: sortKeyOf(version) ?? '' }));
  for (const entry of current.flatMap(({ affected }) => affected))
    if (entry.package.name === versions[0]?.pubspec.name)
      entry.versions = unique([...entry.versions, ...versionsInRanges(entry.ranges, keyed)]);
  return {
    advisories: current,
    advisoriesUpdated:
      advisoriesStamp(cached.document?.advisoriesUpdated) ?? advisoriesStamp(listedStamp) ?? UNKNOWN.advisoriesUpdated,
  };
}
