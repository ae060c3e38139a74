import { Arg, Ctx, Field, InputType, Mutation, Query, Resolver } from 'type-graphql';
import { MIN_PASSWORD_LENGTH } from '../../base/config';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType, Type } from '../../core/schema/decorators';
import { CreateUserInput, UserInput } from './inputs';
import { acceptInvitation, createPasswordLink, findInvited, inviteUser, type Invitation } from './invitations';
import { User } from './types';
import { PASSWORD_COST } from './viewer-resolver';

@InputType({ description: 'Someone to invite.' })
class InviteUserInput extends CreateUserInput {}

@InputType({ description: 'The secret of a password link, and the new password.' })
class AcceptInvitationInput {
  @Field({ description: 'The part of the password link after the `#`.' })
  secret!: string;

  @Field({ description: `The new password, of at least ${MIN_PASSWORD_LENGTH} characters.` })
  password!: string;
}

@Type('InviteUserPayload', 'An account, and a link with which to choose its password.')
class InviteUserPayload {
  @Field(() => User, { description: 'The account.' })
  user!: User;

  @Field(() => String, {
    nullable: true,
    description:
      'The password link. It is shown only here and works once. Pubgate sends no email, so give the link to the user yourself. Null if password sign-in is switched off.',
  })
  url!: string | null;

  @Field(() => Date, { nullable: true, description: 'When the link stops working.' })
  expiresAt!: Date | null;
}

const AcceptInvitationPayload = payloadType('acceptInvitation', 'user', () => User, 'The user who is now signed in.');

/** The secret goes after the `#`. Browsers do not send that part of a URL, so it appears in no server log. */
const withUrl = ({ baseUrl }: Context, { secret, ...invitation }: Invitation): InviteUserPayload => ({
  ...invitation,
  url: secret && `${baseUrl}/invitation#${secret}`,
});

@Resolver()
export class InvitationResolver {
  @Auth('ADMINISTER_SERVER')
  @Mutation(() => InviteUserPayload, {
    nullable: true,
    description:
      'Creates an account without a password, and returns a link with which the user chooses one. Pubgate sends no email.',
  })
  async inviteUser(
    @Input(InviteUserInput) input: InviteUserInput,
    @Ctx() context: Context,
  ): Promise<InviteUserPayload> {
    return withUrl(context, await inviteUser(context, input));
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => InviteUserPayload, {
    nullable: true,
    description:
      "Creates a link with which another user can choose a new password. The link replaces that user's earlier link. Their old password works until the link is used.",
  })
  async createPasswordLink(
    @Input(UserInput) { userId }: UserInput,
    @Ctx() context: Context,
  ): Promise<InviteUserPayload> {
    return withUrl(context, await createPasswordLink(context, userId));
  }

  @Auth('PUBLIC')
  @Query(() => String, {
    complexity: 1000,
    description:
      'Returns the email address of the account that a password link belongs to. Fails if the link was used, replaced or revoked, or has expired.',
  })
  async invitedEmail(
    @Arg('secret', { description: 'The part of the password link after the `#`.' }) secret: string,
    @Ctx() { db }: Context,
  ): Promise<string> {
    return (await findInvited(db.reader, secret)).email;
  }

  @Auth('PUBLIC')
  @Mutation(() => AcceptInvitationPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description:
      "Sets an account's password with a link from `inviteUser` or `createPasswordLink`. It ends the account's existing sessions and signs this browser in.",
  })
  async acceptInvitation(
    @Input(AcceptInvitationInput) input: AcceptInvitationInput,
    @Ctx() context: Context,
  ): Promise<{ user: User }> {
    const { user, ...session } = await acceptInvitation(context, input, context.client.address);
    context.client.setSession(session);
    return { user };
  }
}
