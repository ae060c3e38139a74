import { Scope } from '../db/entities/accounts';
import type { PackageRow } from '../db/entities/packages';
import { PublisherRole } from '../db/entities/publishers';

/** The caller's relationship to the package or publisher that an action applies to. */
export interface Standing {
  /** The package's name or the publisher's id. */
  name: string;
  exists: boolean;
  pkg?: PackageRow;
  isUploader?: boolean;
  /** Whether the caller was added as a reader, directly or through a publisher. */
  isReader?: boolean;
  /** The caller's role in the publisher. For a package, this is the publisher that owns it. */
  publisherRole?: PublisherRole;
}

export interface Rule {
  description: string;
  /** Who has the right, apart from server admins. `owners` means the users for whom `isOwner` returns true. */
  holders: 'anyone' | 'readers' | 'users' | 'owners' | 'nobody';
  isOwner?: (standing: Standing | null) => boolean;
  /** The scope that the token needs. Every scope except `read` is a write, and a token's package list limits writes. */
  scope: Scope;
  subject?: 'package' | 'publisher';
  /** Whether server admins also have the right. They need the `admin` scope for it. */
  adminsToo?: boolean;
  /** Whether a trusted CI job also has the right, for the packages whose rules it matches. */
  ciToo?: boolean;
  /** Whether guests lack the right, although other users have it. */
  notGuests?: boolean;
  /** Whether service accounts lack the right, although other users have it. */
  notServiceAccounts?: boolean;
  /** Whether the action is possible on a package that is deleted or does not exist. */
  reachesDeleted?: boolean;
  /** Whether a token with a package list may take the action, although the action applies to no package. */
  ignoresPackageList?: boolean;
}

const isLive = (standing: Standing | null): standing is Standing => !!standing?.exists && !standing.pkg?.deletedAt;

const isPublisherAdmin = (standing: Standing | null): boolean => standing?.publisherRole === PublisherRole.ADMIN;

export const isPackageAdmin = (standing: Standing | null): boolean =>
  standing?.pkg?.publisherId ? isPublisherAdmin(standing) : standing?.isUploader === true;

/** Anyone passes this check for a new or deleted package. Publishing itself rejects a name that is still reserved. */
const isPublishingOwner = (standing: Standing | null): boolean =>
  !isLive(standing) || isPackageAdmin(standing) || standing.publisherRole !== undefined;

const forPackageAdmins = { holders: 'owners', isOwner: isPackageAdmin, subject: 'package', adminsToo: true } as const;
const forPublisherAdmins = {
  holders: 'owners',
  isOwner: isPublisherAdmin,
  subject: 'publisher',
  adminsToo: true,
} as const;
const forServerAdmins = { holders: 'nobody', adminsToo: true } as const;

