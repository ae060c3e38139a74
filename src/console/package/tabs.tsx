import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { isUnderWay, useData, useList } from '../api/hooks';
import { found } from '../api/request';
import { Prose } from '../components/lazy-prose';
import { packageRow } from '../components/package-row';
import { Section } from '../components/page';
import { Empty, List, Loaded } from '../components/states';
import { Badge, PackageLink, packagePath, Status, Time } from '../components/text';
import { graphql } from '../generated';
import type { PackageVersionsQuery } from '../generated/graphql';
import { PackageVersions, type Package } from './overview';

interface Target {
  name: string;
  version: string;
}

const VersionText = graphql(`
  query VersionText($name: String!, $version: String!, $isReadme: Boolean!) {
    package(name: $name) {
      version(version: $version) {
        readme @include(if: $isReadme)
        changelog @skip(if: $isReadme)
      }
    }
  }
`);

export function Text({ file, ...target }: Target & { file: 'README' | 'changelog' }): ReactNode {
  const query = useData(VersionText, { ...target, isReadme: file === 'README' }, (result) => {
    const { readme, changelog } = found(result.package?.version, 'This version');
    return readme ?? changelog ?? '';
  });
  return (
    <Loaded query={query}>
      {(text) => (text.trim() ? <Prose markdown={text} /> : <Empty>This version has no {file}.</Empty>)}
    </Loaded>
  );
}

export type ListedVersion = NonNullable<PackageVersionsQuery['package']>['versions']['nodes'][number];

/** `actions` adds to each row, for the admin tab. */
export function Versions({
  pkg,
  actions,
}: {
  pkg: Package;
  actions?: (version: ListedVersion) => ReactNode;
}): ReactNode {
  const query = useList(
    PackageVersions,
    { name: pkg.name },
    (result) => found(result.package, 'This package').versions,
    ({ score }) => !!actions && isUnderWay(score),
  );
  return (
    <List query={query} empty="It has no versions.">
      {(row) => (
        <li key={row.version}>
          <div className="grow">
            <div className="title">
              <Link href={packagePath(pkg.name, row.version)}>{row.version}</Link>
              {row.version === pkg.latest.version && <Badge tone="good">latest</Badge>}
              {row.isRetracted && <Badge tone="danger">retracted</Badge>}
            </div>
            {row.retractionReason && <p>{row.retractionReason}</p>}
          </div>
          {actions ? (
            actions(row)
          ) : (
            <small>
              <Time value={row.publishedAt} />
            </small>
          )}
        </li>
      )}
    </List>
  );
}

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
                        {source === 'hosted' ? (hostedUrl ?? 'not on this server, or not for you to read') : source}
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
        <List query={dependents} empty="No listed package here depends on it.">
          {packageRow}
        </List>
      </Section>
    </>
  );
}

const VersionScore = graphql(`
  query VersionScore($name: String!, $version: String!) {
    package(name: $name) {
      version(version: $version) {
        score {
          status
          engine
          grantedPoints
          maxPoints
          analyzedAt
          sections {
            key
            title
            status
            grantedPoints
            maxPoints
            summary
          }
        }
      }
    }
  }
`);

export function ScoreReport(target: Target): ReactNode {
  const query = useData(
    VersionScore,
    target,
    (result) => found(result.package?.version, 'This version').score,
    isUnderWay,
  );
  return (
    <Loaded query={query}>
      {({ status, engine, grantedPoints, maxPoints, analyzedAt, sections }) =>
        !analyzedAt ? (
          <Empty>
            This version has no score yet. <Status value={status} />
          </Empty>
        ) : (
          <Section
            title={`${grantedPoints} of ${maxPoints} points`}
            hint={
              <>
                {engine === 'pana'
                  ? 'From pana'
                  : "From Pubgate's built-in checks, which cannot be compared with a pana score"}
                . Analysed <Time value={analyzedAt} withTime />.
              </>
            }
          >
            {sections.map((section) => (
              <details key={section.key} className="score" open={/partial|failed/.test(section.status)}>
                <summary>
                  <span className="grow">{section.title}</span> <Status value={section.status} />
                  {section.maxPoints > 0 && (
                    <span className="version">
                      {section.grantedPoints}/{section.maxPoints}
                    </span>
                  )}
                </summary>
                <Prose html={section.summary} />
              </details>
            ))}
          </Section>
        )
      }
    </Loaded>
  );
}
