import { Field, Int } from 'type-graphql';
import { VersionRow } from '../../core/db/entities/packages';
import { Type } from '../../core/schema/decorators';

@Type('Example', 'The file that shows how a package is used, chosen as on pub.dev.')
export class Example {
  @Field({ description: 'The path of the example in the archive, such as `example/main.dart`.' })
  path!: string;

  @Field({ description: 'The first 512 KiB of the example.' })
  text!: string;

  version!: VersionRow;
}

@Type('Screenshot', 'An image that the pubspec names under `screenshots`.')
export class Screenshot {
  @Field({ description: "The screenshot's description from the pubspec. It may be empty." })
  description!: string;

  @Field({ description: 'The URL of the file. Fetch it with the same credential as this request.' })
  url!: string;
}

@Type('License', 'The licence of a version.')
export class License {
  @Field(() => String, {
    nullable: true,
    description:
      'The SPDX identifier, such as `BSD-3-Clause`. Null until the version is scored, and if the licence is not recognised.',
  })
  spdxId!: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The path of the licence file. Pass it to `Version.file` to get the text.',
  })
  path!: string | null;
}

@Type(
  'PackageFile',
  "A file from an archive that the version's page shows or links to. It is stored gzipped in a bundle with the other such files.",
)
export class PackageFile {
  @Field({ description: "The file's path in the archive." })
  path!: string;

  @Field({ description: 'The URL of the file. Fetch it with the same credential as this request.' })
  url!: string;

  @Field({ description: 'The file store key of the bundle that contains the file. The key grants no access.' })
  key!: string;

  @Field(() => Int, { description: 'The byte offset of the file in the bundle.' })
  offset!: number;

  @Field(() => Int, { description: 'The length of the gzipped file in the bundle, in bytes.' })
  length!: number;

  version!: VersionRow;
}
