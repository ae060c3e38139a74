import { useState, type ReactNode } from 'react';
import { useData } from '../api/hooks';
import { found, request } from '../api/request';
import { useSession } from '../api/session';
import { DialogButton, Select, type Values } from '../components/forms';
import { Section } from '../components/page';
import { Loaded } from '../components/states';
import { count, someNames } from '../components/text';
import { graphql } from '../generated';
import type { Visibility } from '../generated/graphql';
import type { Package } from './overview';
import { Readers } from './readers';

const PreviewVisibility = graphql(`
  query PreviewVisibility($name: String!, $visibility: Visibility!, $isServerAdmin: Boolean!) {
    package(name: $name) {
      visibilityPreview(visibility: $visibility) {
        anonymousLosesAccess
        losingUserCount
        losingUsers(first: 10) @include(if: $isServerAdmin) {
          nodes {
            email
          }
        }
        dependents(first: 20) {
          totalCount
          nodes {
            name
          }
        }
        hiddenDependentCount
        unreachableDependencies
      }
    }
  }
`);
const SetVisibility = graphql(`
  mutation SetVisibility($input: SetVisibilityInput!) {
    setVisibility(input: $input) {
      __typename
    }
  }
`);
const CHOICES: Record<Visibility, string> = {
  RESTRICTED: 'Restricted: its owners and readers',
  INTERNAL: 'Internal: every user except guests',
  PUBLIC: 'Public: anyone',
};

export function VisibilitySection({ pkg }: { pkg: Package }): ReactNode {
  const { server } = useSession();
  const everyone = server?.allowsAnonymousRead
    ? 'Anyone who can reach this server can read this package.'
    : 'Viewers, members and admins can read this package. A guest must be added as a reader.';
  const hints: Record<Visibility, string> = {
    RESTRICTED: 'Only its owners, the readers below and server admins can read this package.',
    INTERNAL: everyone,
    PUBLIC: server?.allowsPublicPackages
      ? 'Anyone can read this package without signing in.'
      : `Public packages are switched off. ${everyone}`,
  };
  const save = ({ text }: Values): Promise<unknown> =>
    request(SetVisibility, { input: { package: pkg.name, visibility: text('visibility') as Visibility } });
  return (
    <>
      <Section
        title="Visibility"
        hint={
          <>
            <strong>{CHOICES[pkg.visibility].replace(/:.*/, '.')}</strong> {hints[pkg.visibility]}
          </>
        }
        actions={
          <DialogButton
            label="Change visibility"
            title="Change visibility"
            submit="Change"
            action={save}
            done="Changed the visibility."
          >
            <Choice pkg={pkg} />
          </DialogButton>
        }
      />
      <Readers pkg={pkg} />
    </>
  );
}

function Choice({ pkg }: { pkg: Package }): ReactNode {
  const { server } = useSession();
  const [visibility, setVisibility] = useState(pkg.visibility);
  const { PUBLIC, ...others } = CHOICES;
  if (server?.allowsAnonymousRead) others.INTERNAL = 'Internal: anyone who can reach this server';
  const offersPublic = pkg.visibility === 'PUBLIC' || (pkg.viewerCanModerate && server?.allowsPublicPackages);
  return (
    <>
      <Select
        label="Who can read this package"
        name="visibility"
        options={offersPublic ? { ...others, PUBLIC } : others}
        value={visibility}
        onChange={(event) => setVisibility(event.target.value as Visibility)}
      />
      {pkg.viewerCanModerate && !server?.allowsPublicPackages && (
        <p className="muted">
          To allow public packages, restart the server with <code>PUBGATE_PUBLIC_PACKAGES=true</code>.
        </p>
      )}
      <div role="status">{visibility !== pkg.visibility && <Preview pkg={pkg} visibility={visibility} />}</div>
    </>
  );
}

const listOf = (names: string[], total: number): string => (names.length === 0 ? '' : `: ${someNames(names, total)}`);

function Preview({ pkg, visibility }: { pkg: Package; visibility: Visibility }): ReactNode {
  const variables = { name: pkg.name, visibility, isServerAdmin: pkg.viewerCanModerate };
  const query = useData(PreviewVisibility, variables, (result) =>
    found(result.package?.visibilityPreview, 'This package'),
  );
  return (
    <Loaded query={query}>
      {({
        anonymousLosesAccess,
        losingUserCount,
        losingUsers,
        dependents,
        hiddenDependentCount,
        unreachableDependencies,
      }) => {
        const affected = dependents.totalCount + hiddenDependentCount;
        const emails = losingUsers?.nodes.map(({ email }) => email) ?? [];
        const warnings = [
          losingUserCount > 0 &&
            `${count(losingUserCount, 'user')} would lose access${listOf(emails, losingUserCount)}.`,
          anonymousLosesAccess && 'People who are not signed in would lose access.',
          affected > 0 &&
            `Readers of ${count(affected, 'package')} would lose a dependency${listOf(
              dependents.nodes.map(({ name }) => name),
              affected,
            )}.`,
          unreachableDependencies.length > 0 &&
            `People who are not signed in cannot download these dependencies${listOf(unreachableDependencies, 0)}.`,
        ].filter((warning) => warning !== false);
        return (
          <div className={`banner stacked ${warnings.length > 0 ? 'warning' : ''}`}>
            {visibility === 'PUBLIC' && <strong>Anyone will be able to download every version.</strong>}
            {visibility === 'INTERNAL' && pkg.visibility === 'RESTRICTED' && (
              <strong>Every user except guests will be able to download every version.</strong>
            )}
            {warnings.length === 0 && <span>Nobody would lose access.</span>}
            {warnings.map((warning) => (
              <span key={warning}>{warning}</span>
            ))}
            {visibility === 'RESTRICTED' && (
              <small>Server admins keep access, but their tokens need the admin scope.</small>
            )}
            {affected + unreachableDependencies.length > 0 && (
              <small>
                If dart pub cannot download a dependency, it may silently choose an older version of the package that
                needs it.
              </small>
            )}
          </div>
        );
      }}
    </Loaded>
  );
}
