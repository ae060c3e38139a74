import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { found } from '../api/request';
import { UserBadges } from '../components/people';
import { Loaded } from '../components/states';
import { count, Time } from '../components/text';
import { graphql } from '../generated';
import type { DownloaderListFragment } from '../generated/graphql';

graphql(`
  fragment DownloaderList on DownloaderConnection {
    totalCount
    nodes {
      email
      isEmailVerified
      tokenName
      lastDownloadedAt
    }
  }
`);

const DownloadersOf = graphql(`
  query DownloadersOf($name: String!, $version: String!, $isWhole: Boolean!) {
    package(name: $name) {
      downloaders(first: 100) @include(if: $isWhole) {
        ...DownloaderList
      }
      version(version: $version) {
        downloaders(first: 100) {
          ...DownloaderList
        }
      }
    }
  }
`);

/** Lists who downloaded `version`, or any version of the package if `version` is not given. */
export function Downloaders({ name, version }: { name: string; version?: string }): ReactNode {
  const query = useData(DownloadersOf, { name, version: version ?? '', isWhole: !version }, (result) =>
    found(result.package?.downloaders ?? result.package?.version?.downloaders, 'This package'),
  );
  return <Loaded query={query}>{(list) => <DownloaderList {...list} />}</Loaded>;
}

export const DownloaderList = ({ totalCount, nodes }: DownloaderListFragment): ReactNode => (
  <div className="banner stacked">
    <strong>
      {totalCount === 0 ? 'No downloads by signed-in users' : count(totalCount, 'downloader')} in the last 90 days.
    </strong>
    {nodes.length > 0 && (
      <ul className="impact" tabIndex={0} aria-label="Downloaders">
        {nodes.map(({ email, tokenName, lastDownloadedAt, isEmailVerified }, index) => (
          <li key={index}>
            <span className="grow">
              {email} <UserBadges of={{ email, isEmailVerified }} />{' '}
              <span className="version">{tokenName ?? 'in a browser'}</span>
            </span>
            <Time value={lastDownloadedAt} />
          </li>
        ))}
        {totalCount > nodes.length && <li>and {totalCount - nodes.length} more</li>}
      </ul>
    )}
    <small>
      There may be more users. dart pub caches downloads, and anonymous users and trusted CI jobs are not listed.
    </small>
  </div>
);
