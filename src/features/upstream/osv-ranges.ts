import { z } from 'zod';
import { sortKeyOf } from '../../dart/pub/version';

const version = z.string().optional();
const rangesShape = z.array(
  z.object({
    type: z.string(),
    events: z.array(z.object({ introduced: version, fixed: version, last_affected: version, limit: version })),
  }),
);

/** Advisory authors sometimes write a bound as 1 or 1.2, so missing parts are filled with zeros. */
const boundOf = (text: string): string | null => sortKeyOf(text) ?? sortKeyOf(`${text}.0`) ?? sortKeyOf(`${text}.0.0`);

/** Follows the evaluation in the OSV schema: the last event at or below a version decides whether it is affected. */
function affectedBy(events: z.output<typeof rangesShape>[number]['events']): (key: string) => boolean {
  const steps = events.flatMap(({ introduced, fixed, last_affected: lastAffected, limit }) => {
    const key = introduced === '0' ? '' : boundOf(introduced ?? fixed ?? lastAffected ?? limit ?? '');
    // `last_affected` includes its own version. Adding a space gives a key that sorts just after that version.
    return key === null ? [] : [{ from: lastAffected ? `${key} ` : key, isAffected: introduced !== undefined }];
  });
  steps.sort((a, b) => (a.from === b.from ? Number(a.isAffected) - Number(b.isAffected) : a.from < b.from ? -1 : 1));
  return (key) => steps.findLast(({ from }) => from <= key)?.isAffected ?? false;
}

/** The versions that the `ranges` of an OSV advisory cover. A range of Git commits covers none. */
export function versionsInRanges(ranges: unknown, versions: { version: string; key: string }[]): string[] {
  const tests = (rangesShape.safeParse(ranges).data ?? [])
    .filter(({ type }) => type !== 'GIT')
    .map(({ events }) => affectedBy(events));
  return versions.filter(({ key }) => tests.some((isAffected) => isAffected(key))).map(({ version }) => version);
}
