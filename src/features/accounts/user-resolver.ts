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

const UpdateUserPayload = payloadType('updateUser', 'user', () => User, 'The updated account.');
const DeleteUserPayload = payloadType('deleteUser', 'email', () => String, "The deleted account's email.");

@Resolver(() => User)
export class UserResolver {
  @Auth('INSPECT_SERVER')
  @Query(() => UserConnection, { description: 'Lists all user accounts, sorted by email address.' })
  users(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<User>> {
    return loadUsers(context, args);
  }

  @Auth('INSPECT_SERVER')
  @Query(() => User, {
    nullable: true,
    description: 'Looks up a user by id or email address. Fails if there is no such user.',
  })
  user(
    @Arg('id', () => ID, { description: "The user's id or email address." }) id: string,
    @Ctx() { db }: Context,
  ): Promise<User> {
    return getUser(db.reader, id);
  }

  @Auth('SEE_USERS')
  @Query(() => Boolean, {
    complexity: 100,
    description:
      'Returns true if an account has this email address and nobody has verified it. Check this before you grant a permission to an address, because the account may belong to someone else.',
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
    description:
      'The items that this user set up and that keep working without the user: password links, webhooks, trusted publishing rules, single sign-on links, and the tokens and rules of service accounts. Only for server admins.',
  })
  leftBehind(
    @Root() { id }: UserRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<LeftBehind>> {
    return loadLeftBehind(context, id, args);
  }

  @FieldResolver(() => Boolean, {
    description:
      'Whether the user has a password. False for an invited user, or an account created by single sign-on, until a password is set.',
  })
  hasPassword(@Root() { passwordHash }: UserRow): boolean {
    return passwordHash !== '';
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => GeneratedPasswordPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description:
      'Creates a user account and returns its generated password. To let the user choose a password, use `inviteUser`.',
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
      "Changes a user's name, email address or role, or deactivates or reactivates the user. Only the owner can manage admins.",
  })
  async updateUser(@Input(UpdateUserInput) input: UpdateUserInput, @Ctx() context: Context): Promise<{ user: User }> {
    return { user: await updateUser(context, input) };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => GeneratedPasswordPayload, {
    nullable: true,
    complexity: PASSWORD_COST,
    description:
      "Replaces another user's password with a generated one, and ends their sessions. Their tokens keep working.",
  })
  resetPassword(@Input(UserInput) { userId }: UserInput, @Ctx() context: Context): Promise<GeneratedPasswordPayload> {
    return resetPassword(context, userId);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => DeleteUserPayload, {
    nullable: true,
    description:
      'Permanently deletes a user account with its tokens and sessions. Fails for the owner, for the only admin of a publisher, and for the only uploader of a package that has no publisher. See `handOver`.',
  })
  async deleteUser(@Input(UserInput) { userId }: UserInput, @Ctx() context: Context): Promise<{ email: string }> {
    return { email: (await deleteUser(context, userId)).email };
  }
}

@Resolver(() => LeftBehind)
export class LeftBehindResolver {
  @FieldResolver(() => ID, {
    description:
      'The id of the webhook, rule or token. For a link, the id of the user whose account the link gives access to.',
  })
  itemId(@Root() { id }: LeftBehindItem): string {
    return id;
  }
  @FieldResolver(() => String, { description: 'A description of the item, in one line of plain text.' })
  description(@Root() item: LeftBehindItem): string {
    return describeItem(item);
  }
}
