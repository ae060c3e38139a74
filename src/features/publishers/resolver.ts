import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { can } from '../../core/auth/policy';
import type { PublisherRow } from '../../core/db/entities/publishers';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input, payloadType } from '../../core/schema/decorators';
import { loadKnownPublisher, loadMembers, loadPublishers, loadPublisherStanding } from './loaders';
import { removeMember, setMember } from './members';
import { createPublisher, deletePublisher, renamePublisher } from './publishers';
import {
  CreatePublisherInput,
  Publisher,
  PublisherConnection,
  PublisherInput,
  PublisherMember,
  PublisherMemberInput,
  publisherPayload,
  RenamePublisherInput,
  SetPublisherMemberInput,
} from './types';

const CreatePublisherPayload = publisherPayload('createPublisher');
const RenamePublisherPayload = publisherPayload('renamePublisher');
const SetPublisherMemberPayload = publisherPayload('setPublisherMember');
const RemovePublisherMemberPayload = publisherPayload('removePublisherMember');
const DeletePublisherPayload = payloadType('deletePublisher', 'id', () => ID, "The deleted publisher's id.");

type Answer = Promise<{ publisher: Publisher }>;

@Resolver(() => Publisher)
export class PublisherResolver {
  @Auth('READ')
  @Query(() => Publisher, {
    nullable: true,
    description: 'Looks up a publisher (a team that owns packages) by id. Null if there is no such publisher.',
  })
  publisher(
    @Arg('id', () => ID, { description: "The publisher's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Publisher | null> {
    return loadKnownPublisher(context, id);
  }

  @Auth('READ')
  @Query(() => PublisherConnection, {
    description:
      'Lists all publishers, sorted by id. A guest, or anyone who can read only public packages, gets only the publishers of the packages that they can read.',
  })
  publishers(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<Publisher>> {
    return loadPublishers(context, args);
  }

  @Auth('SEE_USERS')
  @FieldResolver(() => [PublisherMember], {
    nullable: true,
    description:
      "The publisher's members, sorted by email address. An anonymous reader or a guest gets null and an error.",
  })
  members(@Root() { id }: PublisherRow, @Ctx() context: Context): Promise<PublisherMember[]> {
    return loadMembers(context, id);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether your current session or token may rename this publisher and manage its members.',
  })
  async viewerCanAdminister(@Root() { id }: PublisherRow, @Ctx() context: Context): Promise<boolean> {
    return can(context.principal, 'ADMINISTER_PUBLISHER', await loadPublisherStanding(context, id));
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => CreatePublisherPayload, {
    nullable: true,
    description:
      'Creates a publisher, which is a team that owns packages. It has no members until you add them with `setPublisherMember`.',
  })
  async createPublisher(@Input(CreatePublisherInput) input: CreatePublisherInput, @Ctx() context: Context): Answer {
    return { publisher: await createPublisher(context, input) };
  }

  @Auth('ADMINISTER_PUBLISHER', 'input.publisherId')
  @Mutation(() => RenamePublisherPayload, { nullable: true, description: "Changes a publisher's display name." })
  async renamePublisher(@Input(RenamePublisherInput) input: RenamePublisherInput, @Ctx() context: Context): Answer {
    return { publisher: await renamePublisher(context, input.publisherId, input.displayName) };
  }

  @Auth('ADMINISTER_SERVER')
  @Mutation(() => DeletePublisherPayload, {
    nullable: true,
    description: 'Deletes a publisher. Fails if the publisher still owns a package, even one in the trash.',
  })
  async deletePublisher(
    @Input(PublisherInput) { publisherId }: PublisherInput,
    @Ctx() context: Context,
  ): Promise<{ id: string }> {
    await deletePublisher(context, publisherId);
    return { id: publisherId };
  }

  @Auth('ADMINISTER_PUBLISHER', 'input.publisherId')
  @Mutation(() => SetPublisherMemberPayload, {
    nullable: true,
    description:
      "Adds a user to a publisher, or changes a member's role. The publisher's last admin cannot be demoted.",
  })
  async setPublisherMember(
    @Input(SetPublisherMemberInput) input: SetPublisherMemberInput,
    @Ctx() context: Context,
  ): Answer {
    return { publisher: await setMember(context, input.publisherId, input.userId, input.role) };
  }

  @Auth('ADMINISTER_PUBLISHER', 'input.publisherId')
  @Mutation(() => RemovePublisherMemberPayload, {
    nullable: true,
    description: "Removes a member from a publisher. The publisher's last admin cannot be removed.",
  })
  async removePublisherMember(
    @Input(PublisherMemberInput) input: PublisherMemberInput,
    @Ctx() context: Context,
  ): Answer {
    return { publisher: await removeMember(context, input.publisherId, input.userId) };
  }
}
