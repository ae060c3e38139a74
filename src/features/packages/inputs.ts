import { ArgsType, Field, ID, InputType, Int } from 'type-graphql';
import { PageArgs } from '../../core/schema/connection';

@ArgsType()
export class PackagesArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description: 'Words that must all start a word in the name, description, topics or README.',
  })
  search?: string | null;

  @Field(() => Int, { nullable: true, description: 'How many to skip, for numbered pages.' })
  offset?: number | null;
}

@InputType({ description: 'Names a package.' })
export class PackageInput {
  @Field({ description: "The package's name." })
  package!: string;
}

@InputType({ description: 'Names a version.' })
export class VersionInput extends PackageInput {
  @Field({ description: 'Such as `1.2.3`.' })
  version!: string;
}

@InputType({ description: 'A version to retract.' })
export class RetractVersionInput extends VersionInput {
  @Field(() => String, { nullable: true, description: 'Shown to readers. One line of up to 1,000 characters.' })
  reason?: string | null;
}

@InputType({ description: 'Names an uploader of a package.' })
export class UploaderInput extends PackageInput {
  @Field({ description: "The user's email, in any letter case." })
  email!: string;
}

@InputType({ description: 'A package and the publisher that is to own it.' })
export class SetPublisherInput extends PackageInput {
  @Field(() => ID, { description: "The publisher's id." })
  publisherId!: string;
}

@InputType({ description: "A package's options. An omitted field stays as it is." })
export class UpdatePackageOptionsInput extends PackageInput {
  @Field(() => Boolean, { nullable: true, description: 'Whether it is no longer maintained.' })
  isDiscontinued?: boolean | null;

  @Field(() => String, {
    nullable: true,
    description: 'The package to use instead, here or elsewhere. Null clears it.',
  })
  replacedBy?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether it is hidden from search and browsing.' })
  isUnlisted?: boolean | null;
}
