import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useData, useList } from '../api/hooks';
import { found, request } from '../api/request';
import { useSession } from '../api/session';
import { DialogButton, Field, type Values } from '../components/forms';
import { packageRow } from '../components/package-row';
import { Page, Section } from '../components/page';
import { List, Loaded } from '../components/states';
import { count } from '../components/text';
import { graphql } from '../generated';
import { Members } from './members';
import { Group } from './publisher-group';

const AllPublishers = graphql(`
  query AllPublishers($after: String) {
    publishers(after: $after) {
      nodes {
        id
        displayName
        packages(first: 0) {
          totalCount
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const OnePublisher = graphql(`
  query OnePublisher($id: ID!) {
    publisher(id: $id) {
      displayName
      viewerCanAdminister
    }
  }
`);

const PublisherPackages = graphql(`
  query PublisherPackages($id: ID!, $after: String) {
    publisher(id: $id) {
      packages(after: $after) {
        nodes {
          ...PackageRow
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const CreatePublisher = graphql(`
  mutation CreatePublisher($input: CreatePublisherInput!) {
    createPublisher(input: $input) {
      __typename
    }
  }
`);
const RenamePublisher = graphql(`
  mutation RenamePublisher($input: RenamePublisherInput!) {
    renamePublisher(input: $input) {
      __typename
    }
  }
`);
const DeletePublisher = graphql(`
  mutation DeletePublisher($input: PublisherInput!) {
    deletePublisher(input: $input) {
      id
    }
  }
`);

export const PublishersPage = (): ReactNode => (
  <Page title="Publishers" actions={<NewPublisher />}>
    <PublisherList />
  </Page>
);

export function PublisherList(): ReactNode {
  const query = useList(AllPublishers, {}, (result) => result.publishers);
  const { isSignedOut, isGuest } = useSession();
  return (
    <List
      query={query}
      empty={
        isSignedOut
          ? 'Sign in to see the publishers.'
          : isGuest
            ? 'No publisher has shared a package with you.'
            : 'There are no publishers yet. A server admin creates one for each team that owns packages.'
      }
    >
      {({ id, displayName, packages }) => (
        <li key={id}>
          <div className="grow title">
            <Link href={`/publishers/${id}`}>{displayName}</Link> <span className="version">{id}</span>
          </div>
          <small>{count(packages.totalCount, 'package')}</small>
        </li>
      )}
    </List>
  );
}

export function NewPublisher(): ReactNode {
  const { server } = useSession();
  const [, navigate] = useLocation();
  async function create({ text }: Values): Promise<void> {
    const id = text('id').trim();
    await request(CreatePublisher, { input: { id, displayName: text('name') } });
    navigate(`/publishers/${id}`);
  }
  return (
    server?.viewerCanAdminister && (
      <DialogButton label="New publisher" title="New publisher" submit="Create" action={create}>
        <Field
          label="ID"
          name="id"
          hint="Use lower-case letters, digits, hyphens and dots. You cannot change the ID later."
          required
        />
        <Field label="Display name" name="name" required />
      </DialogButton>
    )
  );
}

export function PublisherPage({ id }: { id: string }): ReactNode {
  const { server, viewer, isGuest } = useSession();
  const seesUsers = !!viewer && !isGuest;
  const [, navigate] = useLocation();
  const query = useData(OnePublisher, { id }, (result) => found(result.publisher, `The publisher ${id}`));
  const packages = useList(
    PublisherPackages,
    { id },
    (result) => found(result.publisher, `The publisher ${id}`).packages,
  );
  const { displayName = id, viewerCanAdminister = false } = query.data ?? {};

  const actions = viewerCanAdminister && (
    <div className="buttons">
      <DialogButton
        label="Rename"
        title={`Rename ${id}`}
        submit="Save"
        action={({ text }) => request(RenamePublisher, { input: { publisherId: id, displayName: text('name') } })}
      >
        <Field label="Display name" name="name" defaultValue={displayName} required />
      </DialogButton>
      {server?.viewerCanAdminister && (
        <DialogButton
          label="Delete"
          title={`Delete ${id}`}
          submit="Delete"
          isDangerous
          done={`Deleted ${id}.`}
          action={() => request(DeletePublisher, { input: { publisherId: id } }).then(() => navigate('/publishers'))}
        >
          <p>Its members keep their accounts. A publisher that still owns a package cannot be deleted.</p>
        </DialogButton>
      )}
    </div>
  );

  return (
    <Page title={displayName} actions={actions}>
      <Loaded query={query}>
        {() => (
          <>
            <Section
              title="Packages"
              hint={
                server?.viewerCanAdminister && (
                  <>
                    To find unlisted packages, see <Link href="/admin/packages">all packages</Link>.
                  </>
                )
              }
            >
              <List query={packages} empty="This publisher has no listed packages.">
                {packageRow}
              </List>
            </Section>
            {seesUsers && <Members publisherId={id} canManage={viewerCanAdminister} />}
            {seesUsers && server?.offersSingleSignOn && <Group publisherId={id} canManage={viewerCanAdminister} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
