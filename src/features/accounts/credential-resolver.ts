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
const RevokeUserCredentialsPayload = payloadType('revokeUserCredentials', 'user', () => User, 'The account.');

type Credentials = Promise<Page<CredentialRow>>;

@Resolver(() => User)
export class CredentialResolver {
  @Auth('SIGNED_IN')
  @Query(() => TokenConnection, { description: "The caller's tokens, in no particular order." })
  viewerTokens(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, signedIn(context.principal).user, 'token', args);
  }

  @Auth('SIGNED_IN')
  @Query(() => SessionConnection, { description: "The caller's sessions, in no particular order." })
  viewerSessions(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, signedIn(context.principal).user, 'session', args);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => TokenConnection, { nullable: true, description: 'For a server admin who manages this user.' })
  tokens(@Root() user: UserRow, @Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, user, 'token', args);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => SessionConnection, { nullable: true, description: 'For a server admin who manages this user.' })
  sessions(@Root() user: UserRow, @Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Credentials {
    return loadCredentials(context, user, 'session', args);
  }

  @Auth('MANAGE_ACCOUNT')
  @Mutation(() => CreateTokenPayload, {
    nullable: true,
    description: 'Creates a token. A token cannot create one that is wider or longer-lived than itself.',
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
      'Revokes a token and the tokens that it created, or ends a session. What was set up with them ends too: see `User.leftBehind`.',
  })
  async revokeToken(@Input(TokenInput) { id }: TokenInput, @Ctx() context: Context): Promise<{ id: string }> {
    await revokeCredential(context, id);
    return { id };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => RevokeUserCredentialsPayload, {
    nullable: true,
    description:
      "Revokes all of a user's tokens, sessions and links, and ends or orphans what is in their `leftBehind`. Their password stays.",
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
  @FieldResolver(() => Boolean, { description: 'Whether this request came with it.' })
  isCurrent(@Root() { id }: CredentialRow, @Ctx() { principal }: Context): boolean {
    return signedIn(principal).credential.id === id;
  }
}
