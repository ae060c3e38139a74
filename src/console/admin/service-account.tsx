import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useData } from '../api/hooks';
import { request } from '../api/request';
import { useHostedUrl, useSession } from '../api/session';
import { DialogButton, Field, Select, type Values } from '../components/forms';
import { Section } from '../components/page';
import { SwitchedOff } from '../components/switched-off';
import { Badge, inWords, Snippet } from '../components/text';
import { graphql } from '../generated/gql';
import type { CiProvider, Role, ServiceRulesQuery } from '../generated/graphql';
import { UnpinButton } from '../package/trusted-publishing';
import { CI_NAMES } from '../package/workflow';
import { NewToken } from '../pages/tokens';
import { gitHubSteps, gitLabSteps, tokenSteps } from './build-steps';

const CreateServiceAccount = graphql(`
  mutation CreateServiceAccount($input: CreateServiceAccountInput!) {
    createServiceAccount(input: $input) {
      user {
        id
      }
    }
  }
`);
const ServiceRules = graphql(`
  query ServiceRules($id: ID!) {
    user(id: $id) {
      serviceAccountRules {
        id
        provider
        repository
        refPattern
        scopes
        repositoryId
      }
    }
  }
`);
const AddServiceRule = graphql(`
  mutation AddServiceRule($input: AddServiceAccountRuleInput!) {
    addServiceAccountRule(input: $input) {
      __typename
    }
  }
`);
const RemoveServiceRule = graphql(`
  mutation RemoveServiceRule($input: ServiceAccountRuleInput!) {
    removeServiceAccountRule(input: $input) {
      __typename
    }
  }
`);

export const SERVICE_ROLES = {
  GUEST: 'Guest: can read only what is shared with them',
  VIEWER: 'Viewer: can read packages',
  MEMBER: 'Member: can also publish',
};

interface Account {
  id: string;
  email: string;
  role: Role;
}

export function NewServiceAccount(): ReactNode {
  const [, navigate] = useLocation();
  async function create({ text }: Values): Promise<void> {
    const input = { name: text('name').trim(), role: text('role') as Role };
    navigate(`/admin/users/${(await request(CreateServiceAccount, { input })).createServiceAccount?.user?.id}`);
  }
  return (
    <DialogButton label="New service account" title="New service account" submit="Create" action={create}>
      <p>A service account is a user for builds. No person signs in as it, so it keeps working when people leave.</p>
      <Field
        label="Name"
        name="name"
        placeholder="mobile-ci"
        hint="Use lower-case letters, digits, _ and -. You cannot change the name later."
        required
      />
      <Select label="Role" name="role" options={SERVICE_ROLES} defaultValue="VIEWER" />
    </DialogButton>
  );
}

/** The three ways for a build to act as this service account, each with the lines to paste. */
export function BuildSetup({ account }: { account: Account }): ReactNode {
  const url = useHostedUrl();
  const audience = `${url}/service-accounts/${account.email.replace(/@.*/, '')}`;
  const [secret, setSecret] = useState<string>();
  return (
    <>
      <p>
        To let this account read a {account.role !== 'GUEST' && 'restricted '}package, add {account.email} as a reader
        on the package's Admin tab.
      </p>
      <Provider account={account} provider="GITHUB" steps={gitHubSteps(url, audience)} />
      <Provider account={account} provider="GITLAB" steps={gitLabSteps(url, audience)} />
      <Section
        title="Any other CI"
        hint="Create a token, store it as the secret variable PUBGATE_TOKEN, and run these commands."
        actions={<NewToken account={account} onCreated={setSecret} />}
      >
        {secret && (
          <div className="banner good stacked" role="status">
            <strong>Copy the new token now. It will not be shown again.</strong>
            <Snippet label="the token">{secret}</Snippet>
          </div>
        )}
        <Snippet label="the commands">{tokenSteps(url)}</Snippet>
      </Section>
    </>
  );
}

function Provider({ account, provider, steps }: { account: Account; provider: CiProvider; steps: string }): ReactNode {
  const isOn = useSession().server?.ciProviders.includes(provider);
  const { data = [] } = useData(ServiceRules, { id: account.id }, (result) => result.user?.serviceAccountRules ?? []);
  const rules = data.filter((rule) => rule.provider === provider);
  return (
    <Section
      title={CI_NAMES[provider]}
      hint={isOn && 'Add a rule for your repository, and paste these lines into its job. The job stores no secret.'}
      actions={isOn && <NewRule account={account} provider={provider} />}
    >
      {rules.length > 0 && (
        <ul className="rows">
          {rules.map((rule) => (
            <RuleRow key={rule.id} userId={account.id} rule={rule} />
          ))}
        </ul>
      )}
      {!isOn && <SwitchedOff feature={provider} />}
      <Snippet label={`the lines for ${CI_NAMES[provider]}`}>{steps}</Snippet>
    </Section>
  );
}

function NewRule({ account: { id: userId, role }, provider }: { account: Account; provider: CiProvider }): ReactNode {
  const add = ({ text, has }: Values): Promise<unknown> =>
    request(AddServiceRule, {
      input: {
        userId,
        provider,
        repository: text('repository'),
        refPattern: text('refPattern'),
        scopes: has('publish') ? ['READ', 'PUBLISH'] : ['READ'],
      },
    });
  return (
    <DialogButton label="Add rule" title={`Add rule for ${CI_NAMES[provider]}`} submit="Add" action={add}>
      <Field label="Repository" name="repository" placeholder="acme/app" required />
      <Field
        label="Git refs"
        name="refPattern"
        defaultValue="refs/*"
        hint="refs/* matches every branch, tag and pull request. refs/heads/main matches only the main branch."
        required
      />
      {role === 'MEMBER' && (
        <Field
          type="checkbox"
          name="publish"
          label="The job can also publish"
          hint="Anyone who can push a matching branch or tag can then publish. A pull request's job can only read."
        />
      )}
    </DialogButton>
  );
}

type Rule = NonNullable<NonNullable<ServiceRulesQuery['user']>['serviceAccountRules']>[number];

function RuleRow({ userId, rule: { id, repositoryId, ...rule } }: { userId: string; rule: Rule }): ReactNode {
  const { repository, refPattern, scopes } = rule;
  return (
    <li>
      <div className="grow">
        <div className="title">
          {repository} <Badge>{repositoryId ? `pinned to id ${repositoryId}` : 'not pinned yet'}</Badge>
        </div>
        <small>
          {refPattern} · can {scopes.map(inWords).join(' and ')}
        </small>
      </div>
      <div className="buttons">
        {repositoryId && (
          <UnpinButton repository={repository} action={() => request(AddServiceRule, { input: { userId, ...rule } })} />
        )}
        <DialogButton
          label="Remove"
          title={`Remove the rule for ${repository} (${refPattern})`}
          submit="Remove"
          isDangerous
          action={() => request(RemoveServiceRule, { input: { userId, id } })}
        >
          <p>CI jobs immediately lose the access that this rule gave them.</p>
        </DialogButton>
      </div>
    </li>
  );
}
