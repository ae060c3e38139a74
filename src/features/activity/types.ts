import { ArgsType, Field, ID, registerEnumType } from 'type-graphql';
import { ActivityKind } from '../../core/db/entities/activity';
import { connectionType, PageArgs } from '../../core/schema/connection';
import { Type } from '../../core/schema/decorators';

registerEnumType(ActivityKind, { name: 'ActivityKind', description: 'What a log entry records.' });

@Type('Actor', 'Who did something, as they were named then.')
export class Actor {
  @Field({ description: 'Their email address. It stays when the account is deleted.' })
  email!: string;

  @Field({ description: 'Their name.' })
  displayName!: string;
}

@Type('ActingToken', 'The token with which something was done. The token may have been revoked since.')
export class ActingToken {
  @Field(() => ID, { description: "The token's id. Pass it as `token` to `activityLog` to see all that it did." })
  id!: string;

  @Field({ description: "The token's name." })
  name!: string;
}

@Type('ActivityEntry', 'One change, as the append-only log recorded it.')
export class ActivityEntry {
  @Field(() => ID, { description: 'A number that grows with time, with gaps.' })
  id!: number;

  @Field({ description: 'When it happened.' })
  createdAt!: Date;

  @Field(() => ActivityKind, { description: 'What happened.' })
  kind!: ActivityKind;

  @Field({ description: 'The same, in one line of plain text.' })
  summary!: string;

  @Field(() => String, { nullable: true, description: 'The package that it concerns, if any.' })
  packageName!: string | null;

  @Field(() => String, { nullable: true, description: 'The version that it concerns, if any.' })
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
      'Only entries under this name. Unlike `package`, it takes in purged packages that had the name before.',
  })
  packageName?: string | null;

  @Field(() => String, { nullable: true, description: "Only this user's actions, by email." })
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
