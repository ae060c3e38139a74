import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { AdvisoryRow } from '../../core/db/entities/advisories';
import { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Input } from '../../core/schema/decorators';
import { keyRange } from '../../dart/pub/constraint';
import { renderText } from '../contents/rendering';
import { loadDownloaders } from '../downloads/loaders';
import { UNBATCHED_COST } from '../downloads/resolver';
import { Downloader, DownloaderConnection } from '../downloads/types';
import { loadRangeImpact, type ImpactPage } from '../impact/impact';
import { IMPACT_COST, ImpactConnection } from '../impact/resolver';
import { loadLatest, loadPackageOf } from '../packages/loaders';
import { Package, Version, VersionConnection } from '../packages/types';
import { createAdvisory, updateAdvisory, withdrawAdvisory } from './advisories';
import { constraintOf, isAffectedBy } from './affected';
import { advisoryUrl, loadAdvisories, loadAdvisoriesOfVersion, loadAdvisory, loadAffectedVersions } from './loaders';
import {
  Advisory,
  AdvisoryConnection,
  AdvisoryInput,
  advisoryPayload,
  CreateAdvisoryInput,
  UpdateAdvisoryInput,
} from './types';

const CreateAdvisoryPayload = advisoryPayload('createAdvisory');
const UpdateAdvisoryPayload = advisoryPayload('updateAdvisory');
const WithdrawAdvisoryPayload = advisoryPayload('withdrawAdvisory');

@Resolver(() => Advisory)
export class AdvisoryResolver {
  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => CreateAdvisoryPayload, {
    nullable: true,
    description:
      'Publishes a security advisory for some versions of a package. `dart pub get` then warns users who resolve an affected version. A package can have up to 100 advisories that are not withdrawn.',
  })
  async createAdvisory(
    @Input(CreateAdvisoryInput) input: CreateAdvisoryInput,
    @Ctx() context: Context,
  ): Promise<{ advisory: Advisory }> {
    return { advisory: await createAdvisory(context, input.package, input) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => UpdateAdvisoryPayload, {
    nullable: true,
    description: 'Edits a security advisory. A withdrawn advisory cannot be edited.',
  })
  async updateAdvisory(
    @Input(UpdateAdvisoryInput) input: UpdateAdvisoryInput,
    @Ctx() context: Context,
  ): Promise<{ advisory: Advisory }> {
    return { advisory: await updateAdvisory(context, input.package, input.id, input) };
  }

  @Auth('ADMINISTER_PACKAGE', 'input.package')
  @Mutation(() => WithdrawAdvisoryPayload, {
    nullable: true,
    description:
      "Withdraws a security advisory, so that `dart pub` stops warning about it. This cannot be undone. The advisory's page stays available.",
  })
  async withdrawAdvisory(
    @Input(AdvisoryInput) input: AdvisoryInput,
    @Ctx() context: Context,
  ): Promise<{ advisory: Advisory }> {
    return { advisory: await withdrawAdvisory(context, input.package, input.id) };
  }

  @FieldResolver(() => Package, { description: 'The package that the advisory is about.' })
  package(@Root() advisory: AdvisoryRow, @Ctx() context: Context): Promise<Package> {
    return loadPackageOf(context, advisory);
  }

  @FieldResolver(() => String, { description: "The URL of the advisory's page, which `dart pub` links to." })
  async url(@Root() advisory: AdvisoryRow, @Ctx() context: Context): Promise<string> {
    return advisoryUrl(context.baseUrl, (await loadPackageOf(context, advisory)).name, advisory.id);
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: 400,
    description: "The advisory's `details`, rendered as sanitised HTML.",
  })
  async detailsHtml(@Root() advisory: AdvisoryRow, @Ctx() context: Context): Promise<string | null> {
    const latest = await loadLatest(context, await loadPackageOf(context, advisory));
    return advisory.details && renderText(context, latest, `${advisory.id}.md`, advisory.details);
  }

  @FieldResolver(() => VersionConnection, { description: 'The versions that the advisory affects, highest first.' })
  versions(
    @Root() advisory: AdvisoryRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Version>> {
    return loadAffectedVersions(context, advisory, args);
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => ImpactConnection, {
    nullable: true,
    complexity: IMPACT_COST,
    description:
      "The dependent packages whose version constraint allows an affected version. Each `fallback` is the best allowed version that is not affected. Only for the package's admins.",
  })
  async impact(
    @Root() advisory: AdvisoryRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<ImpactPage> {
    return loadRangeImpact(context, await loadPackageOf(context, advisory), keyRange(constraintOf(advisory)), args);
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => DownloaderConnection, {
    nullable: true,
    complexity: UNBATCHED_COST,
    description: "Who downloaded an affected version, as in `Version.downloaders`. Only for the package's admins.",
  })
  downloaders(
    @Root() advisory: AdvisoryRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Downloader>> {
    return loadDownloaders(context, isAffectedBy(advisory), args);
  }
}

@Resolver(() => Package)
export class PackageAdvisoriesResolver {
  @FieldResolver(() => AdvisoryConnection, {
    description: "The package's security advisories, newest first, including withdrawn ones.",
  })
  advisories(
    @Root() pkg: PackageRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Advisory>> {
    return loadAdvisories(context, pkg, args);
  }

  @FieldResolver(() => Advisory, {
    nullable: true,
    description: 'One security advisory of the package. Null if the package has no advisory with this id.',
  })
  advisory(
    @Root() pkg: PackageRow,
    @Arg('id', () => ID, { description: "The advisory's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Advisory | null> {
    return loadAdvisory(context, pkg, id);
  }
}

@Resolver(() => Version)
export class VersionAdvisoriesResolver {
  @FieldResolver(() => [Advisory], {
    description: 'The security advisories that affect this version and are not withdrawn, newest first.',
  })
  advisories(@Root() version: VersionRow, @Ctx() context: Context): Promise<Advisory[]> {
    return loadAdvisoriesOfVersion(context, version);
  }
}
