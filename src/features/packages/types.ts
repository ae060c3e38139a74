import { Field, ID, registerEnumType } from 'type-graphql';
import { Visibility } from '../../core/db/entities/packages';
import { connectionType } from '../../core/schema/connection';
import { Auth, payloadType, Type, type Class } from '../../core/schema/decorators';
import { EMAIL_VERIFIED } from '../accounts/types';

registerEnumType(Visibility, {
  name: 'Visibility',
  description: 'Who may read a package.',
  valuesConfig: {
    PUBLIC: {
      description:
        'Anyone can read the package, even without signing in. If the server does not allow public packages, this is the same as `INTERNAL`.',
    },
    INTERNAL: {
      description:
        'Every signed-in user can read the package. Anonymous users can too, if the server allows anonymous reading.',
    },
    RESTRICTED: {
      description:
        "Only the package's owners (its publisher's members, or else its uploaders), its `readers` and server admins can read it. A server admin needs a session, or a token with the `admin` scope.",
    },
  },
});

@Type('Package', 'A Dart or Flutter package.')
export class Package {
  @Field(() => ID, {
    description: "The package's id. A package that reuses the name of a purged package has a new id.",
  })
  id!: string;

  @Field({ description: "The package's name, as in its pubspec." })
  name!: string;

  @Field({
    description:
      'Whether the package is no longer maintained. A discontinued package can still be found, downloaded and published.',
  })
  isDiscontinued!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'The name of the package to use instead. `dart pub` shows it only while this package is discontinued.',
  })
  replacedBy!: string | null;

  @Field({
    description:
      'Whether the package is hidden from search and browsing. An unlisted package is still available by its exact name.',
  })
  isUnlisted!: boolean;

  @Field(() => Visibility, { description: 'Who may read the package.' })
  visibility!: Visibility;

  @Field({
    description:
      'Whether only CI jobs that match its `trustedPublishers` may publish the package. If true, users cannot publish it.',
  })
  requiresTrustedPublishing!: boolean;

  @Field({ description: 'When the package was first published.' })
  createdAt!: Date;
}

@Type('Version', 'One published version of a package. Its bytes never change.')
export class Version {
  @Field(() => ID, { description: "The version's id, which is unique across all packages." })
  id!: string;

  @Field({ description: 'The version number, such as `1.2.3`.' })
  version!: string;

  @Field(() => String, { nullable: true, description: "The description in the version's pubspec." })
  description!: string | null;

  @Field({ description: 'Whether the version is a prerelease, such as `1.0.0-dev.1`.' })
  isPrerelease!: boolean;

  @Field({ description: 'When the version was published.' })
  publishedAt!: Date;

  @Auth('SEE_USERS')
  @Field(() => String, {
    nullable: true,
    description:
      'The email address of the user who published the version. Null if trusted publishing or an import published it. An anonymous reader or a guest gets null and an error.',
  })
  publishedBy!: string | null;

  @Field({ description: "The archive's SHA-256 hash in hex, as it appears in lock files." })
  archiveSha256!: string;

  @Field({ description: "The archive's size in bytes." })
  archiveSize!: number;

  @Field({
    description:
      'Whether the version is retracted. A retracted version can still be downloaded, but `dart pub` picks it only if a lock file pins it.',
  })
  isRetracted!: boolean;

  @Field(() => String, { nullable: true, description: 'Why the version was retracted, if a reason was given.' })
  retractionReason!: string | null;
}

@Type('Uploader', 'A user who owns a package while it has no publisher.')
export class Uploader {
  @Field(() => ID, {
    description: "The user's id.",
    deprecationReason:
      "This id is the same in all of the user's packages, so a client cache mixes up their `hasAccess` values. Use `userId`.",
  })
  id!: string;

  @Field(() => ID, { description: "The user's id." })
  userId!: string;

  @Field({ description: "The user's email." })
  email!: string;

  @Field({ description: EMAIL_VERIFIED })
  isEmailVerified!: boolean;

  @Field({ description: "The user's name." })
  displayName!: string;

  @Field({
    description:
      'Whether being an uploader gives the user any permissions. False while a publisher owns the package, or if the user is a viewer or deactivated.',
  })
  hasAccess!: boolean;
}

export const PackageConnection = connectionType('Package', Package);
export const VersionConnection = connectionType('Version', Version);

export const packagePayload = (mutation: string): Class =>
  payloadType(mutation, 'package', () => Package, 'The package after the change. Null if the package is deleted.');

export const versionPayload = (mutation: string): Class =>
  payloadType(mutation, 'version', () => Version, 'The version after the change.');

export const namePayload = (mutation: string): Class =>
  payloadType(mutation, 'name', () => String, "The package's name.");
