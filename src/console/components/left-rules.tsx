import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { graphql } from '../generated';
import { Failure } from './states';
import { someNames } from './text';

const AddedRules = graphql(`
  query AddedRules($userId: ID!, $publisherId: ID!) {
    addedTrustedPublishers(addedById: $userId, publisherId: $publisherId, first: 10) {
      totalCount
      nodes {
        packageName
        repository
      }
    }
  }
`);

/** Warns that the trusted publishing rules that a member added keep working after the member is removed. */
export function LeftRules(variables: { userId: string; publisherId: string }): ReactNode {
  const { data, error } = useData(AddedRules, variables, (result) => result.addedTrustedPublishers);
  if (!data?.totalCount) return <Failure error={error} />;
  const names = data.nodes.map(({ packageName, repository }) => `${repository} for ${packageName}`);
  return <RemainingRulesWarning>{someNames(names, data.totalCount)}</RemainingRulesWarning>;
}

export const RemainingRulesWarning = ({ children }: { children: string }): ReactNode => (
  <p className="banner warning">
    The trusted publishing rules that this user added keep working: {children}. Remove any rule that you no longer
    trust.
  </p>
);
