import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useData } from '../api/hooks';
import { found } from '../api/request';
import { dependentsPath, DependentsTable, HealthBadges } from '../components/dependents';
import { Section } from '../components/page';
import { Empty, Loaded } from '../components/states';
import { PackageLink } from '../components/text';
import { graphql } from '../generated/gql';
import type { DependencyRowFragment } from '../generated/graphql';
import type { Target } from './overview';

const VersionDependencies = graphql(`
  query VersionDependencies($name: String!, $version: String!) {
    package(name: $name) {
      version(version: $version) {
        dependencies {
          ...DependencyRow
        }
      }
    }
  }
`);
graphql(`
  fragment DependencyRow on Dependency {
    name
    constraint
    source
    hostedUrl
    lacksHosted
    package {
      name
    }
    ...DependencyHealth
  }
`);

export function Dependencies(target: Target): ReactNode {
  const query = useData(
    VersionDependencies,
    target,
    (result) => found(result.package?.version, 'This version').dependencies,
  );
  return (
    <>
      <Section
        title="Depends on"
        hint={
          query.data?.some(({ source, status }) => source === 'hosted' && status === 'UNKNOWN') &&
          'A status is unknown if this server has no copy of the package, or you may not read it.'
        }
      >
        <Loaded query={query}>
          {(dependencies) =>
            dependencies.length === 0 ? (
              <Empty>This version has no dependencies.</Empty>
            ) : (
              <ul className="rows">
                {dependencies.map((dependency) => (
                  <DependencyRow key={dependency.name} {...dependency} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </Section>
      <Section title="Dependents">
        <DependentsTable name={target.name} />
      </Section>
    </>
  );
}

function DependencyRow(dependency: DependencyRowFragment): ReactNode {
  const { name, constraint, source, hostedUrl, lacksHosted, problems, package: local } = dependency;
  const isHosted = source === 'hosted';
  const isOurs = !!local || lacksHosted || problems.some(({ kind }) => kind === 'NOT_HOSTED');
  const isOnPubDev = isHosted && !isOurs && /^(https:\/\/pub\.(dev|dartlang\.org))?$/.test(hostedUrl ?? '');
  const origin = isOnPubDev ? 'pub.dev' : isHosted ? !local && hostedUrl : { sdk: 'SDK', git: 'Git' }[source];
  return (
    <li>
      <div className="grow wide">
        <div className="title">
          {local ? (
            <PackageLink name={name} />
          ) : isOnPubDev ? (
            <a href={`https://pub.dev/packages/${name}`} rel="noreferrer">
              {name}
            </a>
          ) : (
            name
          )}
          {isHosted && <span className="version">{constraint}</span>}
          {isHosted && <HealthBadges {...dependency} />}
        </div>
        {problems.map(({ kind, advice }) => (
          <p key={kind}>{advice}</p>
        ))}
      </div>
      <small className="facts">
        {origin && <span>{origin}</span>}
        {isHosted && (
          <Link href={dependentsPath(name)} aria-label={`Who uses it: ${name}`}>
            Who uses it
          </Link>
        )}
      </small>
    </li>
  );
}
