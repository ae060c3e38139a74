import { Entity, ForeignKey, Index } from 'typeorm';
import { Flag, Json, Key, NULLABLE, Text, Time, Uuid, Varchar } from './columns';

export enum Role {
  GUEST = 'guest',
  VIEWER = 'viewer',
  MEMBER = 'member',
  ADMIN = 'admin',
  OWNER = 'owner',
}

export enum Scope {
  READ = 'read',
  PUBLISH = 'publish',
  MANAGE = 'manage',
  ADMIN = 'admin',
}

@Entity('users')
@Index('users_email', ['email'], { unique: true })
export class UserRow {
  @Key() id!: string;
  /** Trimmed and in lower case. */
  @Varchar(254) email!: string;
  @Varchar(254) displayName!: string;
  @Varchar(16) role!: Role;
  @Flag() isActive!: boolean;
  /** Empty while the account has no password. */
  @Varchar(255) passwordHash!: string;
  @Time() createdAt!: Date;
  /** The last sign-in that counts for keeping the user's tokens active. Null if there has been none. */
  @Time(NULLABLE) signedInAt!: Date | null;
  /** False if `email` is only the user's own unverified claim at the sign-in provider. */
  @Flag({ default: true }) isEmailVerified!: boolean;
  /** Set when a single sign-on is refused, and cleared when a later sign-on succeeds. */
  @Flag({ default: false }) isRefused!: boolean;
  /** No person signs in as a service account. It acts only through its tokens and CI rules. */
  @Flag({ default: false }) isServiceAccount!: boolean;
}

/** A token or a browser session. */
@Entity('credentials')
@Index('credentials_secret', ['secretHash'], { unique: true })
@Index('credentials_user', ['userId'])
@Index('credentials_maker', ['makerId'])
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'credentials_user_fk', onDelete: 'CASCADE' })
export class CredentialRow {
  @Key() id!: string;
  @Uuid() userId!: string;
  @Varchar(16) kind!: 'token' | 'session';
  @Varchar(64) secretHash!: string;
  @Varchar(100) name!: string;
  @Json() scopes!: Scope[];
  /** Package name patterns. The token can only read packages that match none of them. */
  @Json(NULLABLE) packages!: string[] | null;
  /** The token that created this one. */
  @Uuid(NULLABLE) parentId!: string | null;
  /** The admin who created a service account's token. This has no foreign key, because the token outlives the admin. */
  @Uuid(NULLABLE) makerId!: string | null;
  @Time() createdAt!: Date;
  @Time(NULLABLE) expiresAt!: Date | null;
  @Time(NULLABLE) lastUsedAt!: Date | null;
}

@Entity('sign_in_attempts')
export class SignInAttemptsRow {
  /** A hash of the email and the caller's address. */
  @Key(64) id!: string;
  @Json() times!: number[];
  @Time() expiresAt!: Date;
}

/** A link that lets someone choose an account's password. An account has at most one such link. */
@Entity('invitations')
@Index('invitations_secret', ['secretHash'], { unique: true })
@Index('invitations_maker', ['makerId'])
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'invitations_user_fk', onDelete: 'CASCADE' })
@ForeignKey(() => UserRow, ['makerId'], ['id'], { name: 'invitations_maker_fk', onDelete: 'CASCADE' })
export class InvitationRow {
  @Key() userId!: string;
  @Varchar(64) secretHash!: string;
  /** The user who made the link. Null if it was made on the command line. */
  @Uuid(NULLABLE) makerId!: string | null;
  /** The token or session with which the link was made. */
  @Uuid(NULLABLE) credentialId!: string | null;
  @Time() expiresAt!: Date;
}

/** A user's identity at the sign-in provider. */
@Entity('identities')
@Index('identities_subject', ['subjectHash'], { unique: true })
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'identities_user_fk', onDelete: 'CASCADE' })
export class IdentityRow {
  @Key() userId!: string;
  @Text() issuer!: string;
  /** A hash of the issuer and the `sub` claim. */
  @Varchar(64) subjectHash!: string;
  /**
   * Whether the first sign-in created the account. Such an account must match the allowed domains or groups at every
   * sign-in.
   */
  @Flag() isProvisioned!: boolean;
  /** The email address that the provider reported at the last sign-in. */
  @Text(NULLABLE) email!: string | null;
  @Flag() isEmailVerified!: boolean;
  /** Whether the account's email address came from the provider, and is therefore updated when it changes there. */
  @Flag({ default: false }) followsEmail!: boolean;
  /** The session from which the user linked this identity. Null if a sign-in linked it by email address. */
  @Uuid(NULLABLE) credentialId!: string | null;
}
