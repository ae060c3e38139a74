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
    description:
      "The package's trusted publishing rules, which let CI jobs publish it, oldest first. Only for the package's admins.",
  })
  trustedPublishers(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<ShownRule[]> {
    return loadRulesOfPackage(context, id);
  }

  @Auth('INSPECT_PUBLISHER', 'publisherId')
  @Query(() => TrustedPublisherConnection, {
    description:
      'Lists the trusted publishing rules that a user has added. Review them when the user leaves, because the rules keep working.',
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
      "Adds a trusted publishing rule, which lets matching GitHub or GitLab CI jobs publish a package without a stored secret. The first publish pins the rule to the repository's id. If the repository is recreated or moved, add the same rule again to remove the pin.",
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
      "Makes you the owner of an orphaned trusted publishing rule (see `TrustedPublisher.isOrphaned`). Its CI jobs can then read the publisher's other restricted packages again.",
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
    description:
      'Removes a trusted publishing rule from a package. CI jobs cannot use the rule from their next request on.',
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
    description:
      'Sets whether only trusted CI jobs may publish a package. While this is required, users cannot publish the package with their own tokens.',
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
  @FieldResolver(() => ProvenanceType, {
    nullable: true,
    description:
      'The CI run that published this version. Null if the version was not published with the OIDC token of a CI job.',
  })
  provenance(@Root() { provenance }: VersionRow): Provenance | null {
    return provenance;
  }
}
