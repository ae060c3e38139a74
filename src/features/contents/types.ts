import { Field, Int } from 'type-graphql';
import { VersionRow } from '../../core/db/entities/packages';
import { Type } from '../../core/schema/decorators';

@Type('Example', 'The file that shows how a package is used, chosen as on pub.dev.')
export class Example {
  @Field({ description: 'Such as `example/main.dart`.' })
  path!: string;

  @Field({ description: 'Its first 512 KiB.' })
  text!: string;

  version!: VersionRow;
}

@Type('Screenshot', 'An image that the pubspec names under `screenshots`.')
export class Screenshot {
  @Field({ description: 'What it shows. May be empty.' })
  description!: string;

  @Field({ description: 'Where to fetch it, with the same credential.' })
  url!: string;
}

@Type('License', 'The terms of a version.')
export class License {
  @Field(() => String, {
    nullable: true,
    description: 'Such as `BSD-3-Clause`. Null until it is scored, and for a text that is not a known one.',
  })
  spdxId!: string | null;

  @Field(() => String, { nullable: true, description: 'Its text, for `Version.file`.' })
  path!: string | null;
}

@Type('PackageFile', 'A file of an archive that its page shows or links to. It lies gzipped in a bundle.')
export class PackageFile {
  @Field({ description: 'Its path in the archive.' })
  path!: string;

  @Field({ description: 'Where to fetch it, with the same credential.' })
  url!: string;

  @Field({ description: "Its bundle's name in the store. It grants no access." })
  key!: string;

  @Field(() => Int, { description: 'Where it starts in the bundle.' })
  offset!: number;

  @Field(() => Int, { description: 'How many bytes it has there.' })
  length!: number;

  version!: VersionRow;
}
