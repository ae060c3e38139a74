import { Field, ID, InputType, Int } from 'type-graphql';
import { MIN_PASSWORD_LENGTH } from '../../base/config';
import { Role, Scope } from '../../core/db/entities/accounts';

@InputType({ description: 'Sign-in details.' })
export class SignInInput {
  @Field({ description: "The account's email address, in any letter case." })
  email!: string;

  @Field({ description: "The account's password." })
  password!: string;
}

@InputType({ description: 'A change of your own password.' })
export class ChangePasswordInput {
  @Field({ description: 'Your current password.' })
  currentPassword!: string;

  @Field({ description: `The new password, of at least ${MIN_PASSWORD_LENGTH} characters.` })
  newPassword!: string;
}

@InputType({ description: 'A new token.' })
export class CreateTokenInput {
  @Field({ description: 'A name that says what the token is for.' })
  name!: string;

  @Field(() => [Scope], { nullable: true, description: 'What the token may do. The default is `READ` and `PUBLISH`.' })
  scopes?: Scope[] | null;

  @Field(() => [String], {
    nullable: true,
    description:
      'Limits the token to these package names. For other packages, the token can only read. A trailing `*` matches a prefix.',
  })
  packages?: string[] | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The number of days until the token expires. By default, it never expires.',
  })
  expiresInDays?: number | null;

  @Field(() => ID, {
    nullable: true,
    description:
      'The id or address of a service account to create the token for. Only for server admins. By default, the token is your own.',
  })
  userId?: string | null;
}

@InputType({ description: 'Identifies a token or a session.' })
export class TokenInput {
  @Field(() => ID, { description: 'The id of the token or session.' })
  id!: string;
}

@InputType({ description: 'A new account.' })
export class CreateUserInput {
  @Field({ description: 'The email address that the user signs in with.' })
  email!: string;

  @Field({ description: 'The name shown to others.' })
  displayName!: string;

  @Field(() => Role, {
    nullable: true,
    description: "The user's role. The default is `MEMBER`. Only the owner can create admins.",
  })
  role?: Role | null;
}

@InputType({ description: 'Identifies a user.' })
export class UserInput {
  @Field(() => ID, { description: "The user's id or email." })
  userId!: string;
}

@InputType({ description: 'Changes to an account. An omitted field stays as it is.' })
export class UpdateUserInput extends UserInput {
  @Field(() => String, {
    nullable: true,
    description:
      "A new email address, which no other account may have. The address counts as verified, so pass the user's current address to confirm it.",
  })
  email?: string | null;
  @Field(() => String, { nullable: true, description: 'The name shown to others.' })
  displayName?: string | null;

  @Field(() => Role, {
    nullable: true,
    description: 'The new role. `OWNER` transfers ownership of the server, and the previous owner becomes an admin.',
  })
  role?: Role | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Set to false to deactivate the user, who then cannot sign in or use their tokens. The account and its permissions are kept.',
  })
  isActive?: boolean | null;
}
