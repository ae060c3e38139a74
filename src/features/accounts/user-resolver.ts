import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { UserRow } from '../../core/db/entities/accounts';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { deleteUser } from './delete-user';
import { isEmailUnverified } from './email';
import { CreateUserInput, UpdateUserInput, UserInput } from './inputs';
import { describeItem, LeftBehindItem, loadLeftBehind } from './left-behind';
import { loadUsers } from './loaders';
import { getUser } from './lookup';
import { resetPassword } from './passwords';
import { GeneratedPasswordPayload, LeftBehind, LeftBehindConnection, User, UserConnection } from './types';
import { createUser, updateUser } from './users';
import { PASSWORD_COST } from './viewer-resolver';

const UpdateUserPayload = payloadType('updateUser', 'user', () => User, 'The account as it is now.');
const DeleteUserPayload = payloadType('deleteUser', 'email', () => String, "The deleted account's email.");

@Resolver(() => User)
export class UserResolver {
  @Auth('INSPECT_SERVER')
  @Query(() => UserConnection, { description: 'Every account, by email.' })
  users(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<User>> {
    return loadUsers(context, args);
  }

  @Auth('INSPECT_SERVER')
  @Query(() => User, { nullable: true, description: 'One account. An error if there is none.' })
  user(@Arg('id', () => ID, { description: 'Its id or email.' }) id: string, @Ctx() { db }: Context): Promise<User> {
    return getUser(db.reader, id);
  }

  @Auth('SIGNED_IN')
  @Query(() => Boolean, {
    complexity: 100,
    description:
      'Whether an account has this email address without it being verified. Ask before you give the address a right.',
  })
  isEmailUnverified(
    @Arg('email', { description: 'The address, in any letter case.' }) email: string,
    @Ctx() { db }: Context,
  ): Promise<boolean> {
    return isEmailUnverified(db.reader, email);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => LeftBehindConnection, {
    nullable: true,
    description: 'What this user has set up that goes on working without them. For server admins.',
  })
  leftBehind(
    @Root() { id }: UserRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<LeftBehind>> {
    return loadLeftBehind(context, id, args);
  }

  @FieldResolver(() => Boolean, {
    description: 'False until an invited user has chosen one, and for an account that single sign-on made.',
  })
  hasPassword(@Root() { passwordHash }: UserRow): boolean {
    return passwordHash !== '';
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => GeneratedPasswordPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description: 'Creates an account with a generated password.',
  })
  createUser(
    @Input(CreateUserInput) input: CreateUserInput,
    @Ctx() context: Context,
  ): Promise<GeneratedPasswordPayload> {
    return createUser(context, input);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => UpdateUserPayload, {
    nullable: true,
    description:
      'Changes the name, email address or role of an account, or deactivates it. Only the owner manages admins.',
  })
  async updateUser(@Input(UpdateUserInput) input: UpdateUserInput, @Ctx() context: Context): Promise<{ user: User }> {
    return { user: await updateUser(context, input) };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => GeneratedPasswordPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description: 'Gives another user a generated password, and ends their sessions.',
  })
  resetPassword(@Input(UserInput) { userId }: UserInput, @Ctx() context: Context): Promise<GeneratedPasswordPayload> {
    return resetPassword(context, userId);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => DeleteUserPayload, {
    nullable: true,
    description: 'Deletes an account, unless that would leave a package or a publisher without an admin.',
  })
  async deleteUser(@Input(UserInput) { userId }: UserInput, @Ctx() context: Context): Promise<{ email: string }> {
    return { email: (await deleteUser(context, userId)).email };
  }
}

@Resolver(() => LeftBehind)
export class LeftBehindResolver {
  @FieldResolver(() => ID, {
    description: "The webhook's or the rule's id. For a link, the id of the user whose account it opens.",
  })
  itemId(@Root() { id }: LeftBehindItem): string {
    return id;
  }
  @FieldResolver(() => String, { description: 'What it is, in one line of plain text.' })
  description(@Root() item: LeftBehindItem): string {
    return describeItem(item);
  }
}
