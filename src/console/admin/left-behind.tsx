import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useList } from '../api/hooks';
import { found } from '../api/request';
import { List } from '../components/states';
import { packagePath } from '../components/text';
import { graphql } from '../generated/gql';
import type { LeftBehindKind } from '../generated/graphql';

const LeftBehindOf = graphql(`
  query LeftBehindOf($id: ID!, $after: String) {
    user(id: $id) {
      leftBehind(first: 20, after: $after) {
        nodes {
          kind
          itemId
          description
          packageName
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const OUTCOMES: Record<LeftBehindKind, string> = {
  PASSWORD_LINK: 'The link is revoked when they lose their access.',
  WEBHOOK: 'The webhook is switched off when they lose their access, until an admin adopts it.',
  TRUSTED_PUBLISHER:
    'The rule still publishes after they lose their access, but reads no other restricted package. Remove it if it should go with them.',
  SINGLE_SIGN_ON_LINK: 'The link was made from a session, so revoking their credentials ends it.',
};

/** What a user has set up that goes on working without them. */
export function LeftBehind({ userId }: { userId: string }): ReactNode {
  const query = useList(LeftBehindOf, { id: userId }, (result) => found(result.user?.leftBehind, 'The user'));
  return (
    <List query={query} empty="They leave no webhook, link or trusted publishing rule behind.">
      {({ kind, itemId, description, packageName }) => {
        const path = packageName
          ? `${packagePath(packageName)}/admin`
          : kind === 'WEBHOOK' && `/admin/webhooks/${itemId}`;
        return (
          <li key={itemId}>
            <div className="grow">
              <div>{path ? <Link href={path}>{description}</Link> : description}</div>
              <small>{OUTCOMES[kind]}</small>
            </div>
          </li>
        );
      }}
    </List>
  );
}
