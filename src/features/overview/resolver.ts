import { Args, Ctx, FieldResolver, Float, Query, Resolver, Root } from 'type-graphql';
import { PackageRow } from '../../core/db/entities/packages';
import { PublisherRow } from '../../core/db/entities/publishers';
import type { Page } from '../../core/db/pages';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { Package, PackageConnection } from '../packages/types';
import { Publisher } from '../publishers/types';
import { loadAllPackages, loadArchiveBytes, loadCanBePublished, loadHasAbleMember, loadOverview } from './loaders';
import { AllPackagesArgs, Overview } from './types';

@Resolver(() => Package)
export class OverviewResolver {
  @Auth('INSPECT_SERVER')
  @Query(() => Overview, { complexity: 10_000, description: 'The registry in figures.' })
  overview(@Ctx() context: Context): Promise<Overview> {
    return loadOverview(context);
  }

  @Auth('INSPECT_SERVER')
  @Query(() => PackageConnection, {
    complexity: 500,
    description: 'Every package that is not deleted, unlisted and restricted ones included, by name.',
  })
  allPackages(@Args(() => AllPackagesArgs) args: AllPackagesArgs, @Ctx() context: Context): Promise<Page<Package>> {
    return loadAllPackages(context, args);
  }

  @FieldResolver(() => Boolean, {
    description: 'False if no active person may publish its next version, and no trusted CI job either.',
  })
  canBePublished(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<boolean> {
    return loadCanBePublished(context, id);
  }

  @FieldResolver(() => Float, { description: 'The size of its archives together, in bytes.' })
  archiveBytes(@Root() { id }: PackageRow, @Ctx() context: Context): Promise<number> {
    return loadArchiveBytes(context, id);
  }
}

@Resolver(() => Publisher)
export class PublisherAbilityResolver {
  @FieldResolver(() => Boolean, {
    description: 'False if it has no active member, so that nobody could publish its packages.',
  })
  canPublish(@Root() { id }: PublisherRow, @Ctx() context: Context): Promise<boolean> {
    return loadHasAbleMember(context, id);
  }
}
