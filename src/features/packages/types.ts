import { Field, ID, registerEnumType } from 'type-graphql';
import { Visibility } from '../../core/db/entities/packages';
import { connectionType } from '../../core/schema/connection';
import { Auth, payloadType, Type, type Class } from '../../core/schema/decorators';
import { EMAIL_VERIFIED } from '../accounts/types';

registerEnumType(Visibility, {
  name: 'Visibility',
  description: 'Who may read a package.',
  valuesConfig: {
    PUBLIC: { description: 'Anyone, while the server allows public packages; else as `INTERNAL`.' },
    INTERNAL: { description: 'Every user, and anyone if the server allows anonymous reading.' },
    RESTRICTED: {
      description:
        "Its uploaders in force or its publisher's members; its `readers`; and server admins, with a session or the `admin` scope.",
    },
  },
});

@Type('Package', 'A Dart or Flutter package.')
export class Package {
  @Field(() => ID, { description: 'A package under a freed name has a new id.' })
  id!: string;

  @Field({ description: 'The name in its pubspec.' })
  name!: string;

  @Field({ description: 'No longer maintained. It can still be found, downloaded and published.' })
  isDiscontinued!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'What to use instead. `dart pub` is told only while it is discontinued.',
  })
  replacedBy!: string | null;

  @Field({ description: 'Hidden from search and browsing. It still works by its exact name.' })
  isUnlisted!: boolean;

  @Field(() => Visibility, { description: 'Who may read it.' })
  visibility!: Visibility;

  @Field({ description: 'Whether only its `trustedPublishers` may publish it, and no person.' })
  requiresTrustedPublishing!: boolean;

  @Field({ description: 'When it was first published.' })
  createdAt!: Date;
}

@Type('Version', 'One published version of a package. Its bytes never change.')
export class Version {
  @Field(() => ID, { description: 'Unique among all versions.' })
  id!: string;

  @Field({ description: 'Such as `1.2.3`.' })
  version!: string;

  @Field(() => String, { nullable: true, description: 'From its pubspec.' })
  description!: string | null;

  @Field({ description: 'Whether it has a `-` part, as in `1.0.0-dev.1`.' })
  isPrerelease!: boolean;

  @Field({ description: 'When it was published.' })
  publishedAt!: Date;

  @Auth('SIGNED_IN')
  @Field(() => String, {
    nullable: true,
    description:
      'The email of who published it, unless CI or an import did. Null, with an error, for an anonymous reader.',
  })
  publishedBy!: string | null;

  @Field({ description: "The archive's SHA-256 in hex, as lock files hold it." })
  archiveSha256!: string;

  @Field({ description: "The archive's size in bytes." })
  archiveSize!: number;

  @Field({ description: 'A retracted version still downloads, but `dart pub` picks it only if a lock file pins it.' })
  isRetracted!: boolean;

  @Field(() => String, { nullable: true, description: 'Why it was retracted, if a reason was given.' })
  retractionReason!: string | null;
}

@Type('Uploader', 'A user who owns a package while it has no publisher.')
export class Uploader {
  @Field(() => ID, {
    description: "The user's id.",
    deprecationReason: 'It is the same in each of their packages, so a cache mixes up `hasAccess`. Use `userId`.',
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

  @Field({ description: 'False while a publisher owns the package, or the user is a viewer or deactivated.' })
  hasAccess!: boolean;
}

export const PackageConnection = connectionType('Package', Package);
export const VersionConnection = connectionType('Version', Version);

export const packagePayload = (mutation: string): Class =>
  payloadType(mutation, 'package', () => Package, 'The package as it is now. Null if it is gone.');

export const versionPayload = (mutation: string): Class =>
  payloadType(mutation, 'version', () => Version, 'The version as it is now.');

export const namePayload = (mutation: string): Class =>
  payloadType(mutation, 'name', () => String, "The package's name.");
