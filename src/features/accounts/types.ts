import { Field, ID, registerEnumType } from 'type-graphql';
import { Role, Scope } from '../../core/db/entities/accounts';
import { connectionType } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';
import { LeftBehindKind } from './left-behind';

registerEnumType(Role, {
  name: 'Role',
  description: 'What a user may do on this server.',
  valuesConfig: {
    GUEST: {
      description:
        'Can read only public packages, and packages that name the guest as a reader, directly or through a publisher. Cannot see other users.',
    },
    VIEWER: { description: 'Can read and download every package that is not restricted.' },
    MEMBER: {
      description: 'Can do what a viewer can, and can publish packages as an uploader or as a member of a publisher.',
    },
    ADMIN: {
      description:
        'Can do what a member can, administers every package and publisher, and manages guests, viewers and members.',
    },
    OWNER: { description: 'Can do what an admin can, and manages admins. A server has exactly one owner.' },
  },
});

registerEnumType(Scope, {
  name: 'Scope',
  description: 'What a token may do. A token never has more permissions than its user.',
  valuesConfig: {
    READ: { description: 'Read and download packages. Every token has this scope.' },
    PUBLISH: { description: 'Publish versions.' },
    MANAGE: { description: "Administer the user's packages, publishers and tokens." },
    ADMIN: { description: 'Use the permissions of a server admin, if the user is one.' },
  },
});

export const EMAIL_VERIFIED =
  "False if the user entered their email address at the sign-in provider and nobody has confirmed it. The address may then be someone else's.";

@Type('User', 'A user account on this server.')
export class User {
  @Field(() => ID, { description: "The user's id, which never changes." })
  id!: string;

  @Field({ description: "The user's email address, in lower case." })
  email!: string;

  @Field({ description: EMAIL_VERIFIED })
  isEmailVerified!: boolean;

  @Field({ description: 'The name shown to others.' })
  displayName!: string;

  @Field(() => Role, { description: "The user's role on this server." })
  role!: Role;

  @Field({ description: "False if the user is deactivated. A deactivated user's sessions and tokens do not work." })
  isActive!: boolean;

  @Field({
    description:
      "True if the user's last single sign-on was refused. Their tokens and password do not work until a later single sign-on is accepted.",
  })
  isRefused!: boolean;

  @Field({
    description:
      'Whether this is a service account, which builds use and no person signs in as. Its address ends with `@service.invalid`.',
  })
  isServiceAccount!: boolean;

  @Field({ description: 'When the account was created.' })
  createdAt!: Date;
}

export const UserConnection = connectionType('User', User);

registerEnumType(LeftBehindKind, {
  name: 'LeftBehindKind',
  description: 'A kind of item that a user sets up and that keeps working without the user.',
  valuesConfig: {
    PASSWORD_LINK: {
      description:
        'An unused password link that the user created for another user. It is revoked when its creator loses access.',
    },
    WEBHOOK: { description: 'A webhook that the user owns. It is switched off when the user loses access.' },
    TRUSTED_PUBLISHER: {
      description:
        'A trusted publishing rule that the user added. When the user loses access, the rule is orphaned: its CI jobs can still publish its package, but cannot read other restricted packages.',
    },
    SINGLE_SIGN_ON_LINK: {
      description:
        "A link to the sign-in provider that was made from one of the user's sessions. Revoking that session, or all of the user's credentials, removes the link.",
    },
    SERVICE_ACCOUNT_TOKEN: {
      description:
        'A token that the user created for a service account. It keeps working when the user loses access, or their credentials are revoked.',
    },
    SERVICE_ACCOUNT_RULE: {
      description:
        'A CI rule that the user added to a service account. It keeps working when the user loses access, or their credentials are revoked.',
    },
  },
});

@Type('LeftBehind', 'An item that a user set up and that keeps working without the user, such as a webhook.')
export class LeftBehind {
  @Field(() => LeftBehindKind, { description: 'The kind of item.' })
  kind!: LeftBehindKind;

  @Field(() => String, {
    nullable: true,
    description: 'The package of a trusted publishing rule. Null for other kinds of item.',
  })
  packageName!: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The address of the service account that a token or rule belongs to. Null for other kinds of item.',
  })
  serviceAccount!: string | null;
}

export const LeftBehindConnection = connectionType('LeftBehind', LeftBehind);

@Type('Token', 'A credential for `dart pub` and scripts.')
export class Token {
  @Field(() => ID, { description: "The id to pass to `revokeToken`. This is not the token's secret." })
  id!: string;

  @Field({ description: 'A name that says what the token is for.' })
  name!: string;

  @Field(() => [Scope], { description: 'What the token may do.' })
  scopes!: Scope[];

  @Field(() => [String], {
    nullable: true,
    description:
      'The package names or prefixes that the token is limited to. For other packages, it can only read. Null if it has no such limit.',
  })
  packages!: string[] | null;

  @Field({ description: 'When the token was created.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When the token expires. Null if it never expires.' })
  expiresAt!: Date | null;

  @Field(() => Date, { nullable: true, description: 'When the token was last used, to the minute.' })
  lastUsedAt!: Date | null;
}

export const TokenConnection = connectionType('Token', Token);

@Type('Session', 'A browser that is signed in.')
export class BrowserSession {
  @Field(() => ID, {
    description: "The id to pass to `revokeToken` to end the session. This is not the session's secret.",
  })
  id!: string;

  @Field({ description: 'The sign-in method and the network address that started the session.' })
  name!: string;

  @Field({ description: 'When the session started.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When the session expires.' })
  expiresAt!: Date | null;

  @Field(() => Date, { nullable: true, description: 'When the session was last used, to the minute.' })
  lastUsedAt!: Date | null;
}

export const SessionConnection = connectionType('Session', BrowserSession);

@Type('CreateTokenPayload', 'The result of `createToken`.')
export class CreateTokenPayload {
  @Field(() => Token, { description: 'The new token.' })
  token!: Token;

  @Field({ description: "The token's secret, which is shown only here. Send it as `Authorization: Bearer <secret>`." })
  secret!: string;
}

@Type('GeneratedPasswordPayload', 'An account with a new password.')
export class GeneratedPasswordPayload {
  @Field(() => User, { description: 'The account.' })
  user!: User;

  @Field({ description: 'The new password, which is shown only here. Give it to the user.' })
  generatedPassword!: string;
}
