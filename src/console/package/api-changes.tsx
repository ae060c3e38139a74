import type { UseQueryResult } from '@tanstack/react-query';
import { Fragment, type ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { useData, useList } from '../api/hooks';
import { found } from '../api/request';
import { Select } from '../components/forms';
import { Section } from '../components/page';
import { Empty, List, Loaded } from '../components/states';
import { Badge, count, inWords, packagePath } from '../components/text';
import { graphql } from '../generated';
import type { ApiChangeListQuery, ApiSummaryQuery } from '../generated/graphql';
import type { Shown, Target } from './overview';
import { RetractButton } from './retract-button';
import { signatureDiff } from './signature-diff';
import { isBeingRead } from './texts';

const ApiSummary = graphql(`
  query ApiSummary($name: String!, $version: String!, $base: String) {
    package(name: $name) {
      version(version: $version) {
        contentsStatus
        previous {
          version
          contentsStatus
        }
        apiDiff(base: $base) {
          base {
            version
          }
          breaksSemver
          changeCount
          breakingCount
          problems
        }
      }
    }
  }
`);

const ApiChangeList = graphql(`
  query ApiChangeList($name: String!, $version: String!, $base: String, $after: String) {
    package(name: $name) {
      version(version: $version) {
        apiDiff(base: $base) {
          changes(first: 100, after: $after) {
            nodes {
              kind
              symbol
              isBreaking
              reason
              before
              after
            }
            pageInfo {
              hasNextPage
              endCursor
            }
          }
        }
      }
    }
  }
`);

const VersionNumbers = graphql(`
  query VersionNumbers($name: String!, $after: String) {
    package(name: $name) {
      versions(first: 100, after: $after) {
        nodes {
          version
          isRetracted
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

type Summary = NonNullable<NonNullable<ApiSummaryQuery['package']>['version']>;

const useApiSummary = (target: Target, base: string | null = null): UseQueryResult<Summary> =>
  useData(
    ApiSummary,
    { ...target, base },
    (result) => found(result.package?.version, 'This version'),
    (version) => [version, version.previous].some((each) => each && isBeingRead(each)),
  );

/** Uses its own query, so that the package page does not wait for the API comparison. */
export function SemverBadge(target: Target): ReactNode {
  return useApiSummary(target).data?.apiDiff?.breaksSemver && <BreakLink {...target} />;
}

export const BreakLink = ({ name, version }: Target): ReactNode => (
  <Link className="badge warning" href={`${packagePath(name, version)}/changes`}>
    breaks semver
  </Link>
);

export function ApiChanges({ pkg, shown }: Shown): ReactNode {
  const [params, setParams] = useSearchParams();
  const target = { name: pkg.name, version: shown.version };
  const base = params.get('base') || null;
  const query = useApiSummary(target, base);

  return (
    <>
      <BaseChoice {...target} base={base ?? query.data?.previous?.version} onChange={(base) => setParams({ base })} />
      <Loaded query={query}>
        {({ apiDiff: diff, previous }) =>
          !diff ? (
            <Empty>
              {(base ?? previous)
                ? 'Pubgate has not read the files of both versions yet.'
                : 'There is no earlier version to compare with.'}
            </Empty>
          ) : (
            <Section
              title={`${count(diff.changeCount, 'change')} since ${diff.base.version}${diff.breakingCount > 0 ? `, ${diff.breakingCount.toLocaleString()} breaking` : ''}`}
              hint="The comparison does not resolve types, so a change can break code even if it is not marked as breaking."
            >
              {diff.breaksSemver && (
                <div className="banner warning">
                  <span className="grow">
                    <strong>{count(diff.breakingCount, 'breaking change')}</strong> in a version that ^
                    {diff.base.version} allows. Users with that constraint get this version at their next upgrade.
                  </span>
                  {pkg.viewerCanAdminister && !shown.isRetracted && (
                    <RetractButton {...target} reason={`Breaks the API of ${diff.base.version}`} />
                  )}
                </div>
              )}
              {diff.problems.length > 0 && (
                <div className="banner stacked">
                  <strong>Part of the API could not be read, so no change is marked as breaking.</strong>
                  {diff.problems.map((problem) => (
                    <small key={problem}>{problem}</small>
                  ))}
                </div>
              )}
              <Changes {...target} base={diff.base.version} />
            </Section>
          )
        }
      </Loaded>
    </>
  );
}

/** The value of the option that loads more versions. It cannot be a version number. */
const MORE = 'more';

function BaseChoice({
  name,
  version,
  base = '',
  onChange,
}: Target & { base?: string; onChange: (base: string) => void }): ReactNode {
  const query = useList(VersionNumbers, { name }, (result) => found(result.package, 'This package').versions);
  // The list has the highest version first, so the older versions follow this one.
  const place = query.data?.findIndex((each) => each.version === version) ?? -1;
  const others = place < 0 ? [] : (query.data?.slice(place + 1) ?? []);
  const options = Object.fromEntries(
    others.map((each) => [each.version, each.version + (each.isRetracted ? ' (retracted)' : '')]),
  );
  return (
    (others.length > 0 || query.hasNextPage) && (
      <div className="filters">
        <Select
          label="Compare with"
          options={{
            ...(!Object.hasOwn(options, base) && { [base]: base || 'Choose a version' }),
            ...options,
            ...(query.hasNextPage && { [MORE]: 'Load older versions…' }),
          }}
          value={base}
          onChange={({ target: { value } }) => (value === MORE ? void query.fetchNextPage() : onChange(value))}
        />
      </div>
    )
  );
}

type Change = NonNullable<
  NonNullable<NonNullable<ApiChangeListQuery['package']>['version']>['apiDiff']
>['changes']['nodes'][number];

const groupOf = ({ symbol }: Change): string =>
  symbol.includes(':') ? 'Libraries and re-exports' : (symbol.split('.')[0] ?? '');

function Changes(variables: Target & { base: string }): ReactNode {
  const query = useList(
    ApiChangeList,
    variables,
    (result) => found(result.package?.version?.apiDiff, 'This version').changes,
  );
  // The changes arrive with the breaking ones first, so the types that have any come first too.
  const groups = new Map<string, Change[]>();
  for (const change of query.data ?? []) groups.set(groupOf(change), [...(groups.get(groupOf(change)) ?? []), change]);
  const frame = (): ReactNode =>
    [...groups].map(([title, changes]) => (
      <div key={title} className="change-group">
        {changes.some(({ symbol }) => symbol !== title) && <h3>{title}</h3>}
        <ul className="rows">{changes.map(changeRow)}</ul>
      </div>
    ));
  return (
    <List query={query} empty="Pubgate found no change in the public API." frame={frame}>
      {() => null}
    </List>
  );
}

const changeRow = ({ kind, symbol, isBreaking, reason, before, after }: Change): ReactNode => (
  <li key={kind + symbol}>
    <div className="grow">
      <div className="title">
        {symbol} <Badge tone={kind === 'ADDED' ? 'good' : ''}>{inWords(kind)}</Badge>
        {isBreaking && <Badge tone="danger">breaking</Badge>}
      </div>
      {kind !== 'ADDED' && <p>{reason}</p>}
      <pre className="signature">
        {signatureDiff(before ?? '', after ?? '').map(({ text, change }, index) => {
          const [, space, rest] = /^(\s*)([^]*)/.exec(text) ?? [];
          const Mark = change === 'added' ? 'ins' : change === 'removed' ? 'del' : 'span';
          return (
            <Fragment key={index}>
              {space}
              <Mark>{rest}</Mark>
            </Fragment>
          );
        })}
      </pre>
    </div>
  </li>
);
