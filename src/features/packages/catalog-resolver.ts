import { Arg, Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { signedIn } from '../../core/auth/principal';
import type { PublisherRow } from '../../core/db/entities/publishers';
import type { Page } from '../../core/db/pages';
import { PageArgs } from '../../core/schema/connection';
import { compute, type Context } from '../../core/schema/context';
import { Auth } from '../../core/schema/decorators';
import { Publisher } from '../publishers/types';
import { nearestName } from '../search/suggestion';
import { PackagesArgs } from './inputs';
import { loadListedNames, loadOwnedPackages, loadPackages, loadPublisherPackages } from './lists';
import { loadPackage } from './loaders';
import { Package, PackageConnection } from './types';

@Resolver(() => Publisher)
export class CatalogResolver {
  @Auth('READ_PACKAGE', 'name')
  @Query(() => Package, {
    nullable: true,
    description:
      'Looks up a package by name, even if it is unlisted. Null if the package does not exist or is deleted.',
  })
  package(
    @Arg('name', { description: "The package's exact name." }) name: string,
    @Ctx() context: Context,
  ): Promise<Package | null> {
    return loadPackage(context, name);
  }

  @Auth('READ')
  @Query(() => PackageConnection, {
    complexity: 500,
    description:
      'Searches the packages that you can read, best match first. Without `search`, it lists them by name. Unlisted packages are never returned.',
  })
  packages(@Args(() => PackagesArgs) args: PackagesArgs, @Ctx() context: Context): Promise<Page<Package>> {
    return loadPackages(context, args);
  }

  @Auth('READ')
  @Query(() => [String], {
    complexity: 10_000,
    description:
      'Returns the names of all packages that you can read, except unlisted ones. Use it for autocompletion.',
  })
  packageNames(@Ctx() context: Context): Promise<string[]> {
    return loadListedNames(context);
  }

  @Auth('READ')
  @Query(() => String, {
    nullable: true,
    complexity: 20_000,
    description:
      'Suggests a package name for a search that may have a typing error. Null if no listed package has a similar name.',
  })
  async suggestedName(
    @Arg('search', { description: 'The search text.' }) search: string,
    @Ctx() context: Context,
  ): Promise<string | null> {
    const names = await loadListedNames(context);
    return compute(context, () => nearestName(search, names));
  }

  @Auth('SIGNED_IN')
  @Query(() => PackageConnection, {
    description: 'Lists the packages that you own as an uploader or through a publisher, including unlisted ones.',
  })
  viewerPackages(@Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<Page<Package>> {
    return loadOwnedPackages(context, signedIn(context.principal).user.id, args);
  }

  @FieldResolver(() => PackageConnection, {
    name: 'packages',
    description: "The publisher's packages, sorted by name, except unlisted ones.",
  })
  publisherPackages(
    @Root() { id }: PublisherRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadPublisherPackages(context, id, args);
  }
}
