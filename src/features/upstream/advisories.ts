import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Config } from '../../base/config';
import { printable } from '../../base/printable';
import { toOneLine } from '../../base/text';
import { DAY, SECOND } from '../../base/units';
import type { Registry } from '../../core/registry';
import { sortKeyOf } from '../../dart/pub/version';
import { cachedDocument, PATIENCE } from './documents';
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

/** The registries whose upstream has let them wait in vain. They wait only briefly until it has answered. */
const weary = new WeakSet<Config>();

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
  // A little longer than a copy that is here waits for its refresh.
  const patience = weary.has(registry.config) ? SECOND / 5 : PATIENCE + SECOND / 2;
  void reading.then((answer) => answer && weary.delete(registry.config));
  const cached = await Promise.race([reading, sleep(patience, undefined, { ref: false })]);
  if (cached === undefined) weary.add(registry.config);
  if (!cached) return UNKNOWN;
  // The client reads neither `withdrawn` nor `ranges`.
  const current = advisories.parse(cached.document?.advisories).filter(({ withdrawn }) => !withdrawn);
  const keyed = versions.map(({ version }) => ({ version, key: sortKeyOf(version) ?? '' }));
  for (const entry of current.flatMap(({ affected }) => affected))
    if (entry.versions.length === 0 && entry.package.name === versions[0]?.pubspec.name)
      entry.versions = versionsInRanges(entry.ranges, keyed);
  return {
    advisories: current,
    advisoriesUpdated:
      advisoriesStamp(cached.document?.advisoriesUpdated) ?? advisoriesStamp(listedStamp) ?? UNKNOWN.advisoriesUpdated,
  };
}
