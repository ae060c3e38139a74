import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useData } from '../api/hooks';
import { request } from '../api/request';
import { useHostedUrl, useSession } from '../api/session';
import { ActionButton, DialogButton, Field, Select, type Values } from '../components/forms';
import { RulesStay } from '../components/left-rules';
import { Section } from '../components/page';
import { Empty, Loaded } from '../components/states';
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
  const [query, providers] = [useRules(name), useSession().server?.ciProviders ?? []];
  const none =
    providers.length > 0
      ? 'It has no rules.'
      : "It is switched off. This server's operator can set PUBGATE_GITHUB_ISSUER or PUBGATE_GITLAB_ISSUER.";
  return (
    <Section
      title="Trusted publishing"
      hint={
        isRequired
          ? 'Only a CI job that matches a rule can publish. The tokens of people are refused.'
          : 'A CI job that matches a rule publishes with no stored secret.'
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
              {none} {isRequired && 'So nobody can publish this package.'}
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
        hint="Whoever can push such a tag to it can publish."
        required
      />
      <Field
        label="Tag pattern"
        name="tagPattern"
        defaultValue="v{{version}}"
        hint={`Where a repository has several packages: ${name}-v{{version}}`}
        required
      />
      <Field label="Environment" name="environment" hint="Optional. The job must run in it." />
      <Field label="Workflow file" name="workflow" hint="Optional, such as publish.yml or .gitlab-ci.yml." />
    </DialogButton>
  );
}

function Workflow({
  rule,
  latest: { usesFlutter, pubspec },
}: {
  rule: RuleFragment;
  latest: Package['latest'];
}): ReactNode {
  const [folder, setFolder] = useState(folderIn((pubspec as { repository?: unknown }).repository));
  const { file, text } = workflowFor(rule, { url: useHostedUrl(), usesFlutter, folder });
  return (
    <details open={!rule.repositoryId}>
      <summary>
        Paste into <code>{file}</code>
      </summary>
      <Field
        label="The package's folder in the repository"
        value={folder}
        onChange={(event) => setFolder(event.target.value)}
        hint="Check this guess, such as packages/core. Leave it empty if pubspec.yaml is at the root."
      />
      {isFolder(folder) ? (
        <Snippet label="the workflow">{text}</Snippet>
      ) : (
        <p className="banner danger" role="alert">
          Write the folder with letters, digits and the characters _ . / - only.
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
          <DialogButton
            label="Unpin"
            title={`Unpin ${repository}`}
            submit="Unpin"
            action={() =>
              request(AddRule, { input: { package: name, provider, repository, tagPattern, environment, workflow } })
            }
          >
            <p>
              Do this after the repository was recreated or moved. The next job to publish from a repository named{' '}
              {repository} pins its id, so check that the name is still yours.
            </p>
          </DialogButton>
        )}
        <DialogButton
          label="Remove"
          title={`Remove the rule for ${repository}`}
          submit="Remove"
          isDangerous
          action={() => request(RemoveRule, { input: { package: name, id } })}
        >
          <p>Its jobs lose their rights at once. The versions that they published stay.</p>
        </DialogButton>
      </div>
      <Workflow rule={rule} latest={latest} />
    </li>
  );
}

/** Before an uploader is removed. */
export function RulesAddedBy({ name, email }: { name: string; email: string }): ReactNode {
  const theirs = useRules(name).data?.filter(({ addedBy }) => addedBy === email) ?? [];
  return theirs.length > 0 && <RulesStay>{theirs.map(({ repository }) => repository).join(', ')}</RulesStay>;
}

/** Before the publisher changes. */
export function RulesGo({ pkg: { name, requiresTrustedPublishing } }: { pkg: Package }): ReactNode {
  const number = useRules(name).data?.length;
  return (
    !!number && (
      <p className="banner warning">
        This removes its {count(number, 'trusted publishing rule')}.
        {requiresTrustedPublishing && ' Nobody can publish it until a new one is added.'}
      </p>
    )
  );
}
