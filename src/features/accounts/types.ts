import { Field, ID, registerEnumType } from 'type-graphql';
import { Role, Scope } from '../../core/db/entities/accounts';
import { connectionType } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';
import { LeftBehindKind } from './left-behind';

registerEnumType(Role, {
  name: 'Role',
  description: 'What a user may do on this server.',
  valuesConfig: {
    VIEWER: { description: 'Reads and downloads.' },
    MEMBER: { description: 'Also publishes, and acts as an uploader or a member of a publisher.' },
    ADMIN: { description: 'Also administers every package and publisher, and manages viewers and members.' },
    OWNER: { description: 'Also manages admins. There is exactly one.' },
  },
});

registerEnumType(Scope, {
  name: 'Scope',
  description: 'What a token may do, within what its user may.',
  valuesConfig: {
    READ: { description: 'Read and download. Every token has it.' },
    PUBLISH: { description: 'Publish versions.' },
    MANAGE: { description: "Administer the user's packages, publishers and tokens." },
    ADMIN: { description: "Use a server admin's powers." },
  },
});

export const EMAIL_VERIFIED =
  "False if the user entered their email address at the sign-in provider and nobody has confirmed it. The address may then be someone else's.";

@Type('User', 'An account.')
export class User {
  @Field(() => ID, { description: 'Never changes.' })
  id!: string;

  @Field({ description: 'In lower case.' })
  email!: string;

  @Field({ description: EMAIL_VERIFIED })
  isEmailVerified!: boolean;

  @Field({ description: 'The name shown to others.' })
  displayName!: string;

  @Field(() => Role, { description: 'Their role on this server.' })
  role!: Role;

  @Field({ description: 'While false, their sessions and tokens do not work.' })
  isActive!: boolean;

  @Field({
    description:
      'True if their last single sign-on was refused. Until one is admitted, their tokens and password do not work.',
  })
  isRefused!: boolean;

  @Field({ description: 'When the account was created.' })
  createdAt!: Date;
}

export const UserConnection = connectionType('User', User);

registerEnumType(LeftBehindKind, {
  name: 'LeftBehindKind',
  description: 'A kind of thing that a user sets up and that goes on working without them.',
  valuesConfig: {
    PASSWORD_LINK: {
      description: 'An unused link that they made for another user. It is revoked when they lose their access.',
    },
    WEBHOOK: { description: 'A webhook that they own. It is switched off when they lose their access.' },
    TRUSTED_PUBLISHER: {
      description:
        'A trusted publishing rule that they added. It is orphaned when they lose their access: it still publishes its package, but reads no other restricted package.',
    },
    SINGLE_SIGN_ON_LINK: {
      description: 'A link to the sign-in provider that was made from one of their sessions. A revocation ends it.',
    },
  },
});

@Type('LeftBehind', 'Something that a user set up and that goes on working without them.')
export class LeftBehind {
  @Field(() => LeftBehindKind, { description: 'What kind of thing it is.' })
  kind!: LeftBehindKind;

  @Field(() => String, { nullable: true, description: "A rule's package." })
  packageName!: string | null;
}

export const LeftBehindConnection = connectionType('LeftBehind', LeftBehind);

@Type('Token', 'A credential for `dart pub` and scripts.')
export class Token {
  @Field(() => ID, { description: 'What `revokeToken` takes. Not the secret.' })
  id!: string;

  @Field({ description: 'What it is for.' })
  name!: string;

  @Field(() => [Scope], { description: 'What it may do.' })
  scopes!: Scope[];

  @Field(() => [String], {
    nullable: true,
    description: 'The names outside which it can only read. Null: no such limit.',
  })
  packages!: string[] | null;

  @Field({ description: 'When it was created.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When it stops working. Null: never.' })
  expiresAt!: Date | null;

  @Field(() => Date, { nullable: true, description: 'When it was last used, to the minute.' })
  lastUsedAt!: Date | null;
}

export const TokenConnection = connectionType('Token', Token);

@Type('Session', 'A browser that is signed in.')
export class BrowserSession {
  @Field(() => ID, { description: 'What `revokeToken` takes to end it. Not the secret.' })
  id!: string;

  @Field({ description: 'How it began, and from which address.' })
  name!: string;

  @Field({ description: 'When it began.' })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: 'When it ends by itself.' })
  expiresAt!: Date | null;

  @Field(() => Date, { nullable: true, description: 'When it was last used, to the minute.' })
  lastUsedAt!: Date | null;
}

export const SessionConnection = connectionType('Session', BrowserSession);

@Type('CreateTokenPayload', 'The answer of `createToken`.')
export class CreateTokenPayload {
  @Field(() => Token, { description: 'The new token.' })
  token!: Token;

  @Field({ description: 'Shown this once. Send it as `Authorization: Bearer <secret>`.' })
  secret!: string;
}

@Type('GeneratedPasswordPayload', 'An account with a new password.')
export class GeneratedPasswordPayload {
  @Field(() => User, { description: 'The account.' })
  user!: User;

  @Field({ description: 'Shown this once. Pass it on to the user.' })
  generatedPassword!: string;
}
