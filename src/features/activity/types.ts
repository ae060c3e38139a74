import { ArgsType, Field, ID, registerEnumType } from 'type-graphql';
import { ActivityKind } from '../../core/db/entities/activity';
import { connectionType, PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';

registerEnumType(ActivityKind, { name: 'ActivityKind', description: 'What a log entry records.' });

@Type('Actor', 'The user who made a change, with the name and email address that they had at the time.')
export class Actor {
  @Field({ description: "The user's email address. The log keeps it when the account is deleted." })
  email!: string;

  @Field({ description: "The user's name." })
  displayName!: string;
}

@Type('ActingToken', 'The token that made a change. The token may have been revoked since.')
export class ActingToken {
  @Field(() => ID, {
    description: "The token's id. Pass it as `token` to `activityLog` to list every change made with the token.",
  })
  id!: string;

  @Field({ description: "The token's name." })
  name!: string;
}

@Type('ActivityEntry', 'One change, as recorded in the append-only activity log.')
export class ActivityEntry {
  @Field(() => ID, { description: "The entry's id. Ids are numbers that increase over time, with gaps." })
  id!: number;

  @Field({ description: 'When the change was made.' })
  createdAt!: Date;

  @Field(() => ActivityKind, { description: 'The kind of change.' })
  kind!: ActivityKind;

  @Field({ description: 'A description of the change, in one line of plain text.' })
  summary!: string;

  @Field(() => String, { nullable: true, description: 'The name of the package that the change concerns, if any.' })
  packageName!: string | null;

  @Field(() => String, { nullable: true, description: 'The version that the change concerns, if any.' })
  version!: string | null;
}

export const ActivityEntryConnection = connectionType('ActivityEntry', ActivityEntry);

@ArgsType()
export class ActivityLogArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: 'Only the entries of this package.' })
  package?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'Only entries with this package name. Unlike `package`, this includes purged packages that had the same name.',
  })
  packageName?: string | null;

  @Field(() => String, { nullable: true, description: 'Only the actions of the user with this email address.' })
  actor?: string | null;

  @Field(() => ID, { nullable: true, description: 'Only the actions of the token with this id.' })
  token?: string | null;

  @Field(() => [ActivityKind], { nullable: true, description: 'Only entries of these kinds.' })
  kinds?: ActivityKind[] | null;

  @Field(() => Date, { nullable: true, description: 'Only entries from this time on.' })
  since?: Date | null;

  @Field(() => Date, { nullable: true, description: 'Only entries before this time.' })
  until?: Date | null;

  @Field(() => String, { nullable: true, description: 'Only entries before this entry id or ISO 8601 time.' })
  before?: string | null;
}
