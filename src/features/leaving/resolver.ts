import { Args, Ctx, Field, FieldResolver, ID, InputType, Mutation, Resolver, Root } from 'type-graphql';
import { UserRow } from '../../core/db/entities/accounts';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { UserInput } from '../accounts/inputs';
import { User } from '../accounts/types';
import { loadOwnedPackages, loadSparsePackagePage } from '../packages/lists';
import { Package, PackageConnection } from '../packages/types';
import { loadPublisherPage } from '../publishers/loaders';
import { Publisher, PublisherConnection } from '../publishers/types';
import { handOver } from './hand-over';
import { solePackages, solePublishers } from './sole';

@InputType({ description: 'A user who is leaving, and the successor who takes over their packages and publishers.' })
class HandOverInput extends UserInput {
  @Field(() => ID, { description: "The successor's id or email." })
  successorId!: string;
}

const HandOverPayload = payloadType('handOver', 'user', () => User, 'The user who is leaving.');

@Resolver(() => User)
export class LeavingResolver {
  @Auth('INSPECT_SERVER')
  @FieldResolver(() => PackageConnection, {
    nullable: true,
    description: 'The packages that the user owns as an uploader or through a publisher. Only for server admins.',
  })
  packages(
    @Root() { id }: UserRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadOwnedPackages(context, id, args);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => PackageConnection, {
    nullable: true,
    description: 'The packages that no other active user can publish. Only for server admins.',
  })
  solePackages(
    @Root() { id }: UserRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadSparsePackagePage(context, solePackages(id), args);
  }

  @Auth('INSPECT_SERVER')
  @FieldResolver(() => PublisherConnection, {
    nullable: true,
    description:
      'The publishers in which this user is the only active admin or the only active member. Only for server admins.',
  })
  solePublishers(
    @Root() { id }: UserRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Publisher>> {
    return loadPublisherPage(context, solePublishers(id), args);
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => HandOverPayload, {
    nullable: true,
    description:
      'Gives a successor the packages and publishers that depend on a user who is leaving. The successor becomes an uploader of the `User.solePackages` that have no publisher, and an admin of the `User.solePublishers`. The leaving user keeps their permissions until you deactivate them.',
  })
  async handOver(@Input(HandOverInput) input: HandOverInput, @Ctx() context: Context): Promise<{ user: User }> {
    return { user: await handOver(context, input.userId, input.successorId) };
  }
}
