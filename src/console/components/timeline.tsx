import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useList } from '../api/hooks';
import { useSession } from '../api/session';
import { graphql } from '../generated';
import type { ActivityQueryVariables } from '../generated/graphql';
import { isServiceAddress, UserBadges } from './people';
import { List } from './states';
import { PackageLink, Time } from './text';

const Activity = graphql(`
  query Activity(
    $package: String
    $packageName: String
    $actor: String
    $token: ID
    $kinds: [ActivityKind!]
    $since: DateTime
    $until: DateTime
    $after: String
  ) {
    activityLog(
      package: $package
      packageName: $packageName
      actor: $actor
      token: $token
      kinds: $kinds
      since: $since
      until: $until
      first: 25
      after: $after
    ) {
      nodes {
        id
        createdAt
        kind
        summary
        packageName
        actor {
          email
          displayName
        }
        token {
          id
          name
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function Timeline(filter: ActivityQueryVariables): ReactNode {
  const query = useList(Activity, filter, (result) => result.activityLog);
  const isServerAdmin = useSession().server?.viewerCanAdminister;
  return (
    <List query={query} frame={(items) => <ul className="timeline">{items}</ul>} empty="No activity found.">
      {({ id, createdAt, kind, summary, packageName, actor, token }) => (
        <li key={id}>
          <div>{summary}</div>
          <small>
            <Time value={createdAt} withTime /> ·{' '}
            {actor
              ? `${actor.displayName} (${actor.email})`
              : kind === 'USER_LINK_USED'
                ? 'the holder of the link'
                : 'the server or its operator'}
            {actor && (
              <>
                {' '}
                <UserBadges of={actor} />
              </>
            )}
            {token && (
              <>
                {' '}
                {isServiceAddress(actor?.email) ? 'through' : 'with the token'}{' '}
                {isServerAdmin ? <Link href={`/admin/log?token=${token.id}`}>{token.name}</Link> : token.name}
              </>
            )}
            {packageName && !filter.package && (
              <>
                {' '}
                · <PackageLink name={packageName} />
              </>
            )}
          </small>
        </li>
      )}
    </List>
  );
}
