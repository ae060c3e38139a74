import { Field, ID, InputType, Int } from 'type-graphql';
import { MIN_PASSWORD_LENGTH } from '../../base/config';
import { Role, Scope } from '../../core/db/entities/accounts';

@InputType({ description: 'Sign-in details.' })
export class SignInInput {
  @Field({ description: 'In any letter case.' })
  email!: string;

  @Field({ description: "The account's password." })
  password!: string;
}

@InputType({ description: 'A change of your own password.' })
export class ChangePasswordInput {
  @Field({ description: 'The password as it is.' })
  currentPassword!: string;

  @Field({ description: `At least ${MIN_PASSWORD_LENGTH} characters.` })
  newPassword!: string;
}

@InputType({ description: 'A new token.' })
export class CreateTokenInput {
  @Field({ description: 'What it is for.' })
  name!: string;

  @Field(() => [Scope], { nullable: true, description: 'By default `READ` and `PUBLISH`.' })
  scopes?: Scope[] | null;

  @Field(() => [String], {
    nullable: true,
    description: 'Names outside which it can only read. A trailing `*` matches a prefix.',
  })
  packages?: string[] | null;

  @Field(() => Int, { nullable: true, description: 'By default it does not expire.' })
  expiresInDays?: number | null;
}

@InputType({ description: 'Names a token or a session.' })
export class TokenInput {
  @Field(() => ID, { description: 'Its id.' })
  id!: string;
}

@InputType({ description: 'A new account.' })
export class CreateUserInput {
  @Field({ description: 'What they sign in with.' })
  email!: string;

  @Field({ description: 'The name shown to others.' })
  displayName!: string;

  @Field(() => Role, { nullable: true, description: 'By default `MEMBER`. Only the owner creates admins.' })
  role?: Role | null;
}

@InputType({ description: 'Names a user.' })
export class UserInput {
  @Field(() => ID, { description: "The user's id or email." })
  userId!: string;
}

@InputType({ description: 'Changes to an account. An omitted field stays as it is.' })
export class UpdateUserInput extends UserInput {
  @Field(() => String, {
    nullable: true,
    description:
      "A new address, which no other account may have. It counts as verified, so giving the user's current address confirms that one.",
  })
  email?: string | null;
  @Field(() => String, { nullable: true, description: 'The name shown to others.' })
  displayName?: string | null;

  @Field(() => Role, {
    nullable: true,
    description: '`OWNER` hands over ownership, and makes the former owner an admin.',
  })
  role?: Role | null;

  @Field(() => Boolean, { nullable: true, description: 'False locks them out and keeps everything else.' })
  isActive?: boolean | null;
}
