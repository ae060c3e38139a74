import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { found, request } from '../api/request';
import { type Values } from '../components/forms';
import { PersonField } from '../components/people';
import { Loaded } from '../components/states';
import { someOf } from '../components/text';
import { graphql } from '../generated';
import { LeftBehind } from './left-behind';

const SoleRights = graphql(`
  query SoleRights($id: ID!) {
    user(id: $id) {
      solePackages(first: 20) {
        totalCount
        nodes {
          name
        }
      }
      solePublishers(first: 20) {
        totalCount
        nodes {
          name: id
        }
      }
    }
  }
`);
const HandOver = graphql(`
  mutation HandOver($input: HandOverInput!) {
    handOver(input: $input) {
      __typename
    }
  }
`);

/** Within a form that deactivates or deletes a user: what only they hold, and who is to take it. */
export function Leaving({ userId }: { userId: string }): ReactNode {
  const query = useData(SoleRights, { id: userId }, (result) => found(result.user, 'The user'));
  return (
    <>
      <Loaded query={query}>
        {({ solePackages, solePublishers }) =>
          solePackages?.totalCount || solePublishers?.totalCount ? (
            <>
              <div className="banner warning stacked">
                {!!solePackages?.totalCount && <span>Only they can publish {someOf(solePackages)}.</span>}
                {!!solePublishers?.totalCount && <span>Only they run the publisher {someOf(solePublishers)}.</span>}
              </div>
              <PersonField label="Hand over to" name="successor" hint="The email of who takes all of it over." />
            </>
          ) : (
            <p className="muted">There is nothing that only they can publish.</p>
          )
        }
      </Loaded>
      <LeftBehind userId={userId} />
    </>
  );
}

export async function handOver(userId: string, { text }: Values): Promise<void> {
  const successorId = text('successor').trim();
  if (successorId) await request(HandOver, { input: { userId, successorId } });
}
