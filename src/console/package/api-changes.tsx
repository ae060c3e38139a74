import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { useData, useList } from '../api/hooks';
import { found } from '../api/request';
import { Field } from '../components/forms';
import { Section } from '../components/page';
import { Empty, List, Loaded } from '../components/states';
import { Badge, count, inWords, packagePath } from '../components/text';
import { graphql } from '../generated';
import type { ApiSummaryQuery } from '../generated/graphql';
import type { Shown, Target } from './overview';
import { RetractButton } from './retract-button';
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
          changes(after: $after) {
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
  const choice = (
    <form
      className="filters"
      onSubmit={(event) => {
        event.preventDefault();
        setParams({ base: (new FormData(event.currentTarget).get('base') as string).trim() });
      }}
    >
      <Field label="Compare with" name="base" defaultValue={base ?? ''} placeholder={query.data?.previous?.version} />
      <button>Compare</button>
    </form>
  );

  return (
    <>
      {choice}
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
              title={`${count(diff.changeCount, 'change')} since ${diff.base.version}`}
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

function Changes(variables: Target & { base: string }): ReactNode {
  const query = useList(
    ApiChangeList,
    variables,
    (result) => found(result.package?.version?.apiDiff, 'This version').changes,
  );
  return (
    <List query={query} empty="The public API has not changed.">
      {({ kind, symbol, isBreaking, reason, before, after }) => (
        <li key={kind + symbol}>
          <div className="grow">
            <div className="title">
              {symbol} <Badge tone={kind === 'ADDED' ? 'good' : ''}>{inWords(kind)}</Badge>
              {isBreaking && <Badge tone="danger">breaking</Badge>}
            </div>
            {kind !== 'ADDED' && <p>{reason}</p>}
            {before && before !== after && <del className="signature">{before}</del>}
            {after && <ins className="signature">{after}</ins>}
          </div>
        </li>
      )}
    </List>
  );
}
