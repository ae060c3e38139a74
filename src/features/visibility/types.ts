import { ArgsType, Field, ID, InputType } from 'type-graphql';
import { Visibility } from '../../core/db/entities/packages';
import { Type } from '../../core/schema/decorators';
import { EMAIL_VERIFIED } from '../accounts/types';
import { PackageInput } from '../packages/inputs';

@Type('Reader', "A user, or a publisher's members, who may read a package whatever its visibility.")
export class Reader {
  @Field(() => String, { nullable: true, description: "The user's email. Null for a publisher." })
  email!: string | null;

  @Field(() => Boolean, { nullable: true, description: `${EMAIL_VERIFIED} Null for a publisher.` })
  isEmailVerified!: boolean | null;

  @Field({ description: 'Whether the reader is a user with the role `GUEST`.' })
  isGuest!: boolean;

  @Field(() => ID, { nullable: true, description: "The publisher's id. Null for a user." })
  publisherId!: string | null;

  @Field({ description: "The user's or the publisher's name." })
  displayName!: string;
}

@Type(
  'VisibilityPreview',
  'The effects that a change of visibility would have. The preview is only information, and never blocks the change.',
)
export class VisibilityPreview {
  @Field({ description: 'Whether anonymous users can read the package now and would lose access.' })
  anonymousLosesAccess!: boolean;
}

@InputType({ description: 'A package and its new visibility.' })
export class SetVisibilityInput extends PackageInput {
  @Field(() => Visibility, {
    description:
      'The new visibility. Only a server admin can set `PUBLIC`, and only if the server allows public packages.',
  })
  visibility!: Visibility;
}

@ArgsType()
export class GuestArgs {
  @Field(() => String, { nullable: true, description: "A guest's email, in any letter case." })
  email?: string | null;

  @Field(() => ID, { nullable: true, description: "A publisher's id, to check all guests among its members." })
  publisherId?: string | null;
}

@InputType({ description: 'Identifies a reader of a package. Give either `email` or `publisherId`.' })
export class ReaderInput extends PackageInput {
  @Field(() => String, { nullable: true, description: "A user's email, in any letter case." })
  email?: string | null;

  @Field(() => ID, { nullable: true, description: "A publisher's id. All of its members count as readers." })
  publisherId?: string | null;
}
