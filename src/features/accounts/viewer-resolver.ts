import { Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { signedIn } from '../../core/auth/principal';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { ChangePasswordInput, SignInInput } from './inputs';
import { getUser } from './lookup';
import { changePassword } from './passwords';
import { signIn, signOut } from './sessions';
import { User } from './types';

/** Hashing a password is slow on purpose. This query cost allows only a few hashes per request. */
export const PASSWORD_COST = 10_000;

const SignInPayload = payloadType('signIn', 'user', () => User, 'The user who is now signed in.');
const SignOutPayload = payloadType('signOut', 'userId', () => ID, 'The id of the user who was signed in.');
const ChangePasswordPayload = payloadType('changePassword', 'user', () => User, 'Your account.');

@Resolver()
export class ViewerResolver {
  @Auth('SIGNED_IN')
  @Query(() => User, { description: 'Returns the user whose session or token made this request.' })
  viewer(@Ctx() { db, principal }: Context): Promise<User> {
    return getUser(db.reader, signedIn(principal).user.id);
  }

  @Auth('PUBLIC')
  @Mutation(() => SignInPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description: 'Signs in with an email address and a password, and sets a session cookie in the browser.',
  })
  async signIn(@Input(SignInInput) input: SignInInput, @Ctx() context: Context): Promise<{ user: User }> {
    const { user, ...session } = await signIn(context, input, context.client.address);
    context.client.setSession(session);
    return { user };
  }

  @Auth('SIGNED_IN')
  @Mutation(() => SignOutPayload, {
    nullable: true,
    description: 'Ends the current browser session and clears its cookie.',
  })
  async signOut(@Ctx() context: Context): Promise<{ userId: string }> {
    await signOut(context);
    context.client.setSession(null);
    return { userId: signedIn(context.principal).user.id };
  }

  @Auth('MANAGE_ACCOUNT')
  @Mutation(() => ChangePasswordPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description:
      'Changes your password and ends all your sessions, including the current one. Your tokens keep working.',
  })
  async changePassword(
    @Input(ChangePasswordInput) input: ChangePasswordInput,
    @Ctx() context: Context,
  ): Promise<{ user: User }> {
    return { user: await changePassword(context, input, context.client.address) };
  }
}
