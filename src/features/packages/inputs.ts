import { ArgsType, Field, ID, InputType, Int, registerEnumType } from 'type-graphql';
import { PageArgs } from '../../core/schema/connection';
import { PackageSort } from '../search/query';

registerEnumType(PackageSort, {
  name: 'PackageSort',
  description: 'The sort order of packages. Ties are sorted by name.',
  valuesConfig: {
    RELEVANCE: {
      description:
        'An exact name match comes first, then names that have all the words, then a name that is one of the words. Matches in the summary and the README follow.',
    },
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
      "The search text. Each word must match the start of a word in a package's name, description, topics or README. A plural also finds its singular, and words also match when written as one. The filters are `topic:`, `publisher:`, `package:`, `dependency:`, `sdk:`, `platform:`, `license:`, `is:`, `has:` and `updated:`. A leading `-` excludes matches. Any text is valid.",
  })
  search?: string | null;

  @Field(() => PackageSort, {
    nullable: true,
    description: 'The sort order. The default is the `sort:` term in the search text, or else `RELEVANCE`.',
  })
  sort?: PackageSort | null;

  @Field(() => Int, { nullable: true, description: 'The number of packages to skip, for numbered pages.' })
  offset?: number | null;
}

@InputType({ description: 'Identifies a package.' })
export class PackageInput {
  @Field({ description: "The package's name." })
  package!: string;
}

@InputType({ description: 'Identifies a version of a package.' })
export class VersionInput extends PackageInput {
  @Field({ description: 'The version number, such as `1.2.3`.' })
  version!: string;
}

@InputType({ description: 'A version to retract.' })
export class RetractVersionInput extends VersionInput {
  @Field(() => String, {
    nullable: true,
    description: 'The reason for the retraction, which is shown to readers. One line of up to 1,000 characters.',
  })
  reason?: string | null;
}

@InputType({ description: 'Identifies an uploader of a package.' })
export class UploaderInput extends PackageInput {
  @Field({ description: "The user's email, in any letter case." })
  email!: string;
}

@InputType({ description: 'A package, and the publisher to transfer it to.' })
export class SetPublisherInput extends PackageInput {
  @Field(() => ID, { description: "The publisher's id." })
  publisherId!: string;
}

@InputType({ description: "A package's options. An omitted field stays as it is." })
export class UpdatePackageOptionsInput extends PackageInput {
  @Field(() => Boolean, { nullable: true, description: 'Whether the package is no longer maintained.' })
  isDiscontinued?: boolean | null;

  @Field(() => String, {
    nullable: true,
    description: 'The name of the package to use instead, on this server or another. Null clears the replacement.',
  })
  replacedBy?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether the package is hidden from search and browsing.' })
  isUnlisted?: boolean | null;
}
