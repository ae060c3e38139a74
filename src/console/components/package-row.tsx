import type { ReactNode } from 'react';
import { graphql } from '../generated';
import type { PackageRowFragment } from '../generated/graphql';
import { Badge, PackageLink, Time, VisibilityBadge } from './text';

graphql(`
  fragment PackageRow on Package {
    name
    description
    isDiscontinued
    isUnlisted
    visibility
    publisher {
      displayName
    }
    latest {
      version
      publishedAt
    }
  }
`);

export function packageRow({
  name,
  description,
  isDiscontinued,
  isUnlisted,
  visibility,
  publisher,
  latest,
}: PackageRowFragment): ReactNode {
  return (
    <li key={name}>
      <div className="grow">
        <div className="title">
          <PackageLink name={name} />
          <span className="version">{latest.version}</span>
          {isDiscontinued && <Badge tone="warning">discontinued</Badge>}
          <VisibilityBadge value={visibility} />
          {isUnlisted && <Badge>unlisted</Badge>}
        </div>
        {description && <p className="clamped">{description}</p>}
      </div>
      <small>
        {publisher && `${publisher.displayName} · `}
        <Time value={latest.publishedAt} />
      </small>
    </li>
  );
}
