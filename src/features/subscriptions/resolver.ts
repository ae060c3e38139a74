import { Args, ArgsType, Field, Resolver, Root, Subscription } from 'type-graphql';
import { ActivityKind } from '../../core/db/entities/activity';
import type { Context } from '../../core/schema/context';
import { Auth, Type } from '../../core/schema/decorators';
import { ActivityEntry } from '../activity/types';
import { followActivity, type ActivityEvent, type SubscriptionFilter } from './follow';

@Type('ActivityEvent', 'A new entry of the activity log, as sent to a subscriber.')
class ActivityEventType {
  @Field(() => ActivityEntry, { description: 'The log entry.' })
  entry!: ActivityEntry;

  @Field({
    description:
      'Pass this cursor as `after` to resume the subscription after this event, on any node. No event is missed or repeated.',
  })
  cursor!: string;
}

@ArgsType()
class SubscriptionFilterArgs implements SubscriptionFilter {
  @Field(() => String, { nullable: true, description: 'Only the entries of this package.' })
  package?: string | null;

  @Field(() => [ActivityKind], { nullable: true, description: 'Only entries of these kinds.' })
  kinds?: ActivityKind[] | null;

  @Field(() => String, {
    nullable: true,
    description:
      'The `cursor` of the last event that you received. Without it, the subscription starts with the next new entry.',
  })
  after?: string | null;
}

@Resolver()
export class SubscriptionResolver {
  @Auth('READ_LOG', 'package')
  @Subscription(() => ActivityEventType, {
    description:
      'Streams new entries of the activity log. It needs the same permissions as `activityLog`. They are checked for each event, and the stream ends if you lose them.',
    subscribe: ({ args, context }: { args: SubscriptionFilter; context: Context }) => followActivity(context, args),
  })
  activity(
    @Root() event: ActivityEvent,
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- The schema's arguments are declared by this parameter.
    @Args(() => SubscriptionFilterArgs) _filter: SubscriptionFilter,
  ): ActivityEvent {
    return event;
  }
}
