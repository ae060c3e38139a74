import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { request } from '../api/request';
import { useSession } from '../api/session';
import { ActionButton, DialogButton } from '../components/forms';
import { useNotify } from '../components/notices';
import { packagePath, Status } from '../components/text';
import { restore } from '../components/trash';
import { graphql } from '../generated';
import { Downloaders } from './downloaders';
import { Impact } from './impact';
import type { Package } from './overview';
import { RetractButton } from './retract-button';
import type { ListedVersion } from './versions';

const Unretract = graphql(`
  mutation Unretract($input: VersionInput!) {
    unretractVersion(input: $input) {
      __typename
    }
  }
`);
const Rescore = graphql(`
  mutation Rescore($input: VersionInput!) {
    rescoreVersion(input: $input) {
      __typename
    }
  }
`);
const DeleteVersion = graphql(`
  mutation DeleteVersion($input: VersionInput!) {
    deleteVersion(input: $input) {
      package {
        name
      }
    }
  }
`);

export function VersionActions({
  pkg: { name, viewerCanModerate },
  row,
}: {
  pkg: Package;
  row: ListedVersion;
}): ReactNode {
  const { server } = useSession();
  const notify = useNotify();
  const [, navigate] = useLocation();
  const { version } = row;
  const input = { package: name, version };
  const adminTab = `${packagePath(name)}/admin`;

  async function remove(): Promise<void> {
    const { deleteVersion } = await request(DeleteVersion, { input });
    navigate(deleteVersion?.package ? adminTab : '/admin/trash');
    notify({ text: `Deleted ${name} ${version}.`, undo: () => restore(name, version).then(() => navigate(adminTab)) });
  }

  return (
    <div className="buttons">
      {viewerCanModerate && (
        <>
          <small role="status">
            score <Status value={row.score.status} />
          </small>
          <ActionButton
            label={`Re-score ${version}`}
            action={() => request(Rescore, { input })}
            done={`Queued a new score for ${version}.`}
          >
            Re-score
          </ActionButton>
        </>
      )}
      {row.isRetracted ? (
        <DialogButton
          label="Un-retract"
          title={`Un-retract ${version}`}
          submit="Un-retract"
          action={() => request(Unretract, { input })}
          done={`${version} is no longer retracted.`}
        >
          <p>dart pub will be able to choose this version again when it resolves dependencies.</p>
          <Impact name={name} version={version} isReturning />
        </DialogButton>
      ) : (
        <RetractButton name={name} version={version} />
      )}
      {viewerCanModerate && (
        <DialogButton
          label="Delete"
          title={`Delete ${version}`}
          submit="Delete"
          isDangerous
          confirmText={name}
          action={remove}
        >
          <p>
            Downloads of this version stop immediately, even for lock files that pin it. You can restore it for{' '}
            {server?.trashDays} days, and its version number stays reserved. If this is the only version, the package is
            deleted too.
          </p>
          <Impact name={name} version={version} />
          <Downloaders name={name} version={version} />
        </DialogButton>
      )}
    </div>
  );
}
