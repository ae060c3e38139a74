import { Args, Ctx, Field, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import type { PackageRow, VersionRow } from '../../core/db/entities/packages';
import type { Page } from '../../core/db/pages';
import { connectionType, PageArgs } from '../../core/schema/connection';
import type { Context } from '../../core/schema/context';
import { Auth, Type } from '../../core/schema/decorators';
import { loadPackageOf, loadVersionById } from '../packages/loaders';
import { Package, PackageConnection, Version } from '../packages/types';
import { loadDependents } from './dependents';
import { loadPackageImpact, loadVersionImpact, type ImpactEntry, type ImpactPage } from './impact';

@Type('Impact', 'An affected dependent: a package whose latest version can resolve to one of the affected versions.')
class Impact {
  @Field({ description: "The version constraint in the dependent's pubspec." })
  constraint!: string;
}

export const ImpactConnection = connectionType('Impact', Impact);
for (const [name, description] of Object.entries({
  strandedCount:
    'The number of dependents that would be stranded, which means left without a version to fall back to. It covers all pages and includes hidden dependents.',
  hiddenCount:
    'The number of affected dependents that the caller may not read. They are not listed, and not counted in `totalCount`.',
}))
  Field(() => Int, { description })(ImpactConnection.prototype as object, name);

/** The cost does not depend on the page size, because every dependent is checked. */
export const IMPACT_COST = 100;

@Resolver(() => Impact)
export class ImpactResolver {
  @FieldResolver(() => Version, { description: "The dependent's latest version." })
  dependent(@Root() { dependentId }: ImpactEntry, @Ctx() context: Context): Promise<Version | null> {
    return loadVersionById(context, dependentId);
  }

  @FieldResolver(() => Version, {
    nullable: true,
    description:
      'The best other version that the constraint allows. Null if there is none, so that the dependent would be stranded.',
  })
  fallback(@Root() { fallbackId }: ImpactEntry, @Ctx() context: Context): Promise<Version | null> | null {
    return fallbackId === null ? null : loadVersionById(context, fallbackId);
  }
}

@Resolver(() => Version)
export class VersionImpactResolver {
  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => ImpactConnection, {
    nullable: true,
    complexity: IMPACT_COST,
    description:
      "The dependents that retracting or deleting this version would affect, including unlisted packages. Only the package's admins can read this field.",
  })
  async impact(
    @Root() version: VersionRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<ImpactPage> {
    return loadVersionImpact(context, await loadPackageOf(context, version), version, args);
  }
}

@Resolver(() => Package)
export class PackageImpactResolver {
  @FieldResolver(() => PackageConnection, {
    description: 'The listed packages whose latest version depends on this package, sorted by name.',
  })
  dependents(
    @Root() pkg: PackageRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Package>> {
    return loadDependents(context, pkg, args);
  }

  @Auth('INSPECT_PACKAGE')
  @FieldResolver(() => ImpactConnection, {
    nullable: true,
    complexity: IMPACT_COST,
    description:
      "The dependents that could no longer be resolved if this package were deleted, including unlisted packages. Only the package's admins can read this field.",
  })
  impact(@Root() pkg: PackageRow, @Args(() => PageArgs) args: PageArgs, @Ctx() context: Context): Promise<ImpactPage> {
    return loadPackageImpact(context, pkg, args);
  }
}
