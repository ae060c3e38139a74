import { Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { signedIn } from '../../core/auth/principal';
import { CredentialRow, UserRow } from '../../core/db/entities/accounts';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { CreateTokenInput, TokenInput, UserInput } from './inputs';
import { loadCredentials } from './loaders';
import { revokeCredential, revokeUserCredentials } from './revocation';
import { createToken } from './tokens';
import { BrowserSession, CreateTokenPayload, SessionConnection, TokenConnection, User } from './types';

const RevokeTokenPayload = payloadType('revokeToken', 'id', () => ID, "The revoked token's id.");
const RevokeUserCredentialsPayload = payloadType(
  'revokeUserCredentials',
  'user',
  () => User,
  'The user whose credentials were revoked.',
);

type Credentials = Promise<Page<CredentialRow>>;

@Resolver(() => User)
export class CredentialResolver {
  @Auth('SIGNED_IN')
  @Query(() => TokenConnection, {
    description: 'Lists your own tokens, including expired ones, in no particular order.',
  })
  viewerTokens(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, signedIn(context.principal).user, 'token', args);
  }

  @Auth('SIGNED_IN')
  @Query(() => SessionConnection, { description: 'Lists your own browser sessions, in no particular order.' })
  viewerSessions(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, signedIn(context.principal).user, 'session', args);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => TokenConnection, {
    nullable: true,
    description: "The user's tokens, including expired ones. Only for a server admin who manages this user.",
  })
  tokens(@Root() user: UserRow, @Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, user, 'token', args);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => SessionConnection, {
    nullable: true,
    description: "The user's browser sessions. Only for a server admin who manages this user.",
  })
  sessions(@Root() user: UserRow, @Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, user, 'session', args);
  }

  @Auth('CREATE_TOKEN')
  @Mutation(() => CreateTokenPayload, {
    nullable: true,
    description:
      'Creates a token for your account or for a service account, for use with `dart pub` and scripts. If you call this with a token, the new token cannot have more scopes, more packages or a later expiry than that token.',
  })
  async createToken(
    @Input(CreateTokenInput) input: CreateTokenInput,
    @Ctx() context: Context,
  ): Promise<CreateTokenPayload> {
    const { credential, secret } = await createToken(context, input);
    return { token: credential, secret };
  }

  @Auth('REVOKE_CREDENTIAL')
  @Mutation(() => RevokeTokenPayload, {
    nullable: true,
    description:
      'Revokes a token and every token created with it, or ends a browser session. Password links and single sign-on links made with these credentials are removed, webhooks are switched off, and trusted publishing rules are orphaned. The tokens and rules of service accounts keep working. See `User.leftBehind`.',
  })
  async revokeToken(@Input(TokenInput) { id }: TokenInput, @Ctx() context: Context): Promise<{ id: string }> {
    await revokeCredential(context, id);
    return { id };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => RevokeUserCredentialsPayload, {
    nullable: true,
    description:
      "Revokes all of a user's tokens, sessions and password links. It also switches off their webhooks, orphans their trusted publishing rules, and removes the other links in `User.leftBehind`. The user's password still works, and so do the tokens and rules that they made for service accounts. For a service account, this also removes its rules.",
  })
  async revokeUserCredentials(
    @Input(UserInput) { userId }: UserInput,
    @Ctx() context: Context,
  ): Promise<{ user: User }> {
    return { user: await revokeUserCredentials(context, userId) };
  }
}

@Resolver(() => BrowserSession)
export class SessionResolver {
  @FieldResolver(() => Boolean, { description: 'Whether the current request was made with this session.' })
  isCurrent(@Root() { id }: CredentialRow, @Ctx() { principal }: Context): boolean {
    return signedIn(principal).credential.id === id;
  }
}
