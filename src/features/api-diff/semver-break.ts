import { ActivityKind } from '../../core/db/entities/activity';
import { ContentsRow } from '../../core/db/entities/analysis';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import { findRow, selectRows, sql } from '../../core/db/queries';
import type { FindSemverBreak } from '../analysis/results';
import { previousVersionOf } from '../packages/versions';
import { compareApis } from './compare';

/** The entry for the log if a fresh version breaks its API. */
export const findSemverBreak: FindSemverBreak = async (registry, version, bundle) => {
  const { db } = registry;
  const [previous] = await selectRows(
    db.slowReader,
    VersionRow,
    sql`SELECT * FROM versions WHERE id = (${previousVersionOf(version)})`,
  );
  const former = previous && (await findRow(db.reader, ContentsRow, { versionId: previous.id }));
  const pkg = await findRow(db.reader, PackageRow, { id: version.packageId });
  if (!previous || !former || !pkg) return null;
  const diff = await compareApis(
    registry,
    'worker',
    pkg.name,
    { version: previous, bundle: former },
    { version, bundle },
  );
  if (!diff.breaksSemver) return null;
  const named = diff.allChanges.slice(0, Math.min(diff.breakingCount, 3)).map(({ symbol }) => symbol.slice(0, 100));
  const more = diff.breakingCount > named.length ? ` and ${diff.breakingCount - named.length} more` : '';
  const summary = `${pkg.name} ${version.version} breaks the API of ${previous.version}, although ^${previous.version} allows it: ${named.join(', ')}${more}`;
  return { kind: ActivityKind.PACKAGE_SEMVER_BROKEN, summary, pkg, version: version.version };
};
