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

@InputType({ description: 'What an invited person sends.' })
class AcceptInvitationInput {
  @Field({ description: 'What follows the `#` in their link.' })
  secret!: string;

  @Field({ description: `The password that they chose, of at least ${MIN_PASSWORD_LENGTH} characters.` })
  password!: string;
}

@Type('InviteUserPayload', 'An account, and a link with which to choose its password.')
class InviteUserPayload {
  @Field(() => User, { description: 'The account.' })
  user!: User;

  @Field(() => String, {
    nullable: true,
    description: 'Shown this once, and good once. Pass it on; no mail is sent. Null while passwords are switched off.',
  })
  url!: string | null;

  @Field(() => Date, { nullable: true, description: 'When the link stops working.' })
  expiresAt!: Date | null;
}

const AcceptInvitationPayload = payloadType('acceptInvitation', 'user', () => User, 'Who is now signed in.');

/** After a `#`, the secret reaches no server's log. */
const withUrl = ({ baseUrl }: Context, { secret, ...invitation }: Invitation): InviteUserPayload => ({
  ...invitation,
  url: secret && `${baseUrl}/invitation#${secret}`,
});

@Resolver()
export class InvitationResolver {
  @Auth('ADMINISTER_SERVER')
  @Mutation(() => InviteUserPayload, {
    nullable: true,
    description: 'Creates an account without a password, and a link for its user.',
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
    description: 'Makes a link with which another user chooses a new password. It replaces their earlier link.',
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
    description: 'The email of the account that a link is for. An error if the link is not good.',
  })
  async invitedEmail(
    @Arg('secret', { description: 'What follows the `#` in the link.' }) secret: string,
    @Ctx() { db }: Context,
  ): Promise<string> {
    return (await findInvited(db.reader, secret)).email;
  }

  @Auth('PUBLIC')
  @Mutation(() => AcceptInvitationPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description: "Uses a link: sets the account's password, ends its sessions, and starts one in this browser.",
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
