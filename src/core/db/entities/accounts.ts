import { Entity, ForeignKey, Index } from 'typeorm';
import { Flag, Json, Key, NULLABLE, Text, Time, Uuid, Varchar } from './columns';

export enum Role {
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
  /** The last sign-in that keeps their tokens working. Null: none yet. */
  @Time(NULLABLE) signedInAt!: Date | null;
  /** False while only the user's own claim at the sign-in provider stands behind `email`. */
  @Flag({ default: true }) isEmailVerified!: boolean;
  /** True from a single sign-on that was refused until one that is admitted. */
  @Flag({ default: false }) isRefused!: boolean;
}

/** A token or a browser session. */
@Entity('credentials')
@Index('credentials_secret', ['secretHash'], { unique: true })
@Index('credentials_user', ['userId'])
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'credentials_user_fk', onDelete: 'CASCADE' })
export class CredentialRow {
  @Key() id!: string;
  @Uuid() userId!: string;
  @Varchar(16) kind!: 'token' | 'session';
  @Varchar(64) secretHash!: string;
  @Varchar(100) name!: string;
  @Json() scopes!: Scope[];
  /** Name patterns outside which it can only read. */
  @Json(NULLABLE) packages!: string[] | null;
  /** The token that created this one. */
  @Uuid(NULLABLE) parentId!: string | null;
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

/** A link with which someone chooses an account's password. An account has at most one. */
@Entity('invitations')
@Index('invitations_secret', ['secretHash'], { unique: true })
@Index('invitations_maker', ['makerId'])
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'invitations_user_fk', onDelete: 'CASCADE' })
@ForeignKey(() => UserRow, ['makerId'], ['id'], { name: 'invitations_maker_fk', onDelete: 'CASCADE' })
export class InvitationRow {
  @Key() userId!: string;
  @Varchar(64) secretHash!: string;
  /** Null for the command line. */
  @Uuid(NULLABLE) makerId!: string | null;
  /** The token or session with which the link was made. */
  @Uuid(NULLABLE) credentialId!: string | null;
  @Time() expiresAt!: Date;
}

/** Who a user is at the sign-in provider. */
@Entity('identities')
@Index('identities_subject', ['subjectHash'], { unique: true })
@ForeignKey(() => UserRow, ['userId'], ['id'], { name: 'identities_user_fk', onDelete: 'CASCADE' })
export class IdentityRow {
  @Key() userId!: string;
  @Text() issuer!: string;
  /** Of the issuer and `sub` together. */
  @Varchar(64) subjectHash!: string;
  /** Whether the account was made by its first sign-in, and so must pass the allowed domains or groups at each. */
  @Flag() isProvisioned!: boolean;
  /** As the provider gave it at the last sign-in. */
  @Text(NULLABLE) email!: string | null;
  @Flag() isEmailVerified!: boolean;
  /** Whether the account's email address came from the provider, and so changes with the provider's. */
  @Flag({ default: false }) followsEmail!: boolean;
  /** The session from which the user linked this identity. Null if a sign-in linked it by email address. */
  @Uuid(NULLABLE) credentialId!: string | null;
}
