import { Args, Ctx, FieldResolver, Float, Query, Resolver, Root } from 'type-graphql';
import { PackageRow } from '../../core/db/entities/packages';
import { PublisherRow } from '../../core/db/entities/publishers';
import type { Page } from '../../core/db/pages';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { Package, PackageConnection } from '../packages/types';
import { Publisher } from '../publishers/types';
import { loadAllPackages, loadArchiveBytes, loadCanBePublished, loadHasAbleMember, loadOverview } from './loaders';
import { loadSetup } from './setup';
import { AllPackagesArgs, Overview, Setup } from './types';

@Resolver(() => Package)
export class OverviewResolver {
  @Auth('INSPECT_SERVER')
  @Query(() => Overview, { complexity: 10_000, description: 'Statistics about the whole registry.' })
  overview(@Ctx() context: Context): Promise<Overview> {
    return loadOverview(context);
  }

  @Auth('INSPECT_SERVER')
  @Query(() => PackageConnection, {
    complexity: 500,
    description: 'All packages that are not deleted, including unlisted and restricted packages, sorted by name.',
  })
  allPackages(@Args(() => AllPackagesArgs) args: AllPackagesArgs, @Ctx() context: Context): Promise<Page<Package>> {
    return loadAllPackages(context, args);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether an active user or a trusted CI job may publish the package's next version.",
  })
  canBePublished(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<boolean> {
    return loadCanBePublished(context, id);
  }

  @FieldResolver(() => Float, { description: "The total size of the package's archives, in bytes." })
  archiveBytes(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<number> {
    return loadArchiveBytes(context, id);
  }
}

@Resolver(() => Publisher)
export class PublisherAbilityResolver {
  @FieldResolver(() => Boolean, {
    description: 'Whether the publisher has an active member who can publish its packages.',
  })
  canPublish(@Root() { id }: PublisherRow, @Ctx() context: Context): Promise<boolean> {
    return loadHasAbleMember(context, id);
  }
}

@Resolver()
export class SetupResolver {
  @Auth('INSPECT_SERVER')
  @Query(() => Setup, {
    complexity: 1000,
    description: 'Tells which of the first steps of setting up this registry are done.',
  })
  setup(@Ctx() context: Context): Promise<Setup> {
    return loadSetup(context);
  }
}
