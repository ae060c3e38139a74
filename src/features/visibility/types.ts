import { Field, ID, InputType } from 'type-graphql';
import { Visibility } from '../../core/db/entities/packages';
import { Type } from '../../core/schema/decorators';
import { EMAIL_VERIFIED } from '../accounts/types';
import { PackageInput } from '../packages/inputs';

@Type('Reader', "A user, or a publisher's members, who may read a package while it is restricted.")
export class Reader {
  @Field(() => String, { nullable: true, description: "The user's email. Null for a publisher." })
  email!: string | null;

  @Field(() => Boolean, { nullable: true, description: `${EMAIL_VERIFIED} Null for a publisher.` })
  isEmailVerified!: boolean | null;

  @Field(() => ID, { nullable: true, description: "The publisher's id. Null for a user." })
  publisherId!: string | null;

  @Field({ description: "The user's or the publisher's name." })
  displayName!: string;
}

@Type('VisibilityPreview', 'What a change of visibility would do. It informs, and never blocks the change.')
export class VisibilityPreview {
  @Field({ description: 'Whether people without a credential read the package now, and would not.' })
  anonymousLosesAccess!: boolean;
}

@InputType({ description: 'A package, and who is to read it.' })
export class SetVisibilityInput extends PackageInput {
  @Field(() => Visibility, {
    description: 'Only a server admin can give `PUBLIC`, and only while the server allows that.',
  })
  visibility!: Visibility;
}

@InputType({ description: 'Names a reader of a package. Give one of `email` and `publisherId`.' })
export class ReaderInput extends PackageInput {
  @Field(() => String, { nullable: true, description: "A user's email, in any letter case." })
  email?: string | null;

  @Field(() => ID, { nullable: true, description: 'A publisher, all of whose members are meant.' })
  publisherId?: string | null;
}
