import { lazy, Suspense, type ReactNode } from 'react';
import { Link } from 'wouter';
import { isInProgress, useData } from '../api/hooks';
import { useLiveUpdates } from '../api/live';
import { found, isForbidden } from '../api/request';
import { useSession } from '../api/session';
import { Page, Tabs } from '../components/page';
import { Empty, Loaded, Loading } from '../components/states';
import { Badge, packagePath, VisibilityBadge } from '../components/text';
import { Timeline } from '../components/timeline';
import { Advisories } from './advisories';
import { ApiChanges, SemverBadge } from './api-changes';
import { Banners } from './banners';
import { Dependencies } from './dependencies';
import { DownloadsTab } from './downloads';
import { HeaderFacts } from './header';
import { InstallBox, Installing } from './installing';
import { Overview, type Shown } from './overview';
import { ScoreReport } from './score';
import { Sidebar } from './sidebar';
import { FileView, isBeingRead, VersionProse } from './texts';
import { Versions } from './versions';

// Most visitors are not owners, so the code of the Admin tab is loaded on demand.
const AdminTab = lazy(() => import('./admin-tab').then((module) => ({ default: module.AdminTab })));

export function PackagePage({
  name,
  version,
  tab,
  file,
}: {
  name: string;
  version?: string;
  tab?: string;
  file?: string;
}): ReactNode {
  const wanted = version && unescaped(version);
  const query = useData(
    Overview,
    { name, version: wanted ?? '' },
    (result): Shown => {
      const pkg = found(result.package, `The package ${name}`);
      return { pkg, shown: wanted ? found(pkg.version, `Version ${wanted} of ${name}`) : pkg.latest };
    },
    ({ pkg, shown }) => isBeingRead(shown) || [shown.score, shown.docs, pkg.latest.docs].some(isInProgress),
  );

  if (isForbidden(query.error)) return <Restricted name={name} />;
  const prerelease = query.data?.pkg.newerPrerelease?.version;
  const badges = query.data && (
    <div className="grow title">
      <span className="version large">{query.data.shown.version}</span>
      <VisibilityBadge value={query.data.pkg.visibility} />
      {query.data.pkg.isUnlisted && <Badge>unlisted</Badge>}
      <SemverBadge name={name} version={query.data.shown.version} />
      {prerelease && prerelease !== query.data.shown.version && (
        <Link className="badge" href={packagePath(name, prerelease)}>
          prerelease {prerelease}
        </Link>
      )}
    </div>
  );
  return (
    <Page title={name} actions={badges}>
      <Loaded query={query}>
        {(data) => <Contents {...data} base={packagePath(name, wanted)} tab={tab} file={file} />}
      </Loaded>
    </Page>
  );
}

function Restricted({ name }: { name: string }): ReactNode {
  const { viewer, isGuest } = useSession();
  if (isGuest)
    return (
      <Page title={name}>
        <Empty>
          This package is not shared with you, or does not exist.{' '}
          <Link href="/packages">Browse the packages that you can read</Link>
        </Empty>
      </Page>
    );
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
        <strong>You do not have access to this package.</strong>
        <span>
          Ask its owners to add {viewer?.email ?? 'you'} as a reader. A server admin can tell you who they are.
        </span>
        <Link href="/packages">Browse the packages that you can read</Link>
      </div>
    </Page>
  );
}

/** Decodes the reserved characters, such as `+`, that the router leaves percent-encoded. */
const unescaped = (path: string): string => path.replace(/%(2[346BC]|3[ABDF]|40)/gi, decodeURIComponent);

function Contents({ pkg, shown, base, tab, file }: Shown & { base: string; tab?: string; file?: string }): ReactNode {
  const target = { name: pkg.name, version: shown.version };
  useLiveUpdates(pkg.viewerCanAdminister && (tab === 'activity' || tab === 'admin'), pkg.name);
  return (
    <>
      {shown.description && <p className="lead">{shown.description}</p>}
      <HeaderFacts pkg={pkg} shown={shown} />
      <Banners pkg={pkg} shown={shown} />
      <div className="with-sidebar">
        <InstallBox pkg={pkg} shown={shown} base={base} />
        <Tabs
          base={base}
          current={tab}
          apart={['activity', 'admin']}
          instead={file && <FileView {...target} path={unescaped(file)} />}
          tabs={{
            readme: ['README', <VersionProse {...target} kind="README" />],
            changelog: ['Changelog', <VersionProse {...target} kind="changelog" />],
            example: (!!shown.example || tab === 'example') && ['Example', <VersionProse {...target} kind="example" />],
            install: ['Installing', <Installing pkg={pkg} shown={shown} />],
            docs: !!shown.docs.url && ['API docs', { href: shown.docs.url }],
            versions: ['Versions', <Versions pkg={pkg} />],
            changes: ['API changes', <ApiChanges pkg={pkg} shown={shown} />],
            dependencies: ['Dependencies', <Dependencies {...target} />],
            score: ['Score', <ScoreReport {...target} visibility={pkg.visibility} />],
            downloads: ['Downloads', <DownloadsTab pkg={pkg} />],
            advisories: (pkg.advisories.totalCount > 0 || tab === 'advisories') && [
              'Advisories',
              <Advisories pkg={pkg} />,
            ],
            activity: pkg.viewerCanAdminister && ['Activity', <Timeline package={pkg.name} />],
            admin: pkg.viewerCanAdminister && [
              'Admin',
              <Suspense fallback={<Loading />}>
                <AdminTab pkg={pkg} />
              </Suspense>,
            ],
          }}
        />
        <Sidebar pkg={pkg} shown={shown} base={base} />
      </div>
    </>
  );
}
