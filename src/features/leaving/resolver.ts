import { Args, Ctx, Field, FieldResolver, ID, InputType, Mutation, Resolver, Root } from 'type-graphql';
import { UserRow } from '../../core/db/entities/accounts';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { UserInput } from '../accounts/inputs';
import { User } from '../accounts/types';
import { loadSparsePackagePage } from '../packages/lists';
import { Package, PackageConnection } from '../packages/types';
import { loadPublisherPage } from '../publishers/loaders';
import { Publisher, PublisherConnection } from '../publishers/types';
import { handOver } from './hand-over';
import { solePackages, solePublishers } from './sole';

@InputType({ description: 'A user who leaves, and who takes over.' })
class HandOverInput extends UserInput {
  @Field(() => ID, { description: "The successor's id or email." })
  successorId!: string;
}

const HandOverPayload = payloadType('handOver', 'user', () => User, 'The user who leaves.');

@Resolver(() => User)
export class LeavingResolver {
  @Auth('INSPECT_SERVER')
  @FieldResolver(() => PackageConnection, {
    nullable: true,
    description: 'The packages that nobody else could publish. For server admins.',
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
    description: 'The publishers of which they are the only admin, or the only member. For server admins.',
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
      "Makes the successor an uploader of a user's `solePackages` and an admin of their `solePublishers`, in one step.",
  })
  async handOver(@Input(HandOverInput) input: HandOverInput, @Ctx() context: Context): Promise<{ user: User }> {
    return { user: await handOver(context, input.userId, input.successorId) };
  }
}
