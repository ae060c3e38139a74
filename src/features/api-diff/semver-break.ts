import { unavailable } from '../../base/errors';
import { plural } from '../../base/text';
import { ActivityKind } from '../../core/db/entities/activity';
import { ContentsRow } from '../../core/db/entities/analysis';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { findRow, selectRows, sql } from '../../core/db/queries';
import type { FindSemverBreak } from '../analysis/results';
import { previousVersionOf } from '../packages/versions';
import { compareApis } from './compare';

/**
 * Returns an activity log entry if a newly published version has breaking changes that its version number does not
 * allow.
 */
export const findSemverBreak: FindSemverBreak = async (registry, version, bundle, mayRetry) => {
  const { db } = registry;
  const [previous] = await selectRows(
    db.slowReader,
    VersionRow,
    sql`SELECT * FROM versions WHERE id = (${previousVersionOf(version)})`,
  );
  const former = previous && (await findRow(db.reader, ContentsRow, { versionId: previous.id }));
  const pkg = await findRow(db.reader, PackageRow, { id: version.packageId });
  if (!previous || !former || !pkg) return null;
  const sides = { before: { version: previous, bundle: former }, after: { version, bundle } };
  const diff = await compareApis(registry, { owner: 'worker' }, pkg.name, sides);
  // Throwing makes the job retry, so that the event is not lost because the server was briefly busy.
  if (diff.isTimedOut && mayRetry) throw unavailable(diff.problems.join(' '));
  if (!diff.breaksSemver) return null;
  // The entry names no symbol, because a purge cannot remove anything from the log.
  const changes = plural(diff.breakingCount, 'breaking change');
  const summary = `${pkg.name} ${version.version} breaks the API of ${previous.version}, although ^${previous.version} allows it: ${changes}`;
  return { kind: ActivityKind.PACKAGE_SEMVER_BROKEN, summary, pkg, version: version.version };
};
