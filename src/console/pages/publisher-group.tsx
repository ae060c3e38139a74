import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { request } from '../api/request';
import { DialogButton, Field } from '../components/forms';
import { Section } from '../components/page';
import { graphql } from '../generated';

const PublisherGroup = graphql(`
  query PublisherGroup($id: ID!) {
    publisher(id: $id) {
      group
    }
  }
`);
const SetGroup = graphql(`
  mutation SetGroup($input: SetPublisherGroupInput!) {
    setPublisherGroup(input: $input) {
      __typename
    }
  }
`);

export function Group({ publisherId, canManage }: { publisherId: string; canManage: boolean }): ReactNode {
  const publisher = useData(PublisherGroup, { id: publisherId }, (result) => result.publisher).data;
  const change = canManage && (
    <DialogButton
      label="Set group"
      title="Set group"
      submit="Save"
      done="Saved the group."
      action={({ text }) => request(SetGroup, { input: { publisherId, group: text('group').trim() || null } })}
    >
      <p>
        Members who joined through the previous group are removed immediately. Members who were added manually are kept.
      </p>
      <Field
        label="Group"
        name="group"
        defaultValue={publisher?.group ?? ''}
        hint="Enter the name exactly as your sign-in provider spells it. Leave empty for no group."
      />
    </DialogButton>
  );
  return (
    publisher && (
      <Section
        title="Group"
        actions={change}
        hint={
          publisher.group ? (
            <>
              People in <code>{publisher.group}</code> become members when they sign in.
            </>
          ) : (
            'No group is set. Choose a group from your sign-in provider to make its users members automatically.'
          )
        }
      />
    )
  );
}
