import { useState, type ReactNode } from 'react';
import { useData } from '../api/hooks';
import { request } from '../api/request';
import { ActionButton, DialogButton, Field, type Values } from '../components/forms';
import { Section } from '../components/page';
import { PersonField, UserBadges } from '../components/people';
import { Empty, Loaded } from '../components/states';
import { Badge, inWords } from '../components/text';
import { graphql } from '../generated/gql';
import type { ReaderInput } from '../generated/graphql';
import type { Package } from './overview';

const PackageReaders = graphql(`
  query PackageReaders($name: String!) {
    package(name: $name) {
      readers {
        email
        isEmailVerified
        isGuest
        publisherId
        displayName
      }
    }
  }
`);
const UnreadableDependencies = graphql(`
  query UnreadableDependencies($name: String!, $email: String, $publisherId: ID) {
    package(name: $name) {
      unreadableDependencies(email: $email, publisherId: $publisherId) {
        name
        package {
          viewerCanAdminister
        }
      }
    }
  }
`);
const AddReader = graphql(`
  mutation AddReader($input: ReaderInput!) {
    addReader(input: $input) {
      __typename
    }
  }
`);
const RemoveReader = graphql(`
  mutation RemoveReader($input: ReaderInput!) {
    removeReader(input: $input) {
      __typename
    }
  }
`);

/** A publisher's id never contains an @. */
const readerOf = (text: string): Omit<ReaderInput, 'package'> =>
  text.includes('@') ? { email: text } : { publisherId: text };

export function Readers({ pkg: { name, visibility } }: { pkg: Package }): ReactNode {
  const query = useData(PackageReaders, { name }, (result) => result.package?.readers ?? []);
  async function add({ text, list }: Values): Promise<void> {
    const reader = text('reader').trim();
    // The form can be submitted before the check has answered.
    if (text('checked') !== reader) {
      const { package: pkg } = await request(UnreadableDependencies, { name, ...readerOf(reader) });
      if (pkg?.unreadableDependencies?.length)
        throw new Error('Check the dependencies above, and then click Add again.');
    }
    for (const each of [name, ...list('dependency')])
      await request(AddReader, { input: { package: each, ...readerOf(reader) } });
  }
  return (
    <Section
      title="Readers"
      hint={
        visibility !== 'RESTRICTED' &&
        `While the package is ${inWords(visibility)}, this list matters only for guests. If you plan to restrict the package, first add everyone who should keep access.`
      }
      actions={
        <DialogButton label="Add reader" title="Add reader" submit="Add" action={add}>
          <ReaderField name={name} />
        </DialogButton>
      }
    >
      <Loaded query={query}>
        {(readers) =>
          readers.length === 0 ? (
            <Empty>No readers have been added. The owners can always read the package.</Empty>
          ) : (
            <ul className="rows">
              {readers.map(({ email, publisherId, displayName, isEmailVerified, isGuest }) => (
                <li key={email ?? publisherId}>
                  <div className="grow">
                    <div className="title">
                      {displayName} {publisherId && <Badge>publisher</Badge>}{' '}
                      <UserBadges of={{ email, isEmailVerified, isGuest }} />
                    </div>
                    <small>{email ?? publisherId}</small>
                  </div>
                  <ActionButton
                    label={`Remove the reader ${email ?? publisherId}`}
                    action={() => request(RemoveReader, { input: { package: name, email, publisherId } })}
                    done={`Removed ${email ?? publisherId}.`}
                  >
                    Remove
                  </ActionButton>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}

function ReaderField({ name }: { name: string }): ReactNode {
  const [reader, setReader] = useState('');
  return (
    <>
      <PersonField
        label="Email or publisher"
        name="reader"
        hint="Enter a publisher's ID to give all of its members access."
        onChange={(event) => setReader(event.target.value.trim())}
        required
      />
      <div role="status">{reader && <MissingDependencies name={name} reader={reader} />}</div>
    </>
  );
}

/** A guest cannot resolve a package without its dependencies, so this offers to share those too. */
function MissingDependencies({ name, reader }: { name: string; reader: string }): ReactNode {
  const { data: missing = [] } = useData(
    UnreadableDependencies,
    { name, ...readerOf(reader) },
    (result) => result.package?.unreadableDependencies ?? [],
  );
  const own = missing.filter((each) => each.package?.viewerCanAdminister).map((each) => each.name);
  const others = missing.map((each) => each.name).filter((each) => !own.includes(each));
  return (
    missing.length > 0 && (
      <div className="banner warning stacked">
        <input type="hidden" name="checked" value={reader} />
        <strong>A guest also needs these dependencies, or dart pub cannot resolve {name}.</strong>
        {own.map((each) => (
          <Field key={each} type="checkbox" name="dependency" value={each} label={`Also share ${each}`} />
        ))}
        {others.length > 0 && (
          <span>
            You cannot share {others.join(', ')}. For a package of this registry, ask its owners to add {reader} as a
            reader. For a package from pub.dev, remove its <code>hosted:</code> line and publish again, because a guest
            cannot use the proxy.
          </span>
        )}
      </div>
    )
  );
}
