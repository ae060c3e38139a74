import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { found } from '../api/request';
import { Loaded } from '../components/states';
import { Badge, count } from '../components/text';
import { graphql } from '../generated';
import type { ImpactSummaryFragment } from '../generated/graphql';

graphql(`
  fragment ImpactSummary on ImpactConnection {
    totalCount
    strandedCount
    hiddenCount
    nodes {
      constraint
      dependent {
        package {
          name
        }
      }
      fallback {
        version
      }
    }
  }
`);

const ImpactOf = graphql(`
  query ImpactOf($name: String!, $version: String!, $isWhole: Boolean!) {
    package(name: $name) {
      impact(first: 100) @include(if: $isWhole) {
        ...ImpactSummary
      }
      version(version: $version) {
        impact(first: 100) {
          ...ImpactSummary
        }
      }
    }
  }
`);

/**
 * Lists the dependents that are affected if `version` becomes unavailable, or the whole package if `version` is not
 * given. With `isReturning`, the version is about to become available again.
 */
export function Impact({
  name,
  version,
  isReturning,
}: {
  name: string;
  version?: string;
  isReturning?: boolean;
}): ReactNode {
  const query = useData(ImpactOf, { name, version: version ?? '', isWhole: !version }, (result) =>
    found(result.package?.impact ?? result.package?.version?.impact, 'What you are changing'),
  );
  return (
    <Loaded query={query}>
      {(impact) => (
        <ImpactList
          {...impact}
          strandedLabel={isReturning ? 'stranded without it' : 'would be stranded'}
          isGood={isReturning}
        />
      )}
    </Loaded>
  );
}

/** `strandedLabel` is the text after the number of stranded packages, such as "would be stranded". */
export const ImpactList = ({
  totalCount,
  strandedCount,
  hiddenCount,
  nodes,
  strandedLabel,
  isGood,
}: ImpactSummaryFragment & { strandedLabel: string; isGood?: boolean }): ReactNode => (
  <div className={`banner stacked ${strandedCount > 0 && !isGood ? 'warning' : ''}`}>
    <strong>
      {totalCount + hiddenCount === 0
        ? 'This affects no package on this server.'
        : `This affects ${count(totalCount + hiddenCount, 'package')}; ${strandedCount || 'none'} ${strandedLabel}.`}
    </strong>
    {nodes.length > 0 && (
      <ul className="impact" tabIndex={0} aria-label="Affected packages">
        {nodes.map(({ constraint, dependent, fallback }) => (
          <li key={dependent.package.name}>
            <span className="grow">
              {dependent.package.name} <span className="version">{constraint}</span>
            </span>
            {fallback ? `can use ${fallback.version}` : <Badge tone="danger">stranded</Badge>}
          </li>
        ))}
        {totalCount > nodes.length && <li>and {totalCount - nodes.length} more</li>}
      </ul>
    )}
    {hiddenCount > 0 && <span>You do not have access to {hiddenCount} of these packages.</span>}
    {strandedCount > 0 && <small>A package is stranded if its constraint allows no version to fall back to.</small>}
    <small>Apps that are not published here cannot be counted.</small>
  </div>
);
