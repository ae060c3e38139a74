import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useData } from '../api/hooks';
import { Loaded } from '../components/states';
import { bytes, count, Figure, nounFor } from '../components/text';
import { graphql } from '../generated';

const ServerOverview = graphql(`
  query ServerOverview {
    overview {
      packageCount
      unpublishableCount
      versionCount
      downloadsLast30Days
      pendingJobCount
      failedJobCount
      storage {
        archives
        docs
        pages
        proxied
      }
    }
  }
`);

export function ServerFigures(): ReactNode {
  const query = useData(ServerOverview, {}, (result) => result.overview);
  return (
    <Loaded query={query}>
      {({
        packageCount,
        unpublishableCount,
        versionCount,
        downloadsLast30Days,
        pendingJobCount,
        failedJobCount,
        storage,
      }) => (
        <section className="tiles" aria-label="Overview">
          <div>
            <Figure value={packageCount.toLocaleString()}>{nounFor(packageCount, 'package')}</Figure>
            <small>{count(versionCount, 'version')}</small>
            {unpublishableCount > 0 && (
              <Link className="badge warning" href="/admin/packages?show=unpublishable">
                {unpublishableCount} that nobody can publish
              </Link>
            )}
          </div>
          <div>
            <Figure value={bytes(storage.archives + storage.docs + storage.pages + storage.proxied)}>storage</Figure>
            <small>
              {bytes(storage.archives)} of archives, {bytes(storage.docs + storage.pages)} of docs and pages
              {storage.proxied > 0 && `, ${bytes(storage.proxied)} proxied`}
            </small>
          </div>
          <div>
            <Figure value={downloadsLast30Days.toLocaleString()}>{nounFor(downloadsLast30Days, 'download')}</Figure>
            <small>in the last 30 days</small>
          </div>
          <div>
            <Figure value={failedJobCount.toLocaleString()}>failed {nounFor(failedJobCount, 'job')}</Figure>
            <small>{pendingJobCount.toLocaleString()} pending</small>
            {failedJobCount > 0 && (
              <Link className="badge danger" href="/admin/jobs?status=FAILED">
                See why
              </Link>
            )}
          </div>
        </section>
      )}
    </Loaded>
  );
}
