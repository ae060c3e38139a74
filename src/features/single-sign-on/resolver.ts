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
  @Field(() => String, { nullable: true, description: 'Its address there.' })
  email!: string | null;

  @Field({ description: 'Whether the provider vouches for that address.' })
  isEmailVerified!: boolean;
}

@InputType({ description: 'How a single sign-on is to end.' })
class BeginSingleSignOnInput {
  @Field(() => String, { nullable: true, description: 'The path on this server to come back to.' })
  next?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Link the account at the provider to the user who is signed in here, whatever its email. This needs `password`, unless the user signed in within the last 5 minutes.',
  })
  linkToViewer?: boolean | null;

  @Field(() => String, { nullable: true, description: "For `linkToViewer`: the user's password on this server." })
  password?: string | null;
}

@InputType({ description: 'What the provider sent back.' })
class FinishSingleSignOnInput {
  @Field({ description: "The query of the callback's URL." })
  query!: string;
}

@InputType({ description: "A publisher's group." })
class SetPublisherGroupInput extends PublisherInput {
  @Field(() => String, { nullable: true, description: 'As the provider names it. Null clears it.' })
  group?: string | null;
}

@Type('FinishSingleSignOnPayload', 'The answer of `finishSingleSignOn`.')
class FinishSingleSignOnPayload {
  @Field(() => User, { description: 'Who is now signed in.' })
  user!: User;

  @Field({ description: 'The page that they asked for.' })
  url!: string;
}

const BeginSingleSignOnPayload = payloadType('beginSingleSignOn', 'url', () => String, 'Where to send this browser.');
const UnlinkSingleSignOnPayload = payloadType('unlinkSingleSignOn', 'user', () => User, 'The account.');
const UnlinkOwnSingleSignOnPayload = payloadType('unlinkOwnSingleSignOn', 'user', () => User, 'Your account.');
const SetPublisherGroupPayload = publisherPayload('setPublisherGroup');

/** Each can make the server call the provider, so a request may hold only one. */
const PROVIDER_COST = 30_000;

@Resolver(() => User)
export class SingleSignOnResolver {
  @FieldResolver(() => SingleSignOnAccount, {
    nullable: true,
    description: "The account at this server's sign-in provider that this one is linked to, if any.",
  })
  async singleSignOn(@Root() { id }: UserRow, @Ctx() context: Context): Promise<SingleSignOnAccount | null> {
    const identity = await loadIdentity(context, id);
    return identity?.issuer === context.config.oidc?.issuer ? identity : null;
  }

  @Auth('PUBLIC')
  @Mutation(() => BeginSingleSignOnPayload, {
    nullable: true,
    complexity: PROVIDER_COST,
    description: 'What `/api/auth/oidc/start` runs. It sets a cookie, which the second half needs.',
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
    description: 'What `/api/auth/oidc/callback` runs. It starts a browser session.',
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
      'Frees a user from their account at the provider, and revokes their credentials. Their next sign-in links anew.',
  })
  async unlinkSingleSignOn(@Input(UserInput) { userId }: UserInput, @Ctx() context: Context): Promise<{ user: User }> {
    return { user: await unlink(context, userId) };
  }

  @Auth('MANAGE_ACCOUNT')
  @Mutation(() => UnlinkOwnSingleSignOnPayload, {
    nullable: true,
    description:
      'Unlinks your account from the provider, and ends your other sessions. You need a password, and an account that single sign-on did not create.',
  })
  async unlinkOwnSingleSignOn(@Ctx() context: Context): Promise<{ user: User }> {
    return { user: await unlinkOwn(context) };
  }
}

@Resolver(() => Publisher)
export class PublisherGroupResolver {
  @Auth('SIGNED_IN')
  @FieldResolver(() => String, {
    nullable: true,
    description: "The sign-in provider's group whose people are its members.",
  })
  group(@Root() { groupName }: PublisherRow): string | null {
    return groupName;
  }

  @Auth('ADMINISTER_PUBLISHER', 'input.publisherId')
  @Mutation(() => SetPublisherGroupPayload, {
    nullable: true,
    description:
      'Names a group, whose people become members as they sign in. The members by its former group are removed.',
  })
  async setPublisherGroup(
    @Input(SetPublisherGroupInput) input: SetPublisherGroupInput,
    @Ctx() context: Context,
  ): Promise<{ publisher: Publisher }> {
    return { publisher: await setGroup(context, input.publisherId, input.group ?? null) };
  }
}
