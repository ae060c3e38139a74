import type { ReactNode } from 'react';
import { useList } from '../api/hooks';
import { graphql } from '../generated/gql';
import type { DependencyHealthFragment } from '../generated/graphql';
import { ProblemBadge } from './attention';
import { List } from './states';
import { Table } from './table';
import { Badge, PackageLink } from './text';

graphql(`
  fragment DependencyHealth on Dependency {
    status
    latestVersion
    problems {
      kind
      advice
    }
  }
`);
const Usages = graphql(`
  query Usages($name: String!, $after: String) {
    usages(dependency: $name, first: 25, after: $after) {
      nodes {
        package {
          name
          latest {
            version
          }
        }
        dependency {
          constraint
          ...DependencyHealth
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export const dependentsPath = (name: string): string => `/dependents?name=${encodeURIComponent(name)}`;

/** Being stranded is both a status and a problem, so it is shown once, as a problem. */
export const HealthBadges = ({ status, latestVersion, problems }: DependencyHealthFragment): ReactNode => (
  <span className="title">
    {status === 'CURRENT' && problems.length === 0 && <Badge tone="good">current</Badge>}
    {status === 'OUTDATED' && <Badge>outdated: the latest is {latestVersion}</Badge>}
    {status === 'UNKNOWN' && <Badge>status unknown</Badge>}
    {problems.map(({ kind }) => (
      <ProblemBadge key={kind} kind={kind} />
    ))}
  </span>
);

export function DependentsTable({ name }: { name: string }): ReactNode {
  const query = useList(Usages, { name }, (result) => result.usages);
  return (
    <List
      query={query}
      empty={`No package that you can see depends on ${name}.`}
      frame={(rows) => (
        <Table label={`Packages that depend on ${name}`} columns={['Package', 'Constraint', 'Status']}>
          {rows}
        </Table>
      )}
    >
      {({ package: pkg, dependency }) => (
        <tr key={pkg.name}>
          <th scope="row">
            <PackageLink name={pkg.name} /> <span className="version">{pkg.latest.version}</span>
          </th>
          <td>
            <code>{dependency.constraint}</code>
          </td>
          <td>
            <HealthBadges {...dependency} />
          </td>
        </tr>
      )}
    </List>
  );
}
