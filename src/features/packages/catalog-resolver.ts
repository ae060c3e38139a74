import { Arg, Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import type { PublisherRow } from '../../core/db/entities/publishers';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { Publisher } from '../publishers/types';
import { PackagesArgs } from './inputs';
import { loadListedNames, loadOwnPackages, loadPackages, loadPublisherPackages } from './lists';
import { loadPackage } from './loaders';
import { Package, PackageConnection } from './types';

/** The ways to a package. */
@Resolver(() => Publisher)
export class CatalogResolver {
  @Auth('READ_PACKAGE', 'name')
  @Query(() => Package, { nullable: true, description: 'One package, listed or not. Null if unknown or deleted.' })
  package(
    @Arg('name', { description: 'Its exact name.' }) name: string,
    @Ctx() context: Context,
  ): Promise<Package | null> {
    return loadPackage(context, name);
  }

  @Auth('READ')
  @Query(() => PackageConnection, {
    complexity: 500,
    description: 'Search, best match first, or browsing by name. Never returns an unlisted package.',
  })
  packages(@Args(() => PackagesArgs) args: PackagesArgs, @Ctx() context: Context): Promise<Page<Package>> {
    return loadPackages(context, args);
  }

  @Auth('READ')
  @Query(() => [String], { complexity: 10_000, description: 'The names of all listed packages, for completion.' })
  packageNames(@Ctx() context: Context): Promise<string[]> {
    return loadListedNames(context);
  }

  @Auth('SIGNED_IN')
  @Query(() => PackageConnection, {
    description: "The caller's packages, as an uploader or through a publisher, unlisted ones included.",
  })
  viewerPackages(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<Package>> {
    return loadOwnPackages(context, args);
  }

  @FieldResolver(() => PackageConnection, { name: 'packages', description: 'Its listed packages, by name.' })
  publisherPackages(
    @Root() { id }: PublisherRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadPublisherPackages(context, id, args);
  }
}
