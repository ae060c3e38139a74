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
          serviceAccount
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
  PASSWORD_LINK: 'This link is revoked when the user loses access.',
  WEBHOOK: 'This webhook is switched off when the user loses access. An admin can then adopt it.',
  TRUSTED_PUBLISHER:
    'After the user loses access, CI jobs can still publish with this rule, but cannot read other restricted packages. Remove the rule if you no longer trust it.',
  SINGLE_SIGN_ON_LINK: "This link was created in a session, so it is removed when you revoke the user's credentials.",
  SERVICE_ACCOUNT_TOKEN:
    'This token keeps working after the user loses access. The user has seen its secret, so consider replacing it.',
  SERVICE_ACCOUNT_RULE:
    'This rule keeps working after the user loses access. Remove it if you no longer trust the repository.',
};

/** Lists the webhooks, links and rules that a user set up, and what happens to each when the user loses access. */
export function LeftBehind({ userId }: { userId: string }): ReactNode {
  const query = useList(LeftBehindOf, { id: userId }, (result) => found(result.user?.leftBehind, 'The user'));
  return (
    <List query={query} empty="This user leaves no webhooks, links, CI rules or service account tokens behind.">
      {({ kind, itemId, description, packageName, serviceAccount }) => {
        const path = packageName
          ? `${packagePath(packageName)}/admin`
          : serviceAccount
            ? `/admin/users/${serviceAccount}`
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