const rules = {
  PUBLIC: { description: 'Anyone.', holders: 'anyone', scope: Scope.READ },
  READ: {
    description:
      'Any user, and anonymous readers if the server allows them. Lists contain only what the caller may read.',
    holders: 'readers',
    scope: Scope.READ,
  },
  READ_PACKAGE: {
    description: 'Anyone who may read the package under its `Visibility`.',
    holders: 'readers',
    scope: Scope.READ,
    subject: 'package',
    reachesDeleted: true,
  },
  SIGNED_IN: { description: 'Any signed-in user.', holders: 'users', scope: Scope.READ },
  SEE_USERS: {
    description: 'Any signed-in user except a guest.',
    holders: 'users',
    notGuests: true,
    scope: Scope.READ,
  },
  MANAGE_ACCOUNT: {
    description: 'Any user except a service account, for their own account. Needs the `manage` scope.',
    notServiceAccounts: true,
    holders: 'users',
    scope: Scope.MANAGE,
    ignoresPackageList: true,
  },
  CREATE_TOKEN: {
    description:
      'Any user except a service account, for their own account, with the `manage` scope. Also server admins, for a service account.',
    holders: 'users',
    notServiceAccounts: true,
    scope: Scope.MANAGE,
    adminsToo: true,
    ignoresPackageList: true,
  },
  REVOKE_CREDENTIAL: {
    description:
      'Any user except a service account, for their own tokens and sessions, with the `manage` scope. Also server admins, for the users that they manage.',
    holders: 'users',
    notServiceAccounts: true,
    scope: Scope.MANAGE,
    adminsToo: true,
    ignoresPackageList: true,
  },
  BEGIN_UPLOAD: {
    description: 'Any user except a guest or a viewer, with the `publish` scope. Also a trusted CI job.',
    ciToo: true,
    holders: 'owners',
    isOwner: () => true,
    scope: Scope.PUBLISH,
    ignoresPackageList: true,
  },
  PUBLISH: {
    description:
      "The package's uploaders or, if the package has a publisher, that publisher's members. They need the `publish` scope. A CI job that the package trusts may also publish. If the package requires trusted publishing, only such a job may.",
    ciToo: true,
    holders: 'owners',
    isOwner: isPublishingOwner,
    scope: Scope.PUBLISH,
    subject: 'package',
    reachesDeleted: true,
  },
  ADMINISTER_PACKAGE: {
    description:
      "The package's admins, with the `manage` scope, and server admins. A package's admins are its uploaders or, if it has a publisher, that publisher's admins.",
    ...forPackageAdmins,
    scope: Scope.MANAGE,
  },
  INSPECT_PACKAGE: {
    description: "The package's admins and server admins, for reading only.",
    ...forPackageAdmins,
    scope: Scope.READ,
  },
  RESTORE_PACKAGE: {
    description:
      "The package's admins, with the `manage` scope, and server admins. If the package was deleted through an admin-only operation, only server admins.",
    ...forPackageAdmins,
    isOwner: (standing) => isPackageAdmin(standing) && !standing?.pkg?.isDeletedByAdmin,
    scope: Scope.MANAGE,
    reachesDeleted: true,
  },
  READ_LOG: {
    description:
      "The package's admins, even after the package is deleted, and server admins. Only server admins may read more than one package's activity at once.",
    ...forPackageAdmins,
    scope: Scope.READ,
    reachesDeleted: true,
  },
  MODERATE_PACKAGE: {
    description: 'Server admins, for one package. Needs the `admin` scope.',
    ...forServerAdmins,
    scope: Scope.ADMIN,
    subject: 'package',
  },
  MODERATE_TRASH: {
    description: 'Server admins, for one package, even if it is deleted. Needs the `admin` scope.',
    ...forServerAdmins,
    scope: Scope.ADMIN,
    subject: 'package',
    reachesDeleted: true,
  },
  ADMINISTER_PUBLISHER: {
    description: "The publisher's admins, with the `manage` scope, and server admins.",
    ...forPublisherAdmins,
    scope: Scope.MANAGE,
  },
  INSPECT_PUBLISHER: {
    description:
      "The publisher's admins and server admins, for reading only. Only server admins may read across publishers.",
    ...forPublisherAdmins,
    scope: Scope.READ,
  },
  TRANSFER_TO_PUBLISHER: {
    description: 'The admins of the publisher that receives a package, with the `manage` scope, and server admins.',
    ...forPublisherAdmins,
    scope: Scope.MANAGE,
    ignoresPackageList: true,
  },
  INSPECT_SERVER: {
    description: 'Server admins, for reading. Needs the `admin` scope.',
    ...forServerAdmins,
    scope: Scope.READ,
  },
  ADMINISTER_SERVER: {
    description: 'Server admins, for making changes. Needs the `admin` scope.',
    ...forServerAdmins,
    scope: Scope.ADMIN,
  },
} satisfies Record<string, Rule>;

export type Action = keyof typeof rules;

/** Who may do what. `policy.ts` applies this table, and no other code decides a right. */
export const RULES: Record<Action, Rule> = rules;
