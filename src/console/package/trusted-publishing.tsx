import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useData } from '../api/hooks';
import { request } from '../api/request';
import { useHostedUrl, useSession } from '../api/session';
import { ActionButton, DialogButton, Field, Select, type Values } from '../components/forms';
import { RemainingRulesWarning } from '../components/left-rules';
import { Section } from '../components/page';
import { Empty, Loaded } from '../components/states';
import { SwitchedOff } from '../components/switched-off';
import { Badge, count, Snippet, Time } from '../components/text';
import { graphql } from '../generated';
import type { CiProvider, RuleFragment } from '../generated/graphql';
import { PackageRules, type Package } from './overview';
import { CI_NAMES, folderIn, isFolder, workflowFor } from './workflow';

const AddRule = graphql(`
  mutation AddRule($input: AddTrustedPublisherInput!) {
    addTrustedPublisher(input: $input) {
      __typename
    }
  }
`);
const AdoptRule = graphql(`
  mutation AdoptRule($input: TrustedPublisherInput!) {
    adoptTrustedPublisher(input: $input) {
      __typename
    }
  }
`);
const RemoveRule = graphql(`
  mutation RemoveRule($input: TrustedPublisherInput!) {
    removeTrustedPublisher(input: $input) {
      __typename
    }
  }
`);
const SetRequired = graphql(`
  mutation SetRequired($input: SetTrustedPublishingRequiredInput!) {
    setTrustedPublishingRequired(input: $input) {
      __typename
    }
  }
`);

const useRules = (name: string): UseQueryResult<RuleFragment[]> =>
  useData(PackageRules, { name }, (result) => result.package?.trustedPublishers ?? []);

