import { Args, ArgsType, Field, Resolver, Root, Subscription } from 'type-graphql';
import { ActivityKind } from '../../core/db/entities/activity';
import type { Context } from '../../core/schema/context';
import { Auth, Type } from '../../core/schema/decorators';
import { ActivityEntry } from '../activity/types';
import { followActivity, type ActivityEvent, type Interest } from './follow';

@Type('ActivityEvent', 'An entry of the log that has just committed.')
class ActivityEventType {
  @Field(() => ActivityEntry, { description: 'The entry.' })
  entry!: ActivityEntry;

  @Field({ description: 'Pass it as `after` to go on from here, on any node, with nothing missed or repeated.' })
  cursor!: string;
}

@ArgsType()
class InterestArgs implements Interest {
  @Field(() => String, { nullable: true, description: 'Only the entries of this package.' })
  package?: string | null;

  @Field(() => [ActivityKind], { nullable: true, description: 'Only entries of these kinds.' })
  kinds?: ActivityKind[] | null;

  @Field(() => String, {
    nullable: true,
    description: 'The `cursor` of the last event. Without it, the stream starts now.',
  })
  after?: string | null;
}

@Resolver()
export class SubscriptionResolver {
  @Auth('READ_LOG', 'package')
  @Subscription(() => ActivityEventType, {
    description:
      'The log as it grows, with the rights of `activityLog`. They are checked for each event, and their loss ends the stream.',
    subscribe: ({ args, context }: { args: Interest; context: Context }) => followActivity(context, args),
  })
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- The schema's arguments are declared by this parameter.
  activity(@Root() event: ActivityEvent, @Args(() => InterestArgs) _interest: Interest): ActivityEvent {
    return event;
  }
}
