import { Ctx, Field, FieldResolver, InputType, Mutation, Resolver, Root } from 'type-graphql';
import { UserRow } from '../../core/db/entities/accounts';
import { PublisherRow } from '../../core/db/entities/publishers';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType, Type } from '../../core/schema/decorators';
import { UserInput } from '../accounts/inputs';
import { User } from '../accounts/types';
import { Publisher, PublisherInput, publisherPayload } from '../publishers/types';
import { beginSignIn, finishSignIn } from './flow';
import { setGroup } from './groups';
import { loadIdentity, unlink, unlinkOwn } from './identities';

@Type('SingleSignOnAccount', 'An account at the sign-in provider, as of its last sign-in.')
class SingleSignOnAccount {
  @Field(() => String, { nullable: true, description: "The account's email address at the sign-in provider." })
  email!: string | null;

  @Field({ description: 'Whether the sign-in provider has verified the email address.' })
  isEmailVerified!: boolean;
}

@InputType({ description: 'Options for a single sign-on.' })
class BeginSingleSignOnInput {
  @Field(() => String, { nullable: true, description: 'The path on this server to return to after the sign-in.' })
  next?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Set to true to link the provider's account to the user who is signed in here, even if the email addresses differ. This needs `password`, unless the user signed in within the last 5 minutes.",
  })
  linkToViewer?: boolean | null;

  @Field(() => String, { nullable: true, description: "For `linkToViewer`: the user's password on this server." })
  password?: string | null;
}

@InputType({ description: "The sign-in provider's response." })
class FinishSingleSignOnInput {
  @Field({ description: 'The query string of the callback URL that the provider redirected to.' })
  query!: string;
}

@InputType({ description: "A publisher, and the sign-in provider's group to take its members from." })
class SetPublisherGroupInput extends PublisherInput {
  @Field(() => String, {
    nullable: true,
    description: "The group's name at the sign-in provider. Null clears the group.",
  })
  group?: string | null;
}

@Type('FinishSingleSignOnPayload', 'The result of `finishSingleSignOn`.')
class FinishSingleSignOnPayload {
  @Field(() => User, { description: 'The user who is now signed in.' })
  user!: User;

  @Field({ description: 'The URL to redirect the browser to, from `next` in `beginSingleSignOn`.' })
  url!: string;
}

const BeginSingleSignOnPayload = payloadType(
  'beginSingleSignOn',
  'url',
  () => String,
  "The sign-in provider's URL to redirect the browser to.",
);
const UnlinkSingleSignOnPayload = payloadType('unlinkSingleSignOn', 'user', () => User, 'The account.');
const UnlinkOwnSingleSignOnPayload = payloadType('unlinkOwnSingleSignOn', 'user', () => User, 'Your account.');
const SetPublisherGroupPayload = publisherPayload('setPublisherGroup');

/** Each of these mutations can make the server call the provider. This query cost allows only one per request. */
const PROVIDER_COST = 30_000;

@Resolver(() => User)
export class SingleSignOnResolver {
  @FieldResolver(() => SingleSignOnAccount, {
    nullable: true,
    description: 'The account at the sign-in provider that this user is linked to, if any.',
  })
  async singleSignOn(@Root() { id }: UserRow, @Ctx() context: Context): Promise<SingleSignOnAccount | null> {
    const identity = await loadIdentity(context, id);
    return identity?.issuer === context.config.oidc?.issuer ? identity : null;
  }

  @Auth('PUBLIC')
  @Mutation(() => BeginSingleSignOnPayload, {
    nullable: true,
    complexity: PROVIDER_COST,
    description:
      "Starts a single sign-on (OpenID Connect), and returns the provider's URL to redirect the browser to. It sets a cookie that `finishSingleSignOn` needs. `/api/auth/oidc/start` runs this mutation.",
  })
  async beginSingleSignOn(
    @Input(BeginSingleSignOnInput) input: BeginSingleSignOnInput,
    @Ctx() context: Context,
  ): Promise<{ url: string }> {
    const linking = input.linkToViewer ? { password: input.password ?? null } : null;
    return { url: await beginSignIn(context, input.next ?? '', linking) };
  }

  @Auth('PUBLIC')
  @Mutation(() => FinishSingleSignOnPayload, {
    nullable: true,
    complexity: PROVIDER_COST,
    description:
      'Completes a single sign-on that `beginSingleSignOn` started, and starts a browser session. `/api/auth/oidc/callback` runs this mutation when the provider redirects back.',
  })
  finishSingleSignOn(
    @Input(FinishSingleSignOnInput) { query }: FinishSingleSignOnInput,
    @Ctx() context: Context,
  ): Promise<FinishSingleSignOnPayload> {
    return finishSignIn(context, query);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => UnlinkSingleSignOnPayload, {
    nullable: true,
    description:
      'Unlinks a user from their account at the sign-in provider. It also revokes all their tokens and sessions, and removes the publisher memberships that came from groups. The next single sign-on creates a new link.',
  })
  async unlinkSingleSignOn(@Input(UserInput) { userId }: UserInput, @Ctx() context: Context): Promise<{ user: User }> {
    return { user: await unlink(context, userId) };
  }

  @Auth('MANAGE_ACCOUNT')
  @Mutation(() => UnlinkOwnSingleSignOnPayload, {
    nullable: true,
    description:
      'Unlinks your account from the sign-in provider, and ends your other sessions. Fails if you cannot sign in with a password, or if single sign-on created your account.',
  })
  async unlinkOwnSingleSignOn(@Ctx() context: Context): Promise<{ user: User }> {
    return { user: await unlinkOwn(context) };
  }
}

@Resolver(() => Publisher)
export class PublisherGroupResolver {
  @Auth('SEE_USERS')
  @FieldResolver(() => String, {
    nullable: true,
    description: 'The group at the sign-in provider whose users become members of this publisher when they sign in.',
  })
  group(@Root() { groupName }: PublisherRow): string | null {
    return groupName;
  }

  @Auth('ADMINISTER_PUBLISHER', 'input.publisherId')
  @Mutation(() => SetPublisherGroupPayload, {
    nullable: true,
    description:
      "Links a publisher to a group at the sign-in provider. The group's users become members at their next single sign-on. Members who came from the previous group are removed immediately.",
  })
  async setPublisherGroup(
    @Input(SetPublisherGroupInput) input: SetPublisherGroupInput,
    @Ctx() context: Context,
  ): Promise<{ publisher: Publisher }> {
    return { publisher: await setGroup(context, input.publisherId, input.group ?? null) };
  }
}