export function TrustedPublishing({
  pkg: { name, requiresTrustedPublishing: isRequired, latest },
}: {
  pkg: Package;
}): ReactNode {
  const query = useRules(name);
  const { server } = useSession();
  const providers = server?.ciProviders ?? [];

  return (
    <Section
      title="Trusted publishing"
      hint={
        isRequired
          ? 'Only a CI job that matches a rule can publish. Users cannot publish with their own tokens.'
          : 'A CI job that matches a rule can publish without a stored secret.'
      }
      actions={
        <div className="buttons">
          {(isRequired || !!query.data?.length) && (
            <ActionButton action={() => request(SetRequired, { input: { package: name, isRequired: !isRequired } })}>
              {isRequired ? 'Let people publish' : 'Require it'}
            </ActionButton>
          )}
          {providers.length > 0 && <NewRule name={name} providers={providers} />}
        </div>
      }
    >
      <Loaded query={query}>
        {(rules) =>
          rules.length === 0 ? (
            <Empty>
              This package has no trusted publishing rules.{' '}
              {isRequired && 'As a result, nobody can publish this package.'}
            </Empty>
          ) : (
            <ul className="rows">
              {rules.map((rule) => (
                <RuleRow key={rule.id} name={name} rule={rule} latest={latest} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {server?.ciProviders.length === 0 && (
        <>
          <SwitchedOff feature="GITHUB" />
          <SwitchedOff feature="GITLAB" />
        </>
      )}
    </Section>
  );
}

function NewRule({ name, providers }: { name: string; providers: CiProvider[] }): ReactNode {
  const add = ({ text }: Values): Promise<unknown> =>
    request(AddRule, {
      input: {
        package: name,
        provider: text('provider') as CiProvider,
        repository: text('repository'),
        tagPattern: text('tagPattern'),
        environment: text('environment'),
        workflow: text('workflow'),
      },
    });
  return (
    <DialogButton label="Add rule" title="Add rule" submit="Add" action={add}>
      <Select
        label="Provider"
        name="provider"
        options={Object.fromEntries(providers.map((each) => [each, CI_NAMES[each]]))}
      />
      <Field
        label="Repository"
        name="repository"
        placeholder="acme/widgets"
        hint="Anyone who can push a matching tag to this repository can publish."
        required
      />
      <Field
        label="Tag pattern"
        name="tagPattern"
        defaultValue="v{{version}}"
        hint={`If the repository has several packages, use a pattern such as ${name}-v{{version}}`}
        required
      />
      <Field
        label="Environment"
        name="environment"
        hint="Optional. Only jobs that run in this CI environment can publish."
      />
      <Field
        label="Workflow file"
        name="workflow"
        hint="Optional. Only jobs from this file can publish. For example: publish.yml or .gitlab-ci.yml."
      />
    </DialogButton>
  );
}

function Workflow({
  rule,
  latest: { usesFlutter, pubspec, provenance },
}: {
  rule: RuleFragment;
  latest: Package['latest'];
}): ReactNode {
  const [folder, setFolder] = useState(folderIn((pubspec as { repository?: unknown }).repository));
  const { file, text } = workflowFor(rule, { url: useHostedUrl(), usesFlutter, folder });
  // A pin alone does not show that the workflow is in place, because a new rule can copy its pin from another package.
  const isInUse = !!rule.repositoryId && !!provenance;
  return (
    <details open={!isInUse}>
      <summary>
        Paste into <code>{file}</code>
      </summary>
      <Field
        label="The package's folder in the repository"
        value={folder}
        onChange={(event) => setFolder(event.target.value)}
        hint="For example: packages/core. Pubgate guesses the folder, so check it. Leave empty if pubspec.yaml is at the root."
      />
      {isFolder(folder) ? (
        <Snippet label="the workflow">{text}</Snippet>
      ) : (
        <p className="banner danger" role="alert">
          The folder must be a relative path that contains only letters, digits and the characters _ . / -
        </p>
      )}
    </details>
  );
}

function RuleRow({ name, rule, latest }: { name: string; rule: RuleFragment; latest: Package['latest'] }): ReactNode {
  const { id, provider, repository, tagPattern, environment, workflow, repositoryId, addedBy, isOrphaned } = rule;

  const conditions = [CI_NAMES[provider], `tags ${tagPattern}`, environment && `environment ${environment}`, workflow];
  return (
    <li className="rule">
      <div className="grow">
        <div className="title">
          {repository} <Badge>{repositoryId ? `pinned to id ${repositoryId}` : 'not pinned yet'}</Badge>{' '}
          {isOrphaned && <Badge tone="warning">orphaned</Badge>}
        </div>
        <div>{conditions.filter(Boolean).join(' · ')}</div>
        <small>
          Added by {addedBy} on <Time value={rule.createdAt} />
        </small>
      </div>
      <div className="buttons">
        {isOrphaned && (
          <DialogButton
            label="Adopt"
            title={`Adopt the rule for ${repository}`}
            submit="Adopt"
            action={() => request(AdoptRule, { input: { package: name, id } })}
          >
            <p>
              {addedBy} is no longer an admin of this package, or their credential was revoked. Until an admin adopts
              the rule, its jobs can publish this package but cannot read the publisher's other restricted packages.
            </p>
          </DialogButton>
        )}
        {repositoryId && (
          <UnpinButton
            repository={repository}
            action={() =>
              request(AddRule, { input: { package: name, provider, repository, tagPattern, environment, workflow } })
            }
          />
        )}
        <DialogButton
          label="Remove"
          title={`Remove the rule for ${repository}`}
          submit="Remove"
          isDangerous
          action={() => request(RemoveRule, { input: { package: name, id } })}
        >
          <p>CI jobs immediately lose the access that this rule gave them. Versions that they published are kept.</p>
        </DialogButton>
      </div>
      <Workflow rule={rule} latest={latest} />
    </li>
  );
}

export const UnpinButton = ({
  repository,
  action,
}: {
  repository: string;
  action: () => Promise<unknown>;
}): ReactNode => (
  <DialogButton label="Unpin" title={`Unpin ${repository}`} submit="Unpin" action={action}>
    <p>
      A rule is pinned to the ID of its repository. Unpin the rule if the repository was recreated or moved. The next
      job that uses the rule from a repository named {repository} pins it again, so check that you still own that name.
    </p>
  </DialogButton>
);

/** Warns that the rules that an uploader added keep working after the uploader is removed. */
export function RulesAddedBy({ name, email }: { name: string; email: string }): ReactNode {
  const theirs = useRules(name).data?.filter(({ addedBy }) => addedBy === email) ?? [];
  return (
    theirs.length > 0 && (
      <RemainingRulesWarning>{theirs.map(({ repository }) => repository).join(', ')}</RemainingRulesWarning>
    )
  );
}

/** Warns that changing the publisher removes the package's rules. */
export function RuleRemovalWarning({ pkg: { name, requiresTrustedPublishing } }: { pkg: Package }): ReactNode {
  const number = useRules(name).data?.length;
  return (
    !!number && (
      <p className="banner warning">
        This removes the package's {count(number, 'trusted publishing rule')}.
        {requiresTrustedPublishing && ' Nobody can publish the package until a new rule is added.'}
      </p>
    )
  );
}
