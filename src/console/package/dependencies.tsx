import type { ReactNode } from 'react';
import { useData, useList } from '../api/hooks';
import { found } from '../api/request';
import { packageRow } from '../components/package-row';
import { Section } from '../components/page';
import { Empty, List, Loaded } from '../components/states';
import { PackageLink } from '../components/text';
import { graphql } from '../generated';
import type { Target } from './overview';

const VersionDependencies = graphql(`
  query VersionDependencies($name: String!, $version: String!) {
    package(name: $name) {
      version(version: $version) {
        dependencies {
          name
          constraint
          source
          hostedUrl
          package {
            name
          }
        }
      }
    }
  }
`);

const Dependents = graphql(`
  query Dependents($name: String!, $after: String) {
    package(name: $name) {
      dependents(first: 20, after: $after) {
        nodes {
          ...PackageRow
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export function Dependencies(target: Target): ReactNode {
  const needs = useData(
    VersionDependencies,
    target,
    (result) => found(result.package?.version, 'This version').dependencies,
  );
  const dependents = useList(
    Dependents,
    { name: target.name },
    (result) => found(result.package, 'This package').dependents,
  );
  return (
    <>
      <Section title="Depends on">
        <Loaded query={needs}>
          {(dependencies) =>
            dependencies.length === 0 ? (
              <Empty>This version has no dependencies.</Empty>
            ) : (
              <ul className="rows">
                {dependencies.map(({ name, constraint, source, hostedUrl, package: local }) => (
                  <li key={name}>
                    <div className="grow title">
                      {local ? <PackageLink name={name} /> : name} <span className="version">{constraint}</span>
                    </div>
                    {!local && (
                      <small>
                        {source === 'hosted' ? (hostedUrl ?? 'not on this server, or you do not have access') : source}
                      </small>
                    )}
                  </li>
                ))}
              </ul>
            )
          }
        </Loaded>
      </Section>
      <Section title="Dependents">
        <List query={dependents} empty="No listed package on this server depends on this package.">
          {packageRow}
        </List>
      </Section>
    </>
  );
}
