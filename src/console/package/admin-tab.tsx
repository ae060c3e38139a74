import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { request } from '../api/request';
import { useSession } from '../api/session';
import { ActionButton, DialogButton, Field, Form, type Values } from '../components/forms';
import { useNotify } from '../components/notices';
import { Section } from '../components/page';
import { packagePath, Status } from '../components/text';
import { restore } from '../components/trash';
import { graphql } from '../generated';
import { Advisories } from './advisories';
import { Downloaders } from './downloaders';
import { Impact } from './impact';
import type { Package } from './overview';
import { PublisherSection, Uploaders } from './owners';
import { TrustedPublishing } from './trusted-publishing';
import { VersionActions } from './version-actions';
import { Versions } from './versions';
import { VisibilitySection } from './visibility';

const UpdateOptions = graphql(`
  mutation UpdateOptions($input: UpdatePackageOptionsInput!) {
    updatePackageOptions(input: $input) {
      __typename
    }
  }
`);
const RegenerateDocs = graphql(`
  mutation RegenerateDocs($input: PackageInput!) {
    regenerateDocs(input: $input) {
      __typename
    }
  }
`);
const DeletePackage = graphql(`
  mutation DeletePackage($input: PackageInput!) {
    deletePackage(input: $input) {
      name
    }
  }
`);
const AdminDeletePackage = graphql(`
  mutation AdminDeletePackage($input: PackageInput!) {
    adminDeletePackage(input: $input) {
      name
    }
  }
`);

export function AdminTab({ pkg }: { pkg: Package }): ReactNode {
  return (
    <>
      <Options pkg={pkg} />
      <VisibilitySection pkg={pkg} />
      <PublisherSection pkg={pkg} />
      <Uploaders pkg={pkg} />
      <TrustedPublishing pkg={pkg} />
      <Section
        title="Versions"
        hint="dart pub does not choose a retracted version, but still downloads it if a lock file pins it."
      >
        <Versions pkg={pkg} actions={(version) => <VersionActions pkg={pkg} row={version} />} />
      </Section>
      <Advisories pkg={pkg} />
      {pkg.viewerCanModerate && (
        <Section
          title="API docs"
          hint={
            <span role="status">
              Version {pkg.latest.version}: <Status value={pkg.latest.docs.status} />
            </span>
          }
          actions={
            <ActionButton
              action={() => request(RegenerateDocs, { input: { package: pkg.name } })}
              done={`Queued new API docs for ${pkg.latest.version}.`}
            >
              Regenerate docs
            </ActionButton>
          }
        />
      )}
      <Deletion pkg={pkg} />
    </>
  );
}

function Options({ pkg }: { pkg: Package }): ReactNode {
  const { name, isDiscontinued, replacedBy, isUnlisted } = pkg;
  const save = ({ text, has }: Values): Promise<unknown> =>
    request(UpdateOptions, {
      input: {
        package: name,
        isDiscontinued: has('discontinued'),
        replacedBy: text('replacedBy').trim() || null,
        isUnlisted: has('unlisted'),
      },
    });
  return (
    <Section title="Options">
      {/* The key resets the form when the saved options change, so that it shows another user's changes. */}
      <Form
        key={[name, isDiscontinued, replacedBy, isUnlisted].join()}
        submit="Save options"
        action={save}
        done="Saved the options."
      >
        <Field
          type="checkbox"
          name="unlisted"
          label="Unlisted"
          defaultChecked={isUnlisted}
          hint="Hides the package from search and browsing. Users who know its name can still use it."
        />
        <Field
          type="checkbox"
          name="discontinued"
          label="Discontinued"
          defaultChecked={isDiscontinued}
          hint="Tells users that the package is no longer maintained. They can still download it."
        />
        <Field
          name="replacedBy"
          label="Replaced by"
          defaultValue={replacedBy ?? ''}
          hint="Optional. The package to use instead. Shown only while this package is discontinued."
        />
        {replacedBy && !pkg.replacement && (
          <p className="banner warning" role="status">
            {replacedBy} is not on this server, or you do not have access to it. Check the spelling, unless the package
            is on another server.
          </p>
        )}
      </Form>
    </Section>
  );
}

function Deletion({ pkg: { name, viewerCanModerate } }: { pkg: Package }): ReactNode {
  const { server } = useSession();
  const notify = useNotify();
  const [, navigate] = useLocation();
  async function remove({ has }: Values): Promise<void> {
    const variables = { input: { package: name } };
    await (has('asAdmin') ? request(AdminDeletePackage, variables) : request(DeletePackage, variables));
    navigate('/my');
    notify({ text: `Deleted ${name}.`, undo: () => restore(name).then(() => navigate(packagePath(name))) });
  }
  const consequence = `Downloads of all versions stop immediately, even for lock files that pin them. You can restore the package for ${server?.trashDays} days, and its name stays reserved.`;
  return (
    <Section
      title="Delete"
      hint={consequence}
      actions={
        <DialogButton
          label="Delete package"
          title={`Delete package ${name}`}
          submit="Delete"
          isDangerous
          confirmText={name}
          action={remove}
        >
          <p>{consequence}</p>
          <Impact name={name} />
          <Downloaders name={name} />
          {viewerCanModerate && <Field type="checkbox" name="asAdmin" label="Only server admins may restore it" />}
        </DialogButton>
      }
    />
  );
}
