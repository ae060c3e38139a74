import type { ReactNode } from 'react';
import { request } from '../api/request';
import { DialogButton, Field } from '../components/forms';
import { graphql } from '../generated';
import { Downloaders } from './downloaders';
import { Impact } from './impact';
import type { Target } from './overview';

const Retract = graphql(`
  mutation Retract($input: RetractVersionInput!) {
    retractVersion(input: $input) {
      __typename
    }
  }
`);

export function RetractButton({ name, version, reason }: Target & { reason?: string }): ReactNode {
  return (
    <DialogButton
      label="Retract"
      title={`Retract ${version}`}
      submit="Retract"
      action={({ text }) => request(Retract, { input: { package: name, version, reason: text('reason') } })}
      done={`Retracted ${version}.`}
    >
      <Impact name={name} version={version} />
      <Downloaders name={name} version={version} />
      <Field
        label="Reason"
        name="reason"
        defaultValue={reason}
        maxLength={1000}
        hint="Optional. Everyone who can see the package sees it."
      />
    </DialogButton>
  );
}
