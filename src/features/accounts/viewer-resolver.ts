import { Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { signedIn } from '../../core/auth/principal';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { ChangePasswordInput, SignInInput } from './inputs';
import { getUser } from './lookup';
import { changePassword } from './passwords';
import { signIn, signOut } from './sessions';
import { User } from './types';

/** Hashing a password is slow on purpose, so a request may hold only a few. */
export const PASSWORD_COST = 10_000;

const SignInPayload = payloadType('signIn', 'user', () => User, 'Who is now signed in.');
const SignOutPayload = payloadType('signOut', 'userId', () => ID, 'Who was signed in.');
const ChangePasswordPayload = payloadType('changePassword', 'user', () => User, 'Your account.');

@Resolver()
export class ViewerResolver {
  @Auth('SIGNED_IN')
  @Query(() => User, { description: 'The caller.' })
  viewer(@Ctx() { db, principal }: Context): Promise<User> {
    return getUser(db.reader, signedIn(principal).user.id);
  }

  @Auth('PUBLIC')
  @Mutation(() => SignInPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description: 'Starts a browser session, held in a cookie.',
  })
  async signIn(@Input(SignInInput) input: SignInInput, @Ctx() context: Context): Promise<{ user: User }> {
    const { user, ...session } = await signIn(context, input, context.client.address);
    context.client.setSession(session);
    return { user };
  }

  @Auth('SIGNED_IN')
  @Mutation(() => SignOutPayload, { nullable: true, description: 'Ends this browser session.' })
  async signOut(@Ctx() context: Context): Promise<{ userId: string }> {
    await signOut(context);
    context.client.setSession(null);
    return { userId: signedIn(context.principal).user.id };
  }

  @Auth('MANAGE_ACCOUNT')
  @Mutation(() => ChangePasswordPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description: 'Changes your password and ends all your sessions. Your tokens stay.',
  })
  async changePassword(
    @Input(ChangePasswordInput) input: ChangePasswordInput,
    @Ctx() context: Context,
  ): Promise<{ user: User }> {
    return { user: await changePassword(context, input, context.client.address) };
  }
}
