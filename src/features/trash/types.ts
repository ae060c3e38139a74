import { ArgsType, Field, ID } from 'type-graphql';
import { connectionType, PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';

@Type('TrashEntry', 'A deleted package or version.')
export class TrashEntry {
  @Field(() => ID, { description: 'The id of the package or version.' })
  id!: string;

  @Field({ description: "The package's name." })
  packageName!: string;

  @Field(() => String, {
    nullable: true,
    description: "The deleted version's number. Null if the whole package was deleted.",
  })
  version!: string | null;

  @Field({ description: 'When the package or version was deleted.' })
  deletedAt!: Date;

  @Field(() => String, {
    nullable: true,
    description: 'The email address of the user who deleted the package or version.',
  })
  deletedBy!: string | null;

  @Field(() => Date, {
    nullable: true,
    description: 'When the files will be erased and can no longer be restored. Null once that time has passed.',
  })
  expiresAt!: Date | null;

  @Field({ description: 'Whether your current session or token may restore this package or version now.' })
  viewerCanRestore!: boolean;

  @Field({ description: 'Whether your current session or token may purge this package or version.' })
  viewerCanPurge!: boolean;
}

export const TrashEntryConnection = connectionType('TrashEntry', TrashEntry);

@ArgsType()
export class TrashArgs extends PageArgs {
  @Field(() => Boolean, {
    nullable: true,
    description:
      'Set to true to also list expired entries, which cannot be restored but still reserve their name or version number.',
  })
  includeExpired?: boolean | null;
}
