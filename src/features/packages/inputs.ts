import { ArgsType, Field, ID, InputType, Int, registerEnumType } from 'type-graphql';
import { PageArgs } from '../../core/schema/connection';
import { PackageSort } from '../search/query';

registerEnumType(PackageSort, {
  name: 'PackageSort',
  description: 'The order of packages. A tie goes by name.',
  valuesConfig: {
    RELEVANCE: { description: 'The exact name, then matches in the name, the summary and the README.' },
    UPDATED: { description: 'By when the latest version was published, newest first.' },
    CREATED: { description: 'By when the first version was published, newest first.' },
    DOWNLOADS: { description: 'By the downloads of the last 30 days, most first.' },
    NAME: { description: 'Alphabetical.' },
  },
});

@ArgsType()
export class PackagesArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description:
      'Words that must all start a word in the name, description, topics or README; and filters: `topic:`, `publisher:`, `package:`, `dependency:`, `sdk:`, `platform:`, `license:`, `is:`, `has:` and `updated:`. A leading `-` excludes. Any text is valid.',
  })
  search?: string | null;

  @Field(() => PackageSort, {
    nullable: true,
    description: 'By default `RELEVANCE`, or what `sort:` in the search says.',
  })
  sort?: PackageSort | null;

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
