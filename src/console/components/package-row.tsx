import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql } from '../generated';
import type { OwnerFragment, PackageRowFragment } from '../generated/graphql';
import { searchPath } from '../search/query';
import { isServiceAddress } from './people';
import { RatingFigure, ratingOf } from './rating';
import { Badge, compact, Figure, nounFor, PackageLink, someNames, Time, VisibilityBadge } from './text';

graphql(`
  fragment PackageRow on Package {
    name
    description
    isDiscontinued
    isUnlisted
    visibility
    ...Owner
    downloads {
      last30Days
    }
    latest {
      version
      publishedAt
      topics
      usesFlutter
      isRetracted
      score {
        ...Rated
      }
    }
  }
`);

graphql(`
  fragment Owner on Package {
    publisher {
      id
      displayName
    }
    uploaders {
      email
      displayName
    }
  }
`);

export function Owner({ publisher, uploaders }: OwnerFragment): ReactNode {
  if (publisher) return <Link href={`/publishers/${publisher.id}`}>{publisher.displayName}</Link>;
  const names =
    uploaders?.map(({ email, displayName }) =>
      isServiceAddress(email) ? `${displayName} (service account)` : displayName,
    ) ?? [];
  return names.length > 0 && <span>{someNames(names.slice(0, 2), names.length)}</span>;
}

export const Topics = ({ topics }: { topics: string[] }): ReactNode =>
  topics.map((topic) => (
    <Link key={topic} className="badge" href={searchPath(`topic:${topic}`)}>
      #{topic}
    </Link>
  ));

export const PackageBadges = (
  pkg: Pick<PackageRowFragment, 'isDiscontinued' | 'isUnlisted' | 'visibility'>,
): ReactNode => (
  <>
    {pkg.isDiscontinued && <Badge tone="warning">discontinued</Badge>}
    <VisibilityBadge value={pkg.visibility} />
    {pkg.isUnlisted && <Badge>unlisted</Badge>}
  </>
);

export function packageRow(pkg: PackageRowFragment): ReactNode {
  const { name, description, downloads, latest } = pkg;
  const rating = ratingOf(latest.score, pkg.visibility);
  return (
    <li key={name} className="package">
      <div className="grow">
        <div className="title">
          <PackageLink name={name} />
          <span className="version">{latest.version}</span>
          <PackageBadges {...pkg} />
          {latest.isRetracted && <Badge tone="danger">retracted</Badge>}
        </div>
        {description && <p className="clamped">{description}</p>}
        <small className="facts">
          <Owner {...pkg} />
          <Time value={latest.publishedAt} />
          {latest.usesFlutter && <span>Flutter</span>}
          <Topics topics={latest.topics} />
        </small>
      </div>
      <div className="figures">
        {rating && <RatingFigure {...rating} />}
        <Figure value={compact(downloads.last30Days)} title="In the last 30 days">
          {nounFor(downloads.last30Days, 'download')}
        </Figure>
      </div>
    </li>
  );
}
