import type { ReactNode } from 'react';
import { useList } from '../api/hooks';
import { request } from '../api/request';
import { graphql } from '../generated';
import { ActionButton, DialogButton } from './forms';
import { List } from './states';
import { Badge, Time } from './text';

const TrashEntries = graphql(`
  query TrashEntries($includeExpired: Boolean, $after: String) {
    trash(includeExpired: $includeExpired, after: $after) {
      nodes {
        id
        packageName
        version
        deletedAt
        deletedBy
        expiresAt
        viewerCanRestore
        viewerCanPurge
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const RestorePackage = graphql(`
  mutation RestorePackage($input: PackageInput!) {
    restorePackage(input: $input) {
      __typename
    }
  }
`);
const RestoreVersion = graphql(`
  mutation RestoreVersion($input: VersionInput!) {
    restoreVersion(input: $input) {
      __typename
    }
  }
`);
const PurgePackage = graphql(`
  mutation PurgePackage($input: PackageInput!) {
    purgePackage(input: $input) {
      name
    }
  }
`);
const PurgeVersion = graphql(`
  mutation PurgeVersion($input: VersionInput!) {
    purgeVersion(input: $input) {
      __typename
    }
  }
`);

export const restore = (name: string, version?: string | null): Promise<unknown> =>
  version
    ? request(RestoreVersion, { input: { package: name, version } })
    : request(RestorePackage, { input: { package: name } });

const purge = (name: string, version?: string | null): Promise<unknown> =>
  version
    ? request(PurgeVersion, { input: { package: name, version } })
    : request(PurgePackage, { input: { package: name } });

export function Trash({ includeExpired }: { includeExpired?: boolean }): ReactNode {
  const query = useList(TrashEntries, { includeExpired }, (result) => result.trash);
  return (
    <List query={query} empty="The trash is empty.">
      {({ id, packageName, version, deletedAt, deletedBy, expiresAt, viewerCanRestore, viewerCanPurge }) => {
        const label = version ? `${packageName} ${version}` : packageName;
        return (
          <li key={id}>
            <div className="grow">
              <div className="title">
                {label} {!expiresAt && <Badge>held</Badge>}
              </div>
              <small>
                Deleted <Time value={deletedAt} />
                {deletedBy && ` by ${deletedBy}`}.{' '}
                {expiresAt ? (
                  <>
                    Its files are kept until <Time value={expiresAt} />.
                  </>
                ) : (
                  'It can no longer be restored.'
                )}
                {expiresAt && !viewerCanRestore && !viewerCanPurge && ' Only a server admin can restore it.'}
              </small>
            </div>
            {viewerCanRestore && (
              <ActionButton
                label={`Restore ${label}`}
                action={() => restore(packageName, version)}
                done={`Restored ${label}.`}
              >
                Restore
              </ActionButton>
            )}
            {viewerCanPurge && (
              <DialogButton
                label="Purge"
                title={`Purge ${label}`}
                submit="Purge for good"
                isDangerous
                confirmText={packageName}
                action={() => purge(packageName, version)}
                done={`Purged ${label}.`}
              >
                <p>
                  This erases the files immediately and cannot be undone. The{' '}
                  {version ? 'version number' : 'package name'} is no longer reserved, so different code can be
                  published under it.
                </p>
              </DialogButton>
            )}
          </li>
        );
      }}
    </List>
  );
}
