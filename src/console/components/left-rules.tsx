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

/** Before someone loses their rights: the trusted publishing rules that will outlive them. */
export function LeftRules(variables: { userId: string; publisherId: string }): ReactNode {
  const { data, error } = useData(AddedRules, variables, (result) => result.addedTrustedPublishers);
  if (!data?.totalCount) return <Failure error={error} />;
  const names = data.nodes.map(({ packageName, repository }) => `${repository} for ${packageName}`);
  return <RulesStay>{someNames(names, data.totalCount)}</RulesStay>;
}

export const RulesStay = ({ children }: { children: string }): ReactNode => (
  <p className="banner warning">
    The trusted publishing rules that they added stay in force: {children}. Remove those that should go with them.
  </p>
);
