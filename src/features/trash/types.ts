import { ArgsType, Field, ID } from 'type-graphql';
import { connectionType, PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';

@Type('TrashEntry', 'A deleted package or version.')
export class TrashEntry {
  @Field(() => ID, { description: 'The id of the package or version.' })
  id!: string;

  @Field({ description: "The package's name." })
  packageName!: string;

  @Field(() => String, { nullable: true, description: 'Null if the whole package was deleted.' })
  version!: string | null;

  @Field({ description: 'When it was deleted.' })
  deletedAt!: Date;

  @Field(() => String, { nullable: true, description: 'The email of who deleted it.' })
  deletedBy!: string | null;

  @Field(() => Date, { nullable: true, description: 'When its files will be erased. Null once that time has passed.' })
  expiresAt!: Date | null;

  @Field({ description: 'Whether the caller, with this credential, may restore it now.' })
  viewerCanRestore!: boolean;

  @Field({ description: 'Whether the caller, with this credential, may purge it.' })
  viewerCanPurge!: boolean;
}

export const TrashEntryConnection = connectionType('TrashEntry', TrashEntry);

@ArgsType()
export class TrashArgs extends PageArgs {
  @Field(() => Boolean, { nullable: true, description: 'Also list the names and numbers that are only held any more.' })
  includeExpired?: boolean | null;
}
