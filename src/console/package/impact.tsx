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

/** Who is hurt if this version, or without one the whole package, goes away; or who gains if it returns. */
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
          stranding={isReturning ? 'stranded without it' : 'would be stranded'}
          isGood={isReturning}
        />
      )}
    </Loaded>
  );
}

/** `stranding` follows the number of those that are stranded. */
export const ImpactList = ({
  totalCount,
  strandedCount,
  hiddenCount,
  nodes,
  stranding,
  isGood,
}: ImpactSummaryFragment & { stranding: string; isGood?: boolean }): ReactNode => (
  <div className={`banner stacked ${strandedCount > 0 && !isGood ? 'warning' : ''}`}>
    <strong>
      {totalCount + hiddenCount === 0
        ? 'It affects no package here.'
        : `It affects ${count(totalCount + hiddenCount, 'package')}; ${strandedCount || 'none'} ${stranding}.`}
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
    {hiddenCount > 0 && <span>You may not read {hiddenCount} of them.</span>}
    <small>Apps that are not published here cannot be counted.</small>
  </div>
);
