import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { isInProgress, useList } from '../api/hooks';
import { found } from '../api/request';
import { List } from '../components/states';
import { Badge, bytes, packagePath, Time } from '../components/text';
import type { PackageVersionsQuery } from '../generated/graphql';
import { advisoryPath } from './advisories';
import { BreakLink } from './api-changes';
import { PackageVersions, type Package } from './overview';

export type ListedVersion = NonNullable<PackageVersionsQuery['package']>['versions']['nodes'][number];

/** The Admin tab passes `actions`, which replaces the date and links of each row. */
export function Versions({
  pkg,
  actions,
}: {
  pkg: Package;
  actions?: (version: ListedVersion) => ReactNode;
}): ReactNode {
  const query = useList(
    PackageVersions,
    { name: pkg.name },
    (result) => found(result.package, 'This package').versions,
    ({ score }) => !!actions && isInProgress(score),
  );
  return (
    <List query={query} empty="This package has no versions.">
      {(row) => (
        <li key={row.version}>
          <div className="grow">
            <div className="title">
              <Link href={packagePath(pkg.name, row.version)}>{row.version}</Link>
              {row.version === pkg.latest.version && <Badge tone="good">latest</Badge>}
              {row.isPrerelease && <Badge>prerelease</Badge>}
              {row.apiDiff?.breaksSemver && <BreakLink name={pkg.name} version={row.version} />}
              {row.advisories.length > 0 && (
                <Link
                  className="badge danger"
                  href={advisoryPath(pkg.name, row.advisories.length === 1 ? row.advisories[0]?.id : undefined)}
                >
                  advisory
                </Link>
              )}
              {row.isRetracted && <Badge tone="danger">retracted</Badge>}
            </div>
            {row.retractionReason && <p>{row.retractionReason}</p>}
          </div>
          {actions ? (
            actions(row)
          ) : (
            <small className="facts">
              <Time value={row.publishedAt} />
              {row.docs.url && (
                <a href={row.docs.url} aria-label={`API docs of ${row.version}`}>
                  API docs
                </a>
              )}
              <a href={row.archiveUrl} aria-label={`Archive of ${row.version}`}>
                Archive ({bytes(row.archiveSize)})
              </a>
            </small>
          )}
        </li>
      )}
    </List>
  );
}
