import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { request } from '../api/request';
import { DialogButton, Field, type Values } from '../components/forms';
import { graphql } from '../generated';
import { advisoryPath } from './advisories';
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
  const [, navigate] = useLocation();
  async function retract({ text, has }: Values): Promise<void> {
    await request(Retract, { input: { package: name, version, reason: text('reason') } });
    const draft = new URLSearchParams({ affected: version, summary: text('reason').slice(0, 200) });
    if (has('advisory')) navigate(`${advisoryPath(name)}?${draft}`);
  }
  return (
    <DialogButton
      label="Retract"
      title={`Retract ${version}`}
      submit="Retract"
      action={retract}
      done={`Retracted ${version}.`}
    >
      <Impact name={name} version={version} />
      <Downloaders name={name} version={version} />
      <Field
        label="Reason"
        name="reason"
        defaultValue={reason}
        maxLength={1000}
        hint="Optional. Everyone who can read the package can see the reason."
      />
      <Field
        type="checkbox"
        name="advisory"
        label="Then write a security advisory"
        hint="An advisory warns users who have this version in their lock file."
      />
    </DialogButton>
  );
}
