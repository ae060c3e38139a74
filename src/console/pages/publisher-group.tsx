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
      <p>Those who are members by the former group stop being members at once. Members added by hand stay.</p>
      <Field
        label="Group"
        name="group"
        defaultValue={publisher?.group ?? ''}
        hint="Exactly as your provider names it. Leave it empty for none."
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
              People in <code>{publisher.group}</code> become members as they sign in.
            </>
          ) : (
            'None. The people of a group at your sign-in provider can be members.'
          )
        }
      />
    )
  );
}
