import { useEffect, useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useList } from '../api/hooks';
import { request } from '../api/request';
import { DialogButton, Select } from '../components/forms';
import { Section } from '../components/page';
import { PersonField, UserBadges } from '../components/people';
import { Empty, Loaded } from '../components/states';
import { Badge } from '../components/text';
import { graphql } from '../generated';
import { type Package } from './overview';
import { RuleRemovalWarning, RulesAddedBy } from './trusted-publishing';

const AddUploader = graphql(`
  mutation AddUploader($input: UploaderInput!) {
    addUploader(input: $input) {
      __typename
    }
  }
`);
const RemoveUploader = graphql(`
  mutation RemoveUploader($input: UploaderInput!) {
    removeUploader(input: $input) {
      __typename
    }
  }
`);
const SetPublisher = graphql(`
  mutation SetPublisher($input: SetPublisherInput!) {
    setPublisher(input: $input) {
      __typename
    }
  }
`);
const ClearPublisher = graphql(`
  mutation ClearPublisher($input: PackageInput!) {
    clearPublisher(input: $input) {
      __typename
    }
  }
`);
const PublisherChoices = graphql(`
  query PublisherChoices($after: String) {
    publishers(first: 100, after: $after) {
      nodes {
        id
        displayName
        viewerCanAdminister
        canPublish
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function Uploaders({ pkg }: { pkg: Package }): ReactNode {
  const { name, publisher } = pkg;
  const uploaders = pkg.uploaders ?? [];
  return (
    <Section
      title="Uploaders"
      hint={
        publisher
          ? `Uploaders' permissions are suspended while ${publisher.displayName} owns the package.`
          : 'Uploaders can publish versions and administer this package.'
      }
      actions={
        <DialogButton
          label="Add uploader"
          title="Add uploader"
          submit="Add"
          action={({ text }) => request(AddUploader, { input: { package: name, email: text('email') } })}
        >
          <PersonField label="Email" name="email" required />
        </DialogButton>
      }
    >
      {uploaders.length === 0 ? (
        <Empty>This package has no uploaders.</Empty>
      ) : (
        <ul className="rows">
          {uploaders.map(({ userId, email, displayName, hasAccess, isEmailVerified }) => (
            <li key={userId}>
              <div className="grow">
                <div className="title">
                  {displayName} {!hasAccess && <Badge tone="warning">suspended</Badge>}{' '}
                  <UserBadges of={{ email, isEmailVerified }} />
                </div>
                <small>{email}</small>
              </div>
              <DialogButton
                label="Remove"
                title={`Remove ${email}`}
                submit="Remove"
                isDangerous
                done={`Removed ${email}.`}
                action={() => request(RemoveUploader, { input: { package: name, email } })}
              >
                <p>
                  This user immediately loses their permissions as an uploader. Versions that they published are kept.
                </p>
                <RulesAddedBy name={name} email={email} />
              </DialogButton>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}

export function PublisherSection({ pkg }: { pkg: Package }): ReactNode {
  const { name, publisher, visibility } = pkg;
  const readingWarning = visibility === 'RESTRICTED' && (
    <p className="banner warning">
      This package is restricted, so this also changes who can read it. Add anyone who should keep access as a reader.
    </p>
  );
  return (
    <Section
      title="Publisher"
      hint={
        publisher
          ? `${publisher.displayName} owns this package.`
          : 'This package has no publisher, so its uploaders own it.'
      }
      actions={
        <div className="buttons">
          <DialogButton
            label="Set publisher"
            title="Set publisher"
            submit="Move"
            done="Moved the package."
            action={({ text }) => request(SetPublisher, { input: { package: name, publisherId: text('publisher') } })}
          >
            <p>
              The publisher's members will be able to publish this package, and its admins to administer it. The current
              owners lose their permissions.
            </p>
            {readingWarning}
            <RuleRemovalWarning pkg={pkg} />
            <PublisherChoice />
          </DialogButton>
          {publisher && (
            <DialogButton
              label="Clear publisher"
              title="Clear publisher"
              submit="Clear"
              done="The uploaders own the package again."
              action={() => request(ClearPublisher, { input: { package: name } })}
            >
              <p>
                The uploaders get their permissions back, and the members of {publisher.displayName} lose theirs. If no
                uploader is active, you become an uploader.
              </p>
              {readingWarning}
              <RuleRemovalWarning pkg={pkg} />
            </DialogButton>
          )}
        </div>
      }
    />
  );
}

function PublisherChoice(): ReactNode {
  const query = useList(PublisherChoices, {}, (result) => result.publishers);
  const [chosen, setChosen] = useState('');
  const { hasNextPage, isFetching, isError, fetchNextPage } = query;
  useEffect(() => {
    if (hasNextPage && !isFetching && !isError) void fetchNextPage();
  }, [hasNextPage, isFetching, isError, fetchNextPage]);

  return (
    <Loaded query={query}>
      {(publishers) => {
        const choices = publishers
          .filter(({ viewerCanAdminister }) => viewerCanAdminister)
          .map(({ id, displayName }) => [id, `${displayName} (${id})`] as const);
        const none = choices.length > 0 ? 'Choose one' : 'You are not an admin of any publisher';
        return (
          <>
            <Select
              label="Publisher"
              name="publisher"
              options={{ '': none, ...Object.fromEntries(choices) }}
              value={chosen}
              onChange={(event) => setChosen(event.target.value)}
              required
            />
            {publishers.some(({ id, canPublish }) => id === chosen && !canPublish) && (
              <p className="banner warning" role="alert">
                <span>
                  This publisher has no active members, so nobody could publish the package.{' '}
                  <Link href={`/publishers/${chosen}`}>Add a member</Link> first.
                </span>
              </p>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
