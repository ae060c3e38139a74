import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { isUnderWay, useData } from '../api/hooks';
import { found, isForbidden } from '../api/request';
import { useSession } from '../api/session';
import { Page, Tabs } from '../components/page';
import { Loaded } from '../components/states';
import { Badge, PackageLink, packagePath, VisibilityBadge } from '../components/text';
import { Timeline } from '../components/timeline';
import { AdminTab } from './admin-tab';
import { Overview, type Shown } from './overview';
import { Sidebar } from './sidebar';
import { Dependencies, ScoreReport, Text, Versions } from './tabs';

export function PackagePage({ name, version, tab }: { name: string; version?: string; tab?: string }): ReactNode {
  const wanted = version?.replace(/%2B/gi, '+');
  const query = useData(
    Overview,
    { name, version: wanted ?? '' },
    (result): Shown => {
      const pkg = found(result.package, `The package ${name}`);
      return { pkg, shown: wanted ? found(pkg.version, `Version ${wanted} of ${name}`) : pkg.latest };
    },
    ({ pkg, shown }) => [shown.score, shown.docs, pkg.latest.docs].some(isUnderWay),
  );

  if (isForbidden(query.error)) return <Restricted name={name} />;
  const badges = query.data && (
    <div className="grow title">
      <span className="version large">{query.data.shown.version}</span>
      <VisibilityBadge value={query.data.pkg.visibility} />
      {query.data.pkg.isUnlisted && <Badge>unlisted</Badge>}
    </div>
  );
  return (
    <Page title={name} actions={badges}>
      <Loaded query={query}>{(data) => <Contents {...data} base={packagePath(name, wanted)} tab={tab} />}</Loaded>
    </Page>
  );
}

function Restricted({ name }: { name: string }): ReactNode {
  const { viewer } = useSession();
  return (
    <Page
      title={name}
      actions={
        <div className="grow title">
          <VisibilityBadge value="RESTRICTED" />
        </div>
      }
    >
      <div className="banner stacked">
        <strong>You may not read this package.</strong>
        <span>
          Ask its owners to add {viewer?.email ?? 'you'} as a reader. A server admin can tell you who they are.
        </span>
        <Link href="/">Browse the packages that you may read</Link>
      </div>
    </Page>
  );
}

function Contents({ pkg, shown, base, tab }: Shown & { base: string; tab?: string }): ReactNode {
  const target = { name: pkg.name, version: shown.version };
  return (
    <>
      {shown.description && <p className="lead">{shown.description}</p>}
      <Banners pkg={pkg} shown={shown} />
      <div className="with-sidebar">
        <div>
          <Tabs
            base={base}
            current={tab}
            tabs={{
              readme: ['README', <Text {...target} file="README" />],
              changelog: ['Changelog', <Text {...target} file="changelog" />],
              versions: ['Versions', <Versions pkg={pkg} />],
              dependencies: ['Dependencies', <Dependencies {...target} />],
              score: ['Score', <ScoreReport {...target} />],
              activity: pkg.viewerCanAdminister && ['Activity', <Timeline package={pkg.name} />],
              admin: pkg.viewerCanAdminister && ['Admin', <AdminTab pkg={pkg} />],
            }}
          />
        </div>
        <Sidebar pkg={pkg} shown={shown} base={base} />
      </div>
    </>
  );
}

function Banners({ pkg, shown }: Shown): ReactNode {
  return (
    <>
      {pkg.isDiscontinued && (
        <p className="banner warning">
          <span>
            <strong>Discontinued.</strong> This package is no longer maintained.
            {pkg.replacedBy && (
              <>
                {' '}
                Use <PackageLink name={pkg.replacedBy} /> instead.
              </>
            )}
          </span>
        </p>
      )}
      {shown.isRetracted && (
        <p className="banner danger">
          <span>
            <strong>This version is retracted.</strong> {shown.retractionReason}
          </span>
        </p>
      )}
      {shown.version !== pkg.latest.version && (
        <p className="banner">
          <span>
            The latest version is <Link href={packagePath(pkg.name)}>{pkg.latest.version}</Link>.
          </span>
        </p>
      )}
    </>
  );
}
