import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import type { ActivityRow } from '../../core/db/entities/activity';
import type { Page } from '../../core/db/pages';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { activityMatching } from './filter';
import { loadActivityPage } from './loaders';
import { ActingToken, ActivityEntry, ActivityEntryConnection, ActivityLogArgs, Actor } from './types';

@Resolver(() => ActivityEntry)
export class ActivityResolver {
  @Auth('READ_LOG', 'package')
  @Query(() => ActivityEntryConnection, {
    description:
      "Lists entries of the activity log, newest first. Server admins can read the whole log. A package's admins can read its entries by passing `package`, even after the package is deleted.",
  })
  async activityLog(
    @Args(() => ActivityLogArgs) args: ActivityLogArgs,
    @Ctx() context: Context,
  ): Promise<Page<ActivityRow>> {
    return loadActivityPage(context, await activityMatching(context.db.reader, args), args);
  }

  @FieldResolver(() => Actor, {
    nullable: true,
    description: 'The user who made the change. Null if the command line, the server itself or a CI job made it.',
  })
  actor(@Root() { actorEmail, actorName }: ActivityRow): Actor | null {
    return actorEmail === null ? null : { email: actorEmail, displayName: actorName ?? actorEmail };
  }

  @FieldResolver(() => ActingToken, {
    nullable: true,
    description:
      'The token that made the change. Null for a browser session, for an entry without an actor, and for entries from before tokens were recorded.',
  })
  token(@Root() { tokenId, tokenName }: ActivityRow): ActingToken | null {
    return tokenId === null ? null : { id: tokenId, name: tokenName ?? '' };
  }
}
