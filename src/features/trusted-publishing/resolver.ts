import { Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { PackageRow, VersionRow, type Provenance } from '../../core/db/entities/packages';
import { TrustedPublisherRow } from '../../core/db/entities/trusted-publishers';
import type { Page } from '../../core/db/pages';
import type { Context } from '../../core/schema/context';
import { Auth, Input } from '../../core/schema/decorators';
import { Package, packagePayload, Version } from '../packages/types';
import { loadRulesAddedBy, loadRulesOfPackage, type ShownRule } from './loaders';
import {
  addTrustedPublisher,
  adoptTrustedPublisher,
  removeTrustedPublisher,
  setTrustedPublishingRequired,
} from './rules';
import {
  AddTrustedPublisherInput,
  ProvenanceType,
  SetTrustedPublishingRequiredInput,
  TrustedPublisher,
  TrustedPublisherConnection,
  TrustedPublisherInput,
  TrustedPublishersArgs,
} from './types';

const AddTrustedPublisherPayload = packagePayload('addTrustedPublisher');
const AdoptTrustedPublisherPayload = packagePayload('adoptTrustedPublisher');
const RemoveTrustedPublisherPayload = packagePayload('removeTrustedPublisher');
const SetTrustedPublishingRequiredPayload = packagePayload('setTrustedPublishingRequired');

type Answer = Promise<{ package: Package }>;

@Resolver(() => Package)
export class TrustedPublishingResolver {
  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => [TrustedPublisher], {
    nullable: true,
    description: "Its rules for publishing from CI, oldest first. For the package's admins.",
  })
  trustedPublishers(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<ShownRule[]> {
    return loadRulesOfPackage(context, id);
  }

  @Auth('INSPECT_PUBLISHER', 'publisherId')
  @Query(() => TrustedPublisherConnection, {
    description: 'The rules that a user has added, which stay in force when they go.',
  })
  addedTrustedPublishers(
    @Args(() => TrustedPublishersArgs) args: TrustedPublishersArgs,
    @Ctx() context: Context,
  ): Promise<Page<TrustedPublisherRow>> {
    return loadRulesAddedBy(context, args.addedById, args.publisherId, args);
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => AddTrustedPublisherPayload, {
    nullable: true,
    description:
      'Lets CI jobs that match a rule publish a package, with no stored secret. Adding the same rule again removes the pin of its repository, so that a recreated or moved repository can publish.',
  })
  async addTrustedPublisher(
    @Input(AddTrustedPublisherInput) input: AddTrustedPublisherInput,
    @Ctx() context: Context,
  ): Answer {
    return { package: await addTrustedPublisher(context, input) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => AdoptTrustedPublisherPayload, {
    nullable: true,
    description:
      "Makes an orphaned rule the caller's, so that its jobs read the publisher's other restricted packages again.",
  })
  async adoptTrustedPublisher(
    @Input(TrustedPublisherInput) input: TrustedPublisherInput,
    @Ctx() context: Context,
  ): Answer {
    return { package: await adoptTrustedPublisher(context, input.package, input.id) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => RemoveTrustedPublisherPayload, {
    nullable: true,
    description: 'Removes a rule, from the next request on.',
  })
  async removeTrustedPublisher(
    @Input(TrustedPublisherInput) input: TrustedPublisherInput,
    @Ctx() context: Context,
  ): Answer {
    return { package: await removeTrustedPublisher(context, input.package, input.id) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => SetTrustedPublishingRequiredPayload, {
    nullable: true,
    description: 'Leaves publishing a package to its trusted CI jobs, or undoes that.',
  })
  async setTrustedPublishingRequired(
    @Input(SetTrustedPublishingRequiredInput) input: SetTrustedPublishingRequiredInput,
    @Ctx() context: Context,
  ): Answer {
    return { package: await setTrustedPublishingRequired(context, input.package, input.isRequired) };
  }
}

@Resolver(() => Version)
export class ProvenanceResolver {
  @FieldResolver(() => ProvenanceType, { nullable: true, description: 'The CI run that published it, if one did.' })
  provenance(@Root() { provenance }: VersionRow): Provenance | null {
    return provenance;
  }
}
