import { Scope } from '../db/entities/accounts';
import type { PackageRow } from '../db/entities/packages';
import { PublisherRole } from '../db/entities/publishers';

/** How the caller stands to the package or publisher that an action is about. */
export interface Standing {
  /** The package's name or the publisher's id. */
  name: string;
  exists: boolean;
  pkg?: PackageRow;
  isUploader?: boolean;
  /** Added as one, by name or through a publisher. */
  isReader?: boolean;
  /** The caller's role in that publisher, or in the package's. */
  publisherRole?: PublisherRole;
}

export interface Rule {
  description: string;
  /** Who has the right, server admins aside. `owners` are those whom `isOwner` picks. */
  holders: 'anyone' | 'readers' | 'users' | 'owners' | 'nobody';
  isOwner?: (standing: Standing | null) => boolean;
  /** What a holder's token needs. Anything but `read` is a write, which a package list confines. */
  scope: Scope;
  subject?: 'package' | 'publisher';
  /** Whether server admins hold it too, given the `admin` scope. */
  adminsToo?: boolean;
  /** Whether a trusted CI job holds it too, for the packages of its rules. */
  ciToo?: boolean;
  /** Whether it applies to a package that is deleted or does not exist. */
  reachesDeleted?: boolean;
  /** Whether a token with a package list may do it, although it is about no package. */
  ignoresPackageList?: boolean;
}

const isLive = (standing: Standing | null): standing is Standing => !!standing?.exists && !standing.pkg?.deletedAt;

const isPublisherAdmin = (standing: Standing | null): boolean => standing?.publisherRole === PublisherRole.ADMIN;

export const isPackageAdmin = (standing: Standing | null): boolean =>
  standing?.pkg?.publisherId ? isPublisherAdmin(standing) : standing?.isUploader === true;

/** A name that is not live is open to all here; publishing itself refuses one that is held. */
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
      'Any user, and anonymous readers if the server allows them. A list holds only what the caller may read.',
    holders: 'readers',
    scope: Scope.READ,
  },
  READ_PACKAGE: {
    description: "Those whom the package's `Visibility` lets read it.",
    holders: 'readers',
    scope: Scope.READ,
    subject: 'package',
    reachesDeleted: true,
  },
  SIGNED_IN: { description: 'Any user.', holders: 'users', scope: Scope.READ },
  MANAGE_ACCOUNT: {
    description: 'Any user, for their own account. Scope `manage`.',
    holders: 'users',
    scope: Scope.MANAGE,
    ignoresPackageList: true,
  },
  REVOKE_CREDENTIAL: {
    description: 'Any user, for their own, with the scope `manage`; and server admins, for those whom they manage.',
    holders: 'users',
    scope: Scope.MANAGE,
    adminsToo: true,
    ignoresPackageList: true,
  },
  BEGIN_UPLOAD: {
    description: 'Any user but a viewer, with the scope `publish`; and a trusted CI job.',
    ciToo: true,
    holders: 'owners',
    isOwner: () => true,
    scope: Scope.PUBLISH,
    ignoresPackageList: true,
  },
  PUBLISH: {
    description:
      "The package's uploaders or, while it has a publisher, that publisher's members, with the scope `publish`, unless it requires trusted publishing; and a CI job that it trusts.",
    ciToo: true,
    holders: 'owners',
    isOwner: isPublishingOwner,
    scope: Scope.PUBLISH,
    subject: 'package',
    reachesDeleted: true,
  },
  ADMINISTER_PACKAGE: {
    description:
      "The package's admins: its uploaders or, while it has a publisher, that publisher's admins; and server admins. Scope `manage`.",
    ...forPackageAdmins,
    scope: Scope.MANAGE,
  },
  INSPECT_PACKAGE: { description: "The package's admins, to read.", ...forPackageAdmins, scope: Scope.READ },
  RESTORE_PACKAGE: {
    description:
      "The package's admins, unless it was deleted by an operation of server admins; and server admins. Scope `manage`.",
    ...forPackageAdmins,
    isOwner: (standing) => isPackageAdmin(standing) && !standing?.pkg?.isDeletedByAdmin,
    scope: Scope.MANAGE,
    reachesDeleted: true,
  },
  READ_LOG: {
    description:
      "The package's admins, also once it is deleted; and server admins, who alone may read beyond one package.",
    ...forPackageAdmins,
    scope: Scope.READ,
    reachesDeleted: true,
  },
  MODERATE_PACKAGE: {
    description: 'Server admins, for one package. Scope `admin`.',
    ...forServerAdmins,
    scope: Scope.ADMIN,
    subject: 'package',
  },
  MODERATE_TRASH: {
    description: 'Server admins, for one package, deleted or not. Scope `admin`.',
    ...forServerAdmins,
    scope: Scope.ADMIN,
    subject: 'package',
    reachesDeleted: true,
  },
  ADMINISTER_PUBLISHER: {
    description: "The publisher's admins, and server admins. Scope `manage`.",
    ...forPublisherAdmins,
    scope: Scope.MANAGE,
  },
  INSPECT_PUBLISHER: {
    description: "The publisher's admins, to read; and server admins, who alone may read beyond one publisher.",
    ...forPublisherAdmins,
    scope: Scope.READ,
  },
  TRANSFER_TO_PUBLISHER: {
    description: 'The admins of the publisher that is to own a package, and server admins. Scope `manage`.',
    ...forPublisherAdmins,
    scope: Scope.MANAGE,
    ignoresPackageList: true,
  },
  INSPECT_SERVER: { description: 'Server admins, to read. Scope `admin`.', ...forServerAdmins, scope: Scope.READ },
  ADMINISTER_SERVER: { description: 'Server admins, to write. Scope `admin`.', ...forServerAdmins, scope: Scope.ADMIN },
} satisfies Record<string, Rule>;

export type Action = keyof typeof rules;

/** Who may do what. `policy.ts` applies this table; nothing else decides a right. */
export const RULES: Record<Action, Rule> = rules;
